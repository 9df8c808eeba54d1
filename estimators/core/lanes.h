/* Loops that run on vector instructions. They use the four operations alone, none fused and no sum
 * reordered, so every processor gives the same digits. */
#pragma once

#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include "estimators/core/span.h"

enum {
    LANES = 8,
};

/* Compiles a function for each width of vector; the loader picks the widest that will run. */
#if defined(__x86_64__) && !defined(__clang__)
#define VECTORISED __attribute__((target_clones("avx512f", "avx2", "default"), flatten))
#else
#define VECTORISED
#endif

/* A loop that runs on to here needs no slow remainder. Its arrays need the room. */
static inline size_t lanes_for(size_t count)
{
    return (count + LANES - 1) / LANES * LANES;
}

static inline double lanes_sum(const double lanes[LANES])
{
    return ((lanes[0] + lanes[4]) + (lanes[2] + lanes[6])) +
           ((lanes[1] + lanes[5]) + (lanes[3] + lanes[7]));
}

static inline uint64_t bits_of(double value)
{
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

static inline double of_bits(uint64_t bits)
{
    double value = 0;
    memcpy(&value, &bits, sizeof value);
    return value;
}

/* ln 2 in two parts, of which the first times any exponent is exact (Cody and Waite). */
static const double LN2_HIGH = 0x1.62e42feep-1;
static const double LN2_LOW = 0x1.a39ef35793c76p-33;

/* eˣ to 5e-16 of itself, with x held within ±708; NAN counts as −708. */
static inline double lane_exp(double x)
{
    const double held = smaller(larger(x, -708), 708);
    const double rounder = 0x1.8p52; /* leaves the nearest whole number in the lowest bits */
    const double shifted = held * M_LOG2E + rounder;
    const double r = (held - (shifted - rounder) * LN2_HIGH) - (shifted - rounder) * LN2_LOW;

    const double r2 = r * r;
    const double r4 = r2 * r2;
    const double low = (1.0 / 2 + r * (1.0 / 6)) + r2 * (1.0 / 24 + r * (1.0 / 120));
    const double middle = (1.0 / 720 + r * (1.0 / 5040)) + r2 * (1.0 / 40320 + r * (1.0 / 362880));
    const double high =
        (1.0 / 3628800 + r * (1.0 / 39916800)) + r2 * (1.0 / 479001600 + r * (1.0 / 6227020800));
    const double series = 1 + (r + r2 * (low + r4 * middle + (r4 * r4) * high));
    return of_bits(bits_of(series) + (bits_of(shifted) << 52U));
}

/* ln x to 5e-16 of itself, for a positive x that is neither subnormal nor infinite. */
static inline double lane_log(double x)
{
    const uint64_t biased = (bits_of(x) + (bits_of(1) - bits_of(M_SQRT1_2))) >> 52U;
    const double exponent = of_bits(biased | bits_of(0x1p52)) - (0x1p52 + 1023);
    const double mantissa = of_bits(bits_of(x) - (biased << 52U) + bits_of(1));

    /* Twice the series of artanh s, with s below 0.172. */
    const double s = (mantissa - 1) / (mantissa + 1);
    const double s2 = s * s;
    const double s4 = s2 * s2;
    const double s8 = s4 * s4;
    const double low = (2.0 / 3 + s2 * (2.0 / 5)) + s4 * (2.0 / 7 + s2 * (2.0 / 9));
    const double high = (2.0 / 11 + s2 * (2.0 / 13)) + s4 * (2.0 / 15 + s2 * (2.0 / 17));
    const double rest = s * s2 * (low + s8 * (high + s8 * (2.0 / 19)));
    return exponent * LN2_HIGH + (2 * s + (rest + exponent * LN2_LOW));
}

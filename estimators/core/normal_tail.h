/* The standard normal's tail, on which most likelihoods and integrals spend their time. Taylor
 * series about tabulated scores give twelve digits or better, and ten of the hazard. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* For the few functions of inner loops that the compiler would think too long. */
#define ALWAYS_INLINE __attribute__((always_inline)) static inline

enum {
    TAIL_TERMS = 8,
    TAIL_NODES_PER_SCORE = 32,
    /* Further out, the series of a probability so near 0 or 1 would lose the twelfth digit. */
    TAIL_REACH = 7,
    /* erfc, which fills the tables, underflows near 38. */
    LOG_TAIL_REACH = 30,
};

typedef struct {
    double of[TAIL_TERMS];
} TailSeries;

/* Both start at −TAIL_REACH. They are filled before main, and never change. */
extern TailSeries normal_cdf_series[2 * TAIL_REACH * TAIL_NODES_PER_SCORE + 1];
extern TailSeries normal_log_tail_series[(TAIL_REACH + LOG_TAIL_REACH) * TAIL_NODES_PER_SCORE + 1];

typedef struct {
    double log_survival;
    double hazard;
} NormalTail;

double normal_quantile(double probability);

/* Beyond the tables. */
NormalTail normal_far_tail(double z);
double normal_far_cdf(double z);

static inline double normal_log_density(double z)
{
    return -0.5 * z * z - 0.91893853320467274178; /* ln √(2π) */
}

/* The series about the nearest node, and the distance from there. */
static inline const double *tail_terms(double *offset, const TailSeries *table, double z)
{
    const int node = (int)(z * TAIL_NODES_PER_SCORE + (TAIL_REACH * TAIL_NODES_PER_SCORE + 0.5));
    *offset = z - ((double)node / TAIL_NODES_PER_SCORE - TAIL_REACH);
    return table[node].of;
}

/* In pairs (Estrin), so that the products need not wait for each other. */
static inline double tail_sum(const double *c, double x)
{
    const double square = x * x;
    const double high = (c[4] + c[5] * x) + (c[6] + c[7] * x) * square;
    return c[0] + ((c[1] * x + (c[2] + c[3] * x) * square) + high * (square * square));
}

static inline double normal_cdf(double z)
{
    if (!(z >= -TAIL_REACH && z <= TAIL_REACH)) {
        return normal_far_cdf(z);
    }
    double offset = 0;
    const double *terms = tail_terms(&offset, normal_cdf_series, z);
    return tail_sum(terms, offset);
}

ALWAYS_INLINE NormalTail normal_tail(double z)
{
    if (!(z >= -TAIL_REACH && z <= LOG_TAIL_REACH)) {
        return normal_far_tail(z);
    }
    double x = 0;
    const double *c = tail_terms(&x, normal_log_tail_series, z);
    const double square = x * x;
    const double high = (5 * c[5] + 6 * c[6] * x) + 7 * c[7] * square;
    const double slope =
        (c[1] + 2 * c[2] * x) + (3 * c[3] + 4 * c[4] * x) * square + high * (square * square);
    return (NormalTail){tail_sum(c, x), -slope};
}

static inline double normal_log_survival(double z)
{
    return normal_tail(z).log_survival;
}

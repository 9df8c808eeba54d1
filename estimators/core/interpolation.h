/* Polynomials through a few neighbouring points. They are inline so that the integrator's loops, of
 * sizes known when compiling, unroll: GSL's divided differences take half as long again. */
#pragma once

#include <stddef.h>

enum {
    MAX_STENCIL = 6,
};

/* Newton's form. */
typedef struct {
    size_t size;
    double x[MAX_STENCIL];
    double differences[MAX_STENCIL];
} Polynomial;

/* The first of `size` points around the cell that starts at point `cell`, of `count` in all. */
static inline size_t stencil_start(size_t cell, size_t size, size_t count)
{
    const size_t before = size / 2 - 1;
    const size_t centred = cell > before ? cell - before : 0;
    return centred + size > count ? count - size : centred;
}

static inline Polynomial polynomial_through(const double *x, const double *y, size_t size)
{
    Polynomial polynomial = {.size = size};
    double *differences = polynomial.differences;
#pragma GCC unroll 6
    for (size_t i = 0; i < size; i++) {
        polynomial.x[i] = x[i];
        differences[i] = y[i];
    }
#pragma GCC unroll 6
    for (size_t order = 1; order < size; order++) {
#pragma GCC unroll 6
        for (size_t i = size - 1; i >= order; i--) {
            differences[i] = (differences[i] - differences[i - 1]) / (x[i] - x[i - order]);
        }
    }
    return polynomial;
}

/* The same at x = 0, 1, 2, ..., where nothing need be divided. The y lie `stride` apart. */
static inline Polynomial polynomial_through_evenly(const double *y, size_t stride, size_t size)
{
    static const double over_factorial[MAX_STENCIL] = {1, 1, 1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120};
    Polynomial polynomial = {.size = MAX_STENCIL, .x = {0, 1, 2, 3, 4, 5}};
    double rest[MAX_STENCIL];
#pragma GCC unroll 6
    for (size_t i = 0; i < MAX_STENCIL; i++) {
        rest[i] = i < size ? y[i * stride] : 0;
    }
#pragma GCC unroll 6
    for (size_t order = 0; order < MAX_STENCIL; order++) {
        polynomial.differences[order] = order < size ? rest[0] * over_factorial[order] : 0;
#pragma GCC unroll 6
        for (size_t i = 0; i + order + 1 < MAX_STENCIL; i++) {
            rest[i] = rest[i + 1] - rest[i];
        }
    }
    return polynomial;
}

static inline double polynomial_at(const Polynomial *polynomial, double x)
{
    double value = 0;
#pragma GCC unroll 6
    for (size_t i = polynomial->size; i-- > 0;) {
        value = polynomial->differences[i] + (x - polynomial->x[i]) * value;
    }
    return value;
}

/* The weights of the y values in the polynomial's value at `at`. */
static inline void stencil_weights(double *weights, const double *x, size_t size, double at)
{
    for (size_t i = 0; i < size; i++) {
        weights[i] = 1;
        for (size_t j = 0; j < size; j++) {
            weights[i] *= j == i ? 1 : (at - x[j]) / (x[i] - x[j]);
        }
    }
}

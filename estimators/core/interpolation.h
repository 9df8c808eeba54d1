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

/* Newton's form at x = 0, 1, 2, ..., where nothing need be divided. The y lie `stride` apart, and
 * only the first `size` count. */
static inline void even_differences(double *differences, const double *y, size_t stride,
                                    double size)
{
    static const double over_factorial[MAX_STENCIL] = {1, 1, 1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120};
#pragma GCC unroll 6
    for (size_t i = 0; i < MAX_STENCIL; i++) {
        differences[i] = y[i * stride];
    }
#pragma GCC unroll 6
    for (int order = 1; order < MAX_STENCIL; order++) {
#pragma GCC unroll 6
        for (int i = MAX_STENCIL - 1; i >= order; i--) {
            differences[i] -= differences[i - 1];
        }
    }
#pragma GCC unroll 6
    for (int order = 0; order < MAX_STENCIL; order++) {
        differences[order] *= order < size ? over_factorial[order] : 0;
    }
}

static inline double even_polynomial_at(const double *differences, double x)
{
    double value = 0;
#pragma GCC unroll 6
    for (int i = MAX_STENCIL - 1; i >= 0; i--) {
        value = differences[i] + (x - i) * value;
    }
    return value;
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

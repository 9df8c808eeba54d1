/* The integral over the real line of a smooth positive function with one peak, to about ten
 * digits, whatever its size. */
#pragma once

#include "estimators/core/lanes.h"

enum {
    QUADRATURE_MOST_NODES = 1024,
};

/* A function embeds this as its first member, and casts the pointer back. */
typedef struct Integrand Integrand;
struct Integrand {
    double (*log_value)(const Integrand *integrand, double x);
    double centre; /* where it changes fastest; a poor guess costs only time */
    double width;  /* of that change, as a standard deviation */
    /* NULL, or a quicker way to the values at many x. Both lists have room for whole LANES. */
    void (*log_values)(double *values, const Integrand *integrand, const double *x, size_t count);
};

typedef struct {
    size_t count;
    double x[QUADRATURE_MOST_NODES + LANES];
    double shares[QUADRATURE_MOST_NODES + LANES]; /* of the integral */
} Quadrature;

/* Gives the integral's logarithm. */
double quadrature_run(Quadrature *nodes, const Integrand *integrand);

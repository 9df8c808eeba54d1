/* The one posterior integrator. It is deterministic and checks its own accuracy: on each axis, in
 * turn, it follows the density outwards until nothing is left, then halves every cell whose
 * interpolation is in doubt. So a very narrow or very distant posterior is found, not missed. */
#pragma once

#include "estimators/core/marginal.h"
#include "estimators/core/optimiser.h"
#include "estimators/core/posterior.h"

enum {
    /* The cost grows about twelvefold with each; beyond, use posterior_normal. */
    INTEGRATOR_MOST_DIMENSIONS = 5,
    /* From this many failures on, posterior_normal is as good. */
    LAPLACE_FAILURES = 500,
};

/* The first axis at given values of the others, where it is origin + unit · Z whatever they are. */
typedef struct {
    double log_mass; /* up to a constant */
    double origin;
    double unit;
} FirstAxis;

/* A model embeds this as its first member, and its functions cast the pointer back. The first
 * axis is the innermost, so put last what is costly to change. */
typedef struct Density Density;
struct Density {
    size_t dimension;
    /* Likelihood times prior, up to a constant; −∞ where impossible. */
    double (*log_value)(Density *density, const double *point);
    /* The limits of an axis and a first guess of its centre and width, given the later axes'
     * values in `point`. A poor guess costs only time. */
    Coordinate (*axis)(Density *density, size_t axis, const double *point);
    /* NULL, or the first axis in closed form, with the quantile of its Z at a normal score. */
    FirstAxis (*first_axis)(Density *density, const double *point);
    double (*first_at_score)(Density *density, double score);
};

typedef struct {
    Posterior posterior;
    Marginal marginal; /* of the last axis, with the others integrated out */
} Integral;

/* False if the density has no finite mass, or could not be resolved. */
bool integrator_run(Integral *integral, Density *density, Arena *arena);

/* The same without the table of all parameters, which is much of the cost. */
bool integrator_marginal(Marginal *marginal, Density *density, Arena *arena);

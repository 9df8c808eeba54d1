/* The one optimiser: Newton's method within a box, damped where the surface is not concave, with
 * steps that shrink when they fail. It allocates nothing. */
#pragma once

#include "estimators/core/matrix.h"

typedef struct {
    double value;
    double gradient[MAX_PARAMETERS];
    Matrix hessian;
} Curvature;

typedef struct {
    double start;
    double unit; /* a change that matters, roughly a standard error; it is refined on the way */
    double low;  /* ±HUGE_VAL for no limit; low == high holds the parameter fixed */
    double high;
} Coordinate;

/* A model embeds this as its first member, and its functions cast the pointer back. */
typedef struct Objective Objective;
struct Objective {
    size_t dimension;
    /* −∞ or NAN where the model is impossible. Finite differences step a hair outside the box. */
    double (*value)(Objective *objective, const double *point);
    /* NULL: by finite differences. */
    void (*curvature)(Curvature *curvature, Objective *objective, const double *point);
};

typedef enum {
    MAXIMUM_FOUND,
    MAXIMUM_ON_EDGE, /* of the box; the covariance holds such parameters fixed */
    MAXIMUM_NONE,    /* no finite maximum, or a flat ridge; the point is the best one seen */
} MaximumStatus;

typedef struct {
    MaximumStatus status;
    double point[MAX_PARAMETERS];
    bool on_edge[MAX_PARAMETERS];
    double value;
    Matrix covariance; /* the inverse of the observed information */
} Maximum;

/* Newton's decrement is the squared distance to the maximum, in standard errors. */
static const double CONVERGED_DECREMENT = 1e-12;

Coordinate coordinate_free(double start, double unit);
Coordinate coordinate_fixed(double value);

/* A likelihood that creeps up to an asymptote can look converged, so a model rules out the data
 * that do this (no overlap, a single level) before it asks. */
void optimiser_maximise(Maximum *maximum, Objective *objective, const Coordinate *coordinates);

/* The same, content with that squared distance from the maximum, in standard errors. The last step
 * is then taken without a look at the value. */
void optimiser_approach(Maximum *maximum, Objective *objective, const Coordinate *coordinates,
                        double decrement);

/* The integrator's work on one axis: where to evaluate a log density. */
#pragma once

#include "estimators/core/integrator.h"

enum {
    AXIS_MOST_NODES = MARGINAL_MOST_NODES,
    /* The landmarks of an inner axis are its quantiles at about 16 and 84 %. */
    AXIS_MOST_LANDMARKS = 2 * (INTEGRATOR_MOST_DIMENSIONS - 1),
};

/* The inner axes' posterior at a node of an outer one. */
typedef struct {
    double landmarks[AXIS_MOST_LANDMARKS]; /* they too must interpolate well between nodes */
    double *table;
} InnerPosterior;

typedef struct {
    double log_density;
    const InnerPosterior *inner; /* NULL on the innermost axis */
} NodeValue;

typedef struct Axis Axis;
struct Axis {
    NodeValue (*evaluate)(Axis *axis, double x);
    size_t landmark_count;
    double tolerance;

    size_t count;
    double x[AXIS_MOST_NODES]; /* rising */
    double log_density[AXIS_MOST_NODES];
    const InnerPosterior *inner[AXIS_MOST_NODES];
    double peak;
};

typedef enum {
    AXIS_RESOLVED,
    AXIS_EMPTY,      /* no mass was found */
    AXIS_UNRESOLVED, /* the nodes ran out */
} AxisStatus;

AxisStatus axis_place_nodes(Axis *axis, Coordinate guess);

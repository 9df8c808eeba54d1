/* A strength made of two independent parts, a fatigue limit and a line, each of whose logarithms is
 * location + scale · Z. Every curvature here is in the locations and scales, in the order of `of`.
 */
#pragma once

#include "estimators/core/optimiser.h"
#include "estimators/risk/service_load.h"

enum {
    PART_COUNT = 2,
    PART_VARIABLES = 2 * PART_COUNT,
    /* The moments of any curve's strength are taken by the trapezoid rule over its normal score,
     * further on the side where it has a long tail. */
    FIRST_MOMENT_NODE = -9,
    LAST_MOMENT_NODE = 12,
};

static const double MOMENT_STEP = 0.7;

typedef struct {
    double location;
    double scale;
} LogStrength;

typedef struct {
    LogStrength of[PART_COUNT]; /* the limit, then the line */
    Family family;
    bool are_added; /* else the strength is the greater; only normal ones are added */
} StrengthParts;

/* Each gives its value, and adds its derivatives to a curvature that is zero, or NULL. The first
 * two are of the greater part: a quantile, and the mean or sd. */
double parts_log_load(Curvature *curvature, const StrengthParts *parts, double score);
double parts_log_moment(Curvature *curvature, const StrengthParts *parts, bool is_sd);

/* The reliability index under a load that scatters. */
double parts_index(Curvature *curvature, const StrengthParts *parts, const ServiceLoad *load);

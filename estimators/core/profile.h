/* Bounds by profile likelihood, of any smooth function of a model's parameters. */
#pragma once

#include "estimators/core/estimand.h"
#include "estimators/core/fit.h"

enum {
    /* Beyond so many rows a likelihood is as good as normal, and is not profiled. */
    MOST_PROFILED_ROWS = 2000,
    PROFILE_MOST_EXTREMES = 24,
    PROFILE_STRETCHES = 4,
};

typedef enum {
    SIDE_LOWER = -1,
    SIDE_UPPER = 1,
} Side;

typedef struct {
    double point[MAX_PARAMETERS];
    double log_likelihoods[PROFILE_STRETCHES]; /* there, and on the way back to the maximum */
    size_t known_count;
} ProfileExtreme;

/* The points at which earlier bounds were found. Starts as all zero. */
typedef struct {
    ProfileExtreme items[PROFILE_MOST_EXTREMES];
    size_t count;
} Extremes;

typedef struct {
    Objective *likelihood;
    const Coordinate *coordinates; /* those of the search, for their units and limits */
    const Maximum *maximum;
    double confidence; /* of each one-sided bound */

    /* The rest may be left out. */
    /* Of the estimands that it is given; NULL: by differences. */
    void (*differentiate)(Curvature *curvature, const Estimand *estimand, const double *point);
    bool is_normal;  /* take the likelihood as normal about its maximum, which costs nothing */
    double failures; /* its root says how far, in units, a coordinate on a limit may move */
    /* Limits that stand for infinity. A bound that one of them holds back is no bound. */
    bool low_is_arbitrary[MAX_PARAMETERS];
    bool high_is_arbitrary[MAX_PARAMETERS];
    /* For a confidence region that may have several branches: each bound tries these points too,
     * and adds its own. */
    Extremes *extremes;
} Profile;

/* With the delta method's standard error, and no bounds. */
Estimate profile_estimate(const Profile *profile, const Estimand *estimand);

/* NAN where the results set none. */
double profile_bound(const Profile *profile, const Estimand *estimand, Side side);

/* The estimate with both bounds. */
Estimate profile_bounds(const Profile *profile, const Estimand *estimand);

/* The same of one coordinate. A bound that reaches its limit is that limit. */
Estimate profile_coordinate(const Profile *profile, size_t axis);

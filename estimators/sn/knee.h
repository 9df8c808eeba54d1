/* The S-N curve with a knee: each part has a lognormal fatigue limit, above which its life is
 * lognormal about one Basquin line. So a run-out is either below its limit, or not yet broken.
 * Under a Weibull scatter both are Weibull instead. */
#pragma once

#include "estimators/core/problem.h"
#include "estimators/sn/curve.h"

/* POINT_LOG_LIFE and POINT_LOG_SCALE are as in every curve. */
enum {
    KNEE_SLOPE = POINT_DROP,
    KNEE_LIMIT = POINT_GAP, /* ln of the median limit over the lowest load that broke a specimen */
    KNEE_LOG_LIMIT_SCALE = POINT_EXTRA,
};

extern const Curve knee_curve;

/* From a line through the failures alone, with the median limit at the lowest of them. The field
 * needs one failure at least. */
void knee_coordinates(Coordinate *coordinates, const SnField *field);

/* How much likelier, in log-likelihood, the results are with a fatigue limit than without, at the
 * slopes that the model allows. It needs no identifiable fit. */
double knee_gain(const SnField *field, const Slope *slope);

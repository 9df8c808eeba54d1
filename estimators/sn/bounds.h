/* Profile-likelihood bounds of any property of a curve. */
#pragma once

#include "estimators/core/profile.h"
#include "estimators/sn/maximum.h"

/* Where the likelihood is near enough to its maximum for that confidence. */
typedef struct {
    const CurveMaximum *found;
    double confidence;
    Extremes extremes;
} CurveRegion;

/* How bounds are found for so many rows: Fit.bounds_method. */
const char *curve_bounds_method(const CurveMaximum *found);

/* With the delta method's standard error, and no bounds. */
Estimate curve_estimate(const CurveMaximum *found, const CurveProperty *property);

/* NAN where the results set none. */
double curve_bound(CurveRegion *region, const CurveProperty *property, Side side);

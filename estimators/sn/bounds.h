/* Profile-likelihood bounds of any property of a curve. */
#pragma once

#include "estimators/core/estimator.h"
#include "estimators/core/profile.h"
#include "estimators/sn/maximum.h"

/* Where the likelihood is near enough to its maximum for that confidence. */
typedef struct {
    const CurveMaximum *found;
    double confidence; /* NAN gives no bounds */
    /* For a curve with a limit_share: by how much the outcomes' critical root exceeds the normal
     * quantile. */
    double outcomes_excess;
    Extremes extremes;
} CurveRegion;

/* Without bounds below EFFORT_BOUNDS. */
CurveRegion curve_region_new(const CurveMaximum *found, const Problem *problem, Effort effort,
                             Arena *arena);

/* How bounds are found for so many rows: Fit.bounds_method. */
const char *curve_bounds_method(const CurveMaximum *found);

/* The plain profile bound, which is too narrow for a few specimens. NAN where the results set none.
 */
double curve_bound(CurveRegion *region, const CurveProperty *property, Side side);

/* The same, widened to keep its confidence with a few specimens. `log_cycles` is the life of which
 * the property speaks; +∞ for the fatigue limit itself. */
double curve_widened_bound(CurveRegion *region, const CurveProperty *property, Side side,
                           double log_cycles);

/* The estimate with both plain, or both widened, bounds. */
Estimate curve_bounds(CurveRegion *region, CurveProperty property);
Estimate curve_widened_bounds(CurveRegion *region, CurveProperty property, double log_cycles);

/* Of the curve's parameters, which the fit must have already. */
void curve_record_covariance(Fit *fit, const CurveMaximum *found);

/* Maximum likelihood understates a small sample's scatter, so a plain profile bound on a low
 * strength misses two or three times as often as it should. A widened bound is taken at the
 * likelihood root that would be exact for a normal regression with as many failures, whose bound
 * owed as much to the scatter. Where the outcomes fix the limit, their own critical root counts. */
#include "estimators/sn/bounds.h"

#include <math.h>

#include "estimators/core/covariance.h"
#include "estimators/core/quantiles.h"
#include "estimators/core/span.h"
#include "estimators/sn/tolerance.h"
#include "estimators/strength/probit_bounds.h"

/* Beyond it the bound is as good as one on the scatter alone. */
static const double MOST_NONCENTRALITY = 100;

/* The low quantile of the limit whose critical root stands for all. */
static const double LIMIT_TAIL = 0.01;

static bool is_profiled(const CurveMaximum *found)
{
    return found->surface.field->row_count <= MOST_PROFILED_ROWS;
}

const char *curve_bounds_method(const CurveMaximum *found)
{
    return is_profiled(found) ? "profile-likelihood" : "normal-approximation";
}

static Profile profile_of(SurfaceLikelihood *likelihood, const CurveMaximum *found)
{
    const Surface *surface = &found->surface;
    *likelihood = surface_likelihood(surface);
    Profile profile = {
        .likelihood = &likelihood->objective,
        .coordinates = surface->coordinates,
        .maximum = &found->maximum,
        .differentiate = surface_differentiate,
        .is_normal = !is_profiled(found),
        .failures = surface->field->failures,
    };
    for (size_t i = 0; i < surface->curve->dimension; i++) {
        profile.low_is_arbitrary[i] = surface->curve->edges[i].low.is_arbitrary;
        profile.high_is_arbitrary[i] = surface->curve->edges[i].high.is_arbitrary;
    }
    return profile;
}

static Estimate curve_estimate(const CurveMaximum *found, const CurveProperty *property)
{
    SurfaceLikelihood likelihood;
    const Profile profile = profile_of(&likelihood, found);
    const SurfaceEstimand wrapped = surface_estimand(&found->surface, property);
    return profile_estimate(&profile, &wrapped.estimand);
}

void curve_record_covariance(Fit *fit, const CurveMaximum *found)
{
    SurfaceLikelihood likelihood;
    const Profile profile = profile_of(&likelihood, found);
    Covariance covariance = {.profile = &profile};
    for (size_t i = 0; i < found->law.curve->dimension; i++) {
        const CurveParameter *parameter = &found->law.curve->parameters[i];
        const CurveProperty property = property_parameter(parameter->index);
        const SurfaceEstimand wrapped = surface_estimand(&found->surface, &property);
        covariance_add(&covariance, parameter->name, &wrapped.estimand);
    }
    covariance_record(fit, &covariance);
}

static double bound_at(CurveRegion *region, const CurveProperty *property, Side side,
                       double confidence)
{
    SurfaceLikelihood likelihood;
    Profile profile = profile_of(&likelihood, region->found);
    profile.confidence = confidence;
    profile.extremes = &region->extremes;
    const SurfaceEstimand wrapped = surface_estimand(&region->found->surface, property);
    return profile_bound(&profile, &wrapped.estimand, side);
}

double curve_bound(CurveRegion *region, const CurveProperty *property, Side side)
{
    return bound_at(region, property, side, region->confidence);
}

static double outcomes_excess(const Problem *problem, Arena *arena)
{
    Problem of_limit = *problem;
    of_limit.model.distribution = DISTRIBUTION_LOGNORMAL;
    of_limit.model.cv = NAN;
    const ProbitInference inference = probit_inference_new(&of_limit, &problem->sample, arena);
    const StrengthProperty low = strength_quantile(LIMIT_TAIL);
    return probit_bound(&inference, &low, SIDE_LOWER).root - normal_quantile(inference.confidence);
}

CurveRegion curve_region_new(const CurveMaximum *found, const Problem *problem, Effort effort,
                             Arena *arena)
{
    CurveRegion region = {.found = found, .confidence = NAN};
    if (effort >= EFFORT_BOUNDS) {
        region.confidence = problem->target.confidence;
        region.outcomes_excess =
            found->law.curve->limit_share != NULL ? outcomes_excess(problem, arena) : 0;
    }
    return region;
}

/* How far more scatter moves the property to that side, in its standard errors at a known scatter.
 */
static double noncentrality_of(const CurveMaximum *found, const CurveProperty *property, Side side)
{
    const Surface *surface = &found->surface;
    const size_t dimension = surface->curve->dimension;
    const SurfaceEstimand wrapped = surface_estimand(surface, property);
    Curvature at;
    surface_differentiate(&at, &wrapped.estimand, found->maximum.point);

    const Matrix *covariance = &found->maximum.covariance;
    double variance = 0;
    double with_scale = 0;
    for (size_t i = 0; i < dimension; i++) {
        with_scale += at.gradient[i] * covariance->at[i][POINT_LOG_SCALE];
        for (size_t j = 0; j < dimension; j++) {
            variance += at.gradient[i] * covariance->at[i][j] * at.gradient[j];
        }
    }
    const double by_scale = with_scale / covariance->at[POINT_LOG_SCALE][POINT_LOG_SCALE];
    const double error = sqrt(fmax(variance - by_scale * with_scale, 0));
    return clamp(side * by_scale / error, 0, MOST_NONCENTRALITY);
}

double curve_widened_bound(CurveRegion *region, const CurveProperty *property, Side side,
                           double log_cycles)
{
    const CurveMaximum *found = region->found;
    const Curve *curve = found->law.curve;
    const double failures = found->surface.field->failures;
    double root = tolerance_matching_root(region->confidence, failures,
                                          failures - (double)curve->location_count,
                                          noncentrality_of(found, property, side));
    if (curve->limit_share != NULL) {
        const double of_outcomes = normal_quantile(region->confidence) + region->outcomes_excess;
        root += curve->limit_share(&found->law, log_cycles) * fmax(of_outcomes - root, 0);
    }
    return bound_at(region, property, side, normal_cdf(root));
}

static bool can_bound(const CurveRegion *region, Estimate estimate)
{
    return !isnan(region->confidence) && isfinite(estimate.estimate);
}

Estimate curve_bounds(CurveRegion *region, CurveProperty property)
{
    Estimate estimate = curve_estimate(region->found, &property);
    if (can_bound(region, estimate)) {
        estimate.lower = curve_bound(region, &property, SIDE_LOWER);
        estimate.upper = curve_bound(region, &property, SIDE_UPPER);
    }
    return estimate;
}

Estimate curve_widened_bounds(CurveRegion *region, CurveProperty property, double log_cycles)
{
    Estimate estimate = curve_estimate(region->found, &property);
    if (can_bound(region, estimate)) {
        estimate.lower = curve_widened_bound(region, &property, SIDE_LOWER, log_cycles);
        estimate.upper = curve_widened_bound(region, &property, SIDE_UPPER, log_cycles);
    }
    return estimate;
}

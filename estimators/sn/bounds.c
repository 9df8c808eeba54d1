#include "estimators/sn/bounds.h"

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
        .is_normal = !is_profiled(found),
        .failures = surface->field->failures,
    };
    for (size_t i = 0; i < surface->curve->dimension; i++) {
        profile.low_is_arbitrary[i] = surface->curve->edges[i].low.is_arbitrary;
        profile.high_is_arbitrary[i] = surface->curve->edges[i].high.is_arbitrary;
    }
    return profile;
}

Estimate curve_estimate(const CurveMaximum *found, const CurveProperty *property)
{
    SurfaceLikelihood likelihood;
    const Profile profile = profile_of(&likelihood, found);
    const SurfaceQuantity wrapped = surface_quantity(&found->surface, property);
    return profile_estimate(&profile, &wrapped.quantity);
}

double curve_bound(CurveRegion *region, const CurveProperty *property, Side side)
{
    SurfaceLikelihood likelihood;
    Profile profile = profile_of(&likelihood, region->found);
    profile.confidence = region->confidence;
    profile.extremes = &region->extremes;
    const SurfaceQuantity wrapped = surface_quantity(&region->found->surface, property);
    return profile_bound(&profile, &wrapped.quantity, side);
}

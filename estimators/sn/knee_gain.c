#include <math.h>

#include "estimators/sn/knee.h"
#include "estimators/sn/surface.h"

/* No fatigue lives scatter less. Without it, two or three failures that happen to lie on a line
 * would give the knee any gain at all. */
static const double LEAST_SCALE = 0.1;

/* In log-likelihood. */
static const double TOLERANCE = 0.01;

/* The highest value that the search meets, be it on an edge or a level ridge. */
static double highest_on(const Surface *surface)
{
    SurfaceLikelihood likelihood = surface_likelihood(surface);
    Maximum maximum;
    optimiser_approach(&maximum, &likelihood.objective, surface->coordinates, TOLERANCE);
    return maximum.value;
}

double knee_gain(const SnField *field, const Slope *slope)
{
    Surface knee = {.curve = &knee_curve, .field = field};
    knee_coordinates(knee.coordinates, field);
    knee.coordinates[POINT_LOG_SCALE].low = log(LEAST_SCALE);
    if (slope->kind != SLOPE_FITTED) {
        knee.coordinates[KNEE_SLOPE].low = slope->low;
        knee.coordinates[KNEE_SLOPE].high = slope->high;
    }

    Surface line = knee;
    line.coordinates[KNEE_LIMIT] = coordinate_fixed(knee.coordinates[KNEE_LIMIT].low);
    line.coordinates[KNEE_LOG_LIMIT_SCALE] =
        coordinate_fixed(knee.coordinates[KNEE_LOG_LIMIT_SCALE].low);
    line.coordinates[POINT_LOG_SCALE].start = fmax(knee.coordinates[POINT_LOG_SCALE].start, 0);
    return highest_on(&knee) - highest_on(&line);
}

/* The strength likelihood in the coordinates in which the reference prior is flat: a centre, a
 * scatter unless the cv is known, and ln slope if the slope is fitted. */
#pragma once

#include "estimators/core/integrator.h"
#include "estimators/strength/likelihood.h"

/* The reference ranges. */
#define LOWEST_SLOPE 1.0
#define HIGHEST_SLOPE 100.0
#define LOWEST_HELD_CV 0.005
#define HIGHEST_HELD_CV 0.5
#define HIGHEST_MEAN_OVER_TOP_STRENGTH 10.0

typedef enum {
    /* Location and ln scale, without limits. A complete sample gets its exact bounds. */
    COORDINATES_LOCATION_SCALE,
    /* Mean and ln cv, held to the reference ranges, for likelihoods that never fall to zero. */
    COORDINATES_MEAN_CV,
    COORDINATES_MEAN,
} StrengthCoordinates;

typedef struct {
    Objective objective;
    StrengthLikelihood likelihood;
    StrengthCoordinates coordinates;
    double known_cv;
    double stated_slope; /* NAN: fitted, as the last coordinate */
    bool fits_slope;
    bool is_scanning; /* the slope is held for now, and needs no derivatives */
    /* The prior is then flat in the slope itself, which passes more good parts. Without anchors it
     * passes up to 40 % of borderline ones. */
    bool has_anchors;
} StrengthModel;

StrengthModel strength_model_new(const Problem *problem, const Sample *sample, Arena *arena);

Population strength_model_population(const StrengthModel *model, const double *point);
double strength_model_slope(const StrengthModel *model, const double *point);

void strength_model_maximise(Maximum *maximum, StrengthModel *model);

/* To the maximum nearest to a good start, as near as optimiser_approach is asked to. */
void strength_model_climb(Maximum *maximum, StrengthModel *model, const double *start,
                          double decrement);

/* In the model's coordinates, up to a constant. */
double strength_model_log_prior(const StrengthModel *model, double log_slope);

/* False if it could not be integrated. */
bool strength_model_posterior(Posterior *posterior, StrengthModel *model, const Maximum *maximum,
                              Arena *arena);

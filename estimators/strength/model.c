#include "estimators/strength/model.h"

#include <math.h>

#include "estimators/strength/anchors.h"
#include "estimators/strength/complete_posterior.h"

enum {
    CENTRE,
    SCATTER,
};

typedef struct {
    Density density;
    StrengthModel *model;
    const Maximum *maximum;
} ReferenceDensity;

Population strength_model_population(const StrengthModel *model, const double *point)
{
    const Distribution distribution = model->likelihood.distribution;
    if (model->coordinates == COORDINATES_LOCATION_SCALE) {
        return population_from_parameters(distribution, point[CENTRE], exp(point[SCATTER]));
    }
    const double cv =
        model->coordinates == COORDINATES_MEAN ? model->known_cv : exp(point[SCATTER]);
    return population_from_moments(distribution, point[CENTRE], cv * point[CENTRE]);
}

double strength_model_slope(const StrengthModel *model, const double *point)
{
    return model->fits_slope ? exp(point[model->objective.dimension - 1]) : model->stated_slope;
}

static double log_likelihood_at(Objective *objective, const double *point)
{
    StrengthModel *model = (StrengthModel *)objective;
    /* Only a summary's likelihood needs the moments, which are costly. */
    const bool needs_moments = model->coordinates != COORDINATES_LOCATION_SCALE ||
                               model->likelihood.sample.kind == SAMPLE_SUMMARY;
    const Population strength =
        needs_moments ? strength_model_population(model, point)
                      : (Population){.location = point[CENTRE], .scale = exp(point[SCATTER])};
    return strength_log_likelihood(&model->likelihood, &strength,
                                   strength_model_slope(model, point));
}

static void curvature_at(Curvature *curvature, Objective *objective, const double *point)
{
    StrengthModel *model = (StrengthModel *)objective;
    strength_likelihood_set_slope(&model->likelihood, strength_model_slope(model, point));
    strength_likelihood_curvature(curvature, &model->likelihood, point[CENTRE], exp(point[SCATTER]),
                                  model->fits_slope && !model->is_scanning);
}

StrengthModel strength_model_new(const Problem *problem, const Sample *sample, Arena *arena)
{
    StrengthModel model = {
        .objective = {.dimension = 2, .value = log_likelihood_at},
        .likelihood = strength_likelihood_new(problem, sample, arena),
        .known_cv = problem->model.cv,
        .stated_slope = problem->model.slope.value,
        .fits_slope = sample->kind == SAMPLE_CYCLES && problem->model.slope.kind == SLOPE_FITTED,
    };
    model.has_anchors = model.fits_slope && !isnan(anchors_least_load(problem));
    if (!isnan(model.known_cv)) {
        model.coordinates = COORDINATES_MEAN;
        model.objective.dimension = 1;
    } else if (strength_likelihood_has_plateau(&model.likelihood)) {
        model.coordinates = COORDINATES_MEAN_CV;
    } else if (sample->kind == SAMPLE_CYCLES && !sample_has_intervals(sample)) {
        model.objective.curvature = curvature_at;
    }
    model.objective.dimension += model.fits_slope ? 1 : 0;
    return model;
}

/* Both guesses hold for the slope that the likelihood was last brought to. */
static Coordinate scatter_guess(const StrengthModel *model)
{
    const Population *guess = &model->likelihood.guess;
    const double unit = M_SQRT1_2 / sample_root_failures(&model->likelihood.sample);
    if (model->coordinates == COORDINATES_LOCATION_SCALE) {
        return coordinate_free(log(guess->scale), unit);
    }
    const bool is_pass_fail = model->likelihood.sample.kind == SAMPLE_PASS_FAIL;
    return (Coordinate){log(guess->sd / guess->mean), unit,
                        is_pass_fail ? log(LOWEST_HELD_CV) : -HUGE_VAL, log(HIGHEST_HELD_CV)};
}

static Coordinate centre_guess(const StrengthModel *model, double scatter)
{
    const Population *guess = &model->likelihood.guess;
    if (model->coordinates == COORDINATES_LOCATION_SCALE) {
        return coordinate_free(guess->location,
                               exp(scatter) / sample_root_failures(&model->likelihood.sample));
    }
    const double cv = model->coordinates == COORDINATES_MEAN ? model->known_cv : exp(scatter);
    return (Coordinate){
        guess->mean, cv * guess->mean / sample_root_failures(&model->likelihood.sample),
        1e-6 * guess->mean, HIGHEST_MEAN_OVER_TOP_STRENGTH * model->likelihood.top_strength};
}

static Coordinate slope_coordinate(double log_slope, double unit)
{
    return (Coordinate){log_slope, unit, log(LOWEST_SLOPE), log(HIGHEST_SLOPE)};
}

static void coordinates_at_slope(Coordinate *coordinates, StrengthModel *model, double slope)
{
    strength_likelihood_set_slope(&model->likelihood, slope);
    coordinates[SCATTER] = scatter_guess(model);
    coordinates[CENTRE] = centre_guess(model, coordinates[SCATTER].start);
    if (model->fits_slope) {
        coordinates[model->objective.dimension - 1] = coordinate_fixed(log(slope));
    }
}

static void maximise_at_slope(Maximum *maximum, StrengthModel *model, double slope)
{
    Coordinate coordinates[MAX_PARAMETERS];
    coordinates_at_slope(coordinates, model, slope);
    optimiser_maximise(maximum, &model->objective, coordinates);
}

void strength_model_climb(Maximum *maximum, StrengthModel *model, const double *start,
                          double decrement)
{
    Coordinate coordinates[MAX_PARAMETERS];
    coordinates_at_slope(coordinates, model, strength_model_slope(model, start));
    if (model->fits_slope) {
        coordinates[model->objective.dimension - 1] = slope_coordinate(0, 0.3);
    }
    for (size_t i = 0; i < model->objective.dimension; i++) {
        coordinates[i].start = start[i];
    }
    optimiser_approach(maximum, &model->objective, coordinates, decrement);
}

/* The profile in the slope can have two humps, so it is scanned before the slope is set free. */
void strength_model_maximise(Maximum *maximum, StrengthModel *model)
{
    if (!model->fits_slope) {
        maximise_at_slope(maximum, model, model->stated_slope);
        return;
    }

    static const double scanned[] = {LOWEST_SLOPE, 2, 4, 7, 12, 22, 45, HIGHEST_SLOPE};
    Maximum best = {.value = -HUGE_VAL};
    model->is_scanning = true;
    for (size_t i = 0; i < COUNT_OF(scanned); i++) {
        maximise_at_slope(maximum, model, scanned[i]);
        best = maximum->value >= best.value ? *maximum : best;
    }
    model->is_scanning = false;

    strength_model_climb(maximum, model, best.point, CONVERGED_DECREMENT);
}

double strength_model_log_prior(const StrengthModel *model, double log_slope)
{
    return model->has_anchors ? log_slope : 0;
}

static double reference_log_density(Density *density, const double *point)
{
    StrengthModel *model = ((ReferenceDensity *)density)->model;
    return log_likelihood_at(&model->objective, point) +
           strength_model_log_prior(model, point[density->dimension - 1]);
}

static Coordinate slope_axis(const Maximum *maximum, size_t axis)
{
    const double se = sqrt(maximum->covariance.at[axis][axis]);
    return slope_coordinate(maximum->point[axis], se > 0 ? fmin(se, 0.4) : 0.4);
}

static Coordinate reference_axis(Density *density, size_t axis, const double *point)
{
    const ReferenceDensity *reference = (const ReferenceDensity *)density;
    StrengthModel *model = reference->model;
    if (model->fits_slope && axis == density->dimension - 1) {
        return slope_axis(reference->maximum, axis);
    }
    strength_likelihood_set_slope(&model->likelihood, strength_model_slope(model, point));
    return axis == CENTRE ? centre_guess(model, point[SCATTER]) : scatter_guess(model);
}

bool strength_model_posterior(Posterior *posterior, StrengthModel *model, const Maximum *maximum,
                              Arena *arena)
{
    const size_t dimension = model->objective.dimension;
    const Sample *sample = &model->likelihood.sample;
    if (sample_failures(sample) >= LAPLACE_FAILURES && sample->kind == SAMPLE_CYCLES) {
        return posterior_normal(posterior, dimension, maximum->point, &maximum->covariance, arena);
    }

    if (model->fits_slope && complete_posterior_applies(model)) {
        return complete_posterior(posterior, model, slope_axis(maximum, dimension - 1), arena);
    }

    ReferenceDensity reference = {
        {dimension, reference_log_density, .axis = reference_axis}, model, maximum};
    Integral integral;
    const bool is_resolved = integrator_run(&integral, &reference.density, arena);
    *posterior = integral.posterior;
    return is_resolved;
}

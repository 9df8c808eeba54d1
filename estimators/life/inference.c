#include "estimators/life/inference.h"

#include <math.h>

#include "estimators/core/covariance.h"

typedef struct {
    Estimand estimand;
    const LifeModel *model;
    const LifeProperty *property;
} PointProperty;

static double location_of(const LifeProperty *property, const LifeLaw *law)
{
    (void)property;
    return law->location;
}

static double log_scale_of(const LifeProperty *property, const LifeLaw *law)
{
    (void)property;
    return log(law->scale);
}

static double coefficient_of(const LifeProperty *property, const LifeLaw *law)
{
    return law->coefficients[property->stress];
}

static double mean_response_of(const LifeProperty *property, const LifeLaw *law)
{
    (void)property;
    return life_law_mean_response(law);
}

void life_condition_set(LifeCondition *condition, const LifeModel *model, size_t stress,
                        double value)
{
    condition->covariates[stress] = damage_covariate(&model->stresses[stress], value);
    condition->offset += damage_offset(&model->stresses[stress], value);
}

static double log_acceleration_of(const LifeProperty *property, const LifeLaw *law)
{
    const LifeCondition *condition = property->condition;
    double log_rate = condition != NULL ? condition->offset : 0;
    for (size_t j = 0; condition != NULL && j < MAX_STRESSES; j++) {
        log_rate += law->coefficients[j] * condition->covariates[j];
    }
    return log_rate;
}

static double quantile_response_of(const LifeProperty *property, const LifeLaw *law)
{
    return law->location + law->scale * property->argument - log_acceleration_of(property, law);
}

static double index_of(const LifeProperty *property, const LifeLaw *law)
{
    return life_law_index(law, property->problem, property->precision);
}

static bool has_strength(const LifeProperty *property, const LifeLaw *law)
{
    return law->coefficients[life_slope_index(&property->problem->model)] > 0;
}

static double log_strength_mean_of(const LifeProperty *property, const LifeLaw *law)
{
    return has_strength(property, law) ? log(life_law_strength(law, property->problem).mean)
                                       : (double)NAN;
}

static double log_strength_sd_of(const LifeProperty *property, const LifeLaw *law)
{
    return has_strength(property, law) ? log(life_law_strength(law, property->problem).sd)
                                       : (double)NAN;
}

LifeProperty life_location(void)
{
    return (LifeProperty){.of = location_of, .rises_with_life = true};
}

LifeProperty life_log_scale(void)
{
    return (LifeProperty){.of = log_scale_of};
}

LifeProperty life_coefficient(size_t stress)
{
    return (LifeProperty){.of = coefficient_of, .stress = stress};
}

LifeProperty life_mean_response(void)
{
    return (LifeProperty){.of = mean_response_of, .rises_with_life = true};
}

LifeProperty life_quantile_response(Family family, double probability,
                                    const LifeCondition *condition)
{
    return (LifeProperty){.of = quantile_response_of,
                          .rises_with_life = true,
                          .argument = family_quantile(family, probability),
                          .condition = condition};
}

LifeProperty life_log_acceleration(const LifeCondition *condition)
{
    return (LifeProperty){.of = log_acceleration_of, .condition = condition};
}

LifeProperty life_index(const Problem *problem)
{
    return (LifeProperty){
        .of = index_of, .rises_with_life = true, .problem = problem, .precision = PRECISION_FULL};
}

LifeProperty life_log_strength_mean(const Problem *problem)
{
    return (LifeProperty){.of = log_strength_mean_of, .problem = problem};
}

LifeProperty life_log_strength_sd(const Problem *problem)
{
    return (LifeProperty){.of = log_strength_sd_of, .problem = problem};
}

static double property_at_point(const Estimand *estimand, const double *point)
{
    const PointProperty *wrapped = (const PointProperty *)estimand;
    const LifeLaw law = life_model_law(wrapped->model, point);
    return wrapped->property->of(wrapped->property, &law);
}

/* The grid and its values last until the next call. */
static const double *tabulate(Posterior *grid, const LifeInference *inference,
                              const LifePosterior *posterior, LifeProperty property)
{
    arena_reset(inference->scratch);
    *grid = posterior->grid;
    grid->arena = inference->scratch;
    double *values = ARENA_NEW(grid->arena, double, grid->point_count);
    property.precision = PRECISION_QUICK;
    for (size_t i = 0; i < grid->point_count; i++) {
        if (grid->weights[i] > 0) {
            values[i] = property.of(&property, &posterior->laws[i]);
        }
    }
    return values;
}

/* The axis of the model's points that the property is, or 0 if it is none. */
static size_t axis_of(const LifeModel *model, const LifeProperty *property)
{
    if (property->of == log_scale_of && model->fits_scale) {
        return 1 + model->fitted_count;
    }
    return property->of == coefficient_of ? life_model_axis(model, property->stress) : 0;
}

/* Where the search for a slope stops says nothing of the results. */
static Estimate without_limits(Estimate estimate, const Coordinate *searched)
{
    estimate.lower = estimate.lower > searched->low ? estimate.lower : (double)NAN;
    estimate.upper = estimate.upper < searched->high ? estimate.upper : (double)NAN;
    return estimate;
}

Profile life_profile(LifeModel *model, const LifeMaximum *found)
{
    return (Profile){.likelihood = &model->objective,
                     .coordinates = found->coordinates,
                     .maximum = &found->maximum,
                     .confidence = model->problem->target.confidence};
}

void life_record_covariance(Fit *fit, const LifeInference *inference)
{
    LifeModel *model = inference->model;
    const Profile profile = life_profile(model, inference->found);
    const LifeProperty location = life_location();
    const PointProperty wrapped = {{property_at_point}, model, &location};
    Covariance covariance = {.profile = &profile};
    covariance_add(&covariance, "location", &wrapped.estimand);
    if (model->fits_scale) {
        covariance_add_axis(&covariance, "scale", 1 + model->fitted_count);
    }
    for (size_t j = 0; j < model->fitted_count; j++) {
        const char *name = life_coefficient_name(&model->problem->model, model->fitted[j]);
        covariance_add_axis(&covariance, name, 1 + j);
    }
    if (model->fits_threshold) {
        covariance_add_axis(&covariance, "threshold", model->objective.dimension - 1);
    }
    covariance_record(fit, &covariance);
}

static Estimate by_likelihood(const LifeInference *inference, const LifeProperty *property,
                              bool is_bounded)
{
    LifeModel *model = inference->model;
    const LifeMaximum *found = inference->found;
    const Profile profile = life_profile(model, found);
    const PointProperty wrapped = {{property_at_point}, model, property};
    if (!is_bounded) {
        return profile_estimate(&profile, &wrapped.estimand);
    }
    const size_t axis = axis_of(model, property);
    return axis > 0 ? without_limits(profile_coordinate(&profile, axis), &found->coordinates[axis])
                    : profile_bounds(&profile, &wrapped.estimand);
}

static Estimate by_posterior(const LifeInference *inference, LifeProperty property,
                             Estimate estimate, const Target *target)
{
    const double confidence = target->confidence;
    Posterior grid;
    const double *values = tabulate(&grid, inference, inference->posterior, property);
    estimate = posterior_bounds(&grid, values, estimate, confidence);
    if (target->upper_confidence > 0) {
        estimate.upper = posterior_quantile(&grid, values, target->upper_confidence);
    }
    estimate.se =
        inference->found != NULL ? estimate.se : posterior_moments(&grid, values, NULL).se;
    if (inference->cautious != NULL && property.rises_with_life) {
        values = tabulate(&grid, inference, inference->cautious, property);
        const double lower = posterior_quantile(&grid, values, 1 - confidence);
        /* A bound that is unknown under either posterior is unknown; fmin would take the other. */
        estimate.lower = isnan(lower) || lower < estimate.lower ? lower : estimate.lower;
    }
    return estimate;
}

Estimate life_infer(const LifeInference *inference, LifeProperty property, LifeDetail detail)
{
    if (detail != DETAIL_VALUE && inference->posterior == NULL) {
        return by_likelihood(inference, &property, detail == DETAIL_BOUNDS);
    }
    const bool has_error = detail != DETAIL_VALUE && inference->found != NULL;
    const Estimate estimate = has_error ? by_likelihood(inference, &property, false)
                                        : estimate_of(property.of(&property, &inference->law));
    return detail == DETAIL_BOUNDS
               ? by_posterior(inference, property, estimate, &inference->model->problem->target)
               : estimate;
}

typedef struct {
    KeptIndex kept;
    Problem problem; /* whose use conditions the laws are stated at */
    LifeLaw law;
    LifePosterior posterior;
    const LifePosterior *cautious;
} KeptLife;

static Estimate index_under(const KeptIndex *base, const Problem *varied, Effort effort,
                            Arena *arena)
{
    (void)arena;
    const KeptLife *kept = (const KeptLife *)base;
    Problem problem = kept->problem;
    problem.target = varied->target;
    const LifeProperty property = life_index(&problem);
    Estimate index = estimate_of(property.of(&property, &kept->law));
    if (effort >= EFFORT_BOUNDS) {
        const LifeInference inference = {
            .posterior = &kept->posterior, .cautious = kept->cautious, .scratch = arena_new()};
        index = by_posterior(&inference, property, index, &problem.target);
        arena_free(inference.scratch);
    }
    return index;
}

void life_keep_index(Fit *fit, const LifeInference *inference)
{
    KeptLife *kept = ARENA_NEW(fit->arena, KeptLife, 1);
    *kept = (KeptLife){{index_under, NULL},
                       *inference->model->problem,
                       inference->law,
                       *inference->posterior,
                       inference->cautious};
    fit->kept_index = &kept->kept;
}

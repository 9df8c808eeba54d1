#include "estimators/bayes/bayes_life_model.h"

#include <math.h>
#include <string.h>

#include "estimators/core/span.h"
#include "estimators/strength/model.h"

enum {
    LOCATION,
    LOG_SCALE,
};

/* The ranges within which tests and priors are compared. The location's is about its guess. */
static const double LOCATION_REACH = 60;
static const double LEAST_SCALE = 0.01;
static const double MOST_SCALE = 20;
static const double LEAST_SLOPE = 0.05;
static const double LEAST_ENERGY = -1;
static const double MOST_ENERGY = 5;

Problem bayes_life_problem(const Problem *problem)
{
    Problem freed = *problem;
    if (priors_have(&problem->priors, PRIOR_SLOPE)) {
        freed.model.slope = slope_fitted();
    }
    return freed;
}

PriorName bayes_life_coefficient_prior(const Model *model, size_t stress)
{
    if (stress == life_slope_index(model)) {
        return PRIOR_SLOPE;
    }
    const char *name = life_coefficient_name(model, stress);
    const bool is_energy = strcmp(name, prior_names[PRIOR_ACTIVATION_ENERGY]) == 0;
    return is_energy ? PRIOR_ACTIVATION_ENERGY : PRIOR_NAME_COUNT;
}

static size_t first_coefficient_axis(const LifeModel *life)
{
    return life->fits_scale ? 2 : 1;
}

LifeLaw bayes_life_model_law(const BayesLifeModel *model, const double *point)
{
    const LifeModel *life = model->life;
    LifeLaw law = life->known;
    law.location = point[LOCATION];
    law.scale = life->fits_scale ? exp(point[LOG_SCALE]) : law.scale;
    for (size_t j = 0; j < life->fitted_count; j++) {
        const size_t axis = first_coefficient_axis(life) + j;
        law.coefficients[life->fitted[j]] =
            unknown_value(&model->inference.unknowns[axis], point[axis]);
    }
    return law;
}

static double log_likelihood_at(Density *density, const double *point)
{
    const BayesLifeModel *model = (const BayesLifeModel *)density;
    const LifeLaw law = bayes_life_model_law(model, point);
    return life_log_likelihood(model->life, &law);
}

static FirstAxis location_axis(Density *density, const double *point)
{
    const BayesLifeModel *model = (const BayesLifeModel *)density;
    const LifeLaw law = bayes_life_model_law(model, point);
    return life_location_axis(model->life, &law);
}

static double location_at_score(Density *density, double score)
{
    return life_location_at_score(((const BayesLifeModel *)density)->life, score);
}

/* The mean of the failures' exposures, or without a failure, of all. */
static double typical_response(const BayesLifeModel *model, const LifeLaw *law)
{
    const Sample *sample = &model->life->problem->sample;
    const Observation *observations = life_model_observe(model->life, law);
    const bool has_failures = sample_failures(sample) > 0;
    double sum = 0;
    double weight = 0;
    for (size_t i = 0; i < sample->specimen_count; i++) {
        if (!has_failures || observations[i].censoring != CENSORING_RIGHT) {
            sum += observations[i].weight * observations[i].response;
            weight += observations[i].weight;
        }
    }
    return sum / weight;
}

static Coordinate guess_axis(Density *density, size_t axis, const double *point)
{
    const BayesLifeModel *model = (const BayesLifeModel *)density;
    const LifeModel *life = model->life;
    const double root_size = sample_root_failures(&life->problem->sample);
    if (axis == LOCATION) {
        const LifeLaw law = bayes_life_model_law(model, point);
        return coordinate_free(typical_response(model, &law), law.scale / root_size);
    }

    const Unknown *unknown = &model->inference.unknowns[axis];
    const double start = model->inference.start[axis];
    if (axis < first_coefficient_axis(life)) {
        return (Coordinate){start, M_SQRT1_2 / root_size, log(LEAST_SCALE) - 5,
                            log(MOST_SCALE) + 2};
    }
    const size_t life_axis = 1 + axis - first_coefficient_axis(life);
    const bool is_known = model->found->reason.code == NULL && unknown->link == LINK_IDENTITY;
    const double se =
        is_known ? sqrt(model->found->maximum.covariance.at[life_axis][life_axis]) : 0;
    return (Coordinate){start, se > 0 ? se : 0.3, unknown->low, unknown->high};
}

static Unknown coefficient_unknown(const LifeModel *life, size_t stress)
{
    const Problem *problem = life->problem;
    const PriorName name = bayes_life_coefficient_prior(&problem->model, stress);
    const bool has_prior = name != PRIOR_NAME_COUNT && priors_have(&problem->priors, name);
    if (name == PRIOR_SLOPE && (has_prior || life_slope_is_held(life))) {
        const double least = life_slope_is_held(life) ? LOWEST_SLOPE : LEAST_SLOPE;
        return unknown_new(&problem->priors, name, LINK_EXPONENTIAL, log(least),
                           log(HIGHEST_SLOPE));
    }
    if (has_prior) {
        return unknown_new(&problem->priors, name, LINK_IDENTITY, LEAST_ENERGY, MOST_ENERGY);
    }
    const char *own_name = life_coefficient_name(&problem->model, stress);
    return (Unknown){.name = own_name, .low = -HUGE_VAL, .high = HUGE_VAL, .compatibility = NAN};
}

/* From the likelihood's maximum where there is one, else from the prior. */
static double starting_coordinate(const Unknown *unknown, const LifeMaximum *found,
                                  double likeliest)
{
    const double from_tests = unknown_coordinate(unknown, likeliest);
    if (found->reason.code == NULL && isfinite(from_tests)) {
        return clamp(from_tests, unknown->low, unknown->high);
    }
    return unknown_has_prior(unknown) ? unknown_coordinate(unknown, unknown->stated.mean) : 0;
}

void bayes_life_model_init(BayesLifeModel *model, LifeModel *life, const LifeMaximum *found)
{
    const Priors *priors = &life->problem->priors;
    *model = (BayesLifeModel){
        .density = {life->objective.dimension, log_likelihood_at, guess_axis,
                    life_location_is_closed(life) ? location_axis : NULL, location_at_score},
        .life = life,
        .found = found,
        .inference = {.likelihood = &model->density},
    };
    Unknown *unknowns = model->inference.unknowns;
    double *start = model->inference.start;

    if (life->fits_scale) {
        const bool is_by_shape = priors_have(priors, PRIOR_SHAPE);
        unknowns[LOG_SCALE] =
            unknown_new(priors, is_by_shape ? PRIOR_SHAPE : PRIOR_SCALE,
                        is_by_shape ? LINK_NEGATIVE_EXPONENTIAL : LINK_EXPONENTIAL,
                        log(LEAST_SCALE), log(MOST_SCALE));
        start[LOG_SCALE] = starting_coordinate(
            &unknowns[LOG_SCALE], found, is_by_shape ? 1 / found->law.scale : found->law.scale);
    }
    for (size_t j = 0; j < life->fitted_count; j++) {
        const size_t axis = first_coefficient_axis(life) + j;
        unknowns[axis] = coefficient_unknown(life, life->fitted[j]);
        start[axis] =
            starting_coordinate(&unknowns[axis], found, found->law.coefficients[life->fitted[j]]);
    }

    start[LOCATION] = guess_axis(&model->density, LOCATION, start).start;
    unknowns[LOCATION] =
        unknown_new(priors, PRIOR_LOCATION, LINK_IDENTITY, start[LOCATION] - LOCATION_REACH,
                    start[LOCATION] + LOCATION_REACH);
}

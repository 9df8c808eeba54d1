#include "estimators/life/model.h"

#include <math.h>

#include "estimators/core/quantiles.h"
#include "estimators/life/curvature.h"

enum {
    /* Longer sums must be taken in blocks, as likelihood_log does, to keep their rounding small. */
    MOST_SUMMED_ROWS = 512,
};

static bool stress_always_equals(const Sample *sample, size_t stress, double value)
{
    for (size_t i = 0; i < sample->specimen_count; i++) {
        const Specimen *specimen = &sample->specimens[i];
        for (size_t k = 0; k < specimen->step_count; k++) {
            if (specimen->steps[k].stress[stress] != value) {
                return false;
            }
        }
    }
    return true;
}

static bool is_stated(const Model *model, size_t stress)
{
    return stress == life_slope_index(model) && model->slope.kind != SLOPE_FITTED;
}

bool life_stress_is_idle(const Problem *problem, size_t stress)
{
    const Model *model = &problem->model;
    const bool serves_load =
        stress == life_slope_index(model) && life_is_judged_as_strength(problem);
    return !serves_load && !is_stated(model, stress) && problem->sample.specimen_count > 0 &&
           stress_always_equals(&problem->sample, stress, model->stresses[stress].use);
}

static bool is_fitted(const Problem *problem, size_t stress)
{
    return !is_stated(&problem->model, stress) && !life_stress_is_idle(problem, stress);
}

bool life_has_one_condition(const Problem *problem)
{
    const Sample *sample = &problem->sample;
    for (size_t j = 0; j < problem->model.stress_count && sample->specimen_count > 0; j++) {
        if (!stress_always_equals(sample, j, sample->specimens[0].steps[0].stress[j])) {
            return false;
        }
    }
    return true;
}

bool life_knows_acceleration(const Problem *problem)
{
    for (size_t j = 0; j < problem->model.stress_count; j++) {
        if (is_fitted(problem, j)) {
            return false;
        }
    }
    return true;
}

const char *life_coefficient_name(const Model *model, size_t stress)
{
    if (stress == life_slope_index(model)) {
        return "slope";
    }
    bool is_energy = stress_law_is_thermal(model->stresses[stress].law);
    for (size_t earlier = 0; earlier < stress; earlier++) {
        is_energy = is_energy && !stress_law_is_thermal(model->stresses[earlier].law);
    }
    return is_energy ? "activation_energy" : model->stresses[stress].name;
}

size_t life_model_axis(const LifeModel *model, size_t stress)
{
    for (size_t j = 0; j < model->fitted_count; j++) {
        if (model->fitted[j] == stress) {
            return 1 + j;
        }
    }
    return 0;
}

LifeLaw life_model_law(const LifeModel *model, const double *point)
{
    LifeLaw law = model->known;
    law.location = point[0];
    for (size_t j = 0; j < model->fitted_count; j++) {
        law.coefficients[model->fitted[j]] = point[1 + j];
        law.location += point[1 + j] * model->centres[j];
    }
    if (model->fits_scale) {
        law.scale = exp(point[1 + model->fitted_count]);
    }
    if (model->fits_threshold) {
        law.threshold = point[model->objective.dimension - 1];
    }
    return law;
}

void life_model_point(double *point, const LifeModel *model, const LifeLaw *law)
{
    point[0] = law->location;
    for (size_t j = 0; j < model->fitted_count; j++) {
        point[1 + j] = law->coefficients[model->fitted[j]];
        point[0] -= point[1 + j] * model->centres[j];
    }
    if (model->fits_scale) {
        point[1 + model->fitted_count] = log(law->scale);
    }
}

/* From ln W to the response of a normal law, or of one with a threshold. */
static void change_response(Observation *observation, const LifeLaw *law)
{
    const double log_exposure = observation->response;
    observation->response = life_law_response(law, exp(log_exposure));
    observation->response_from = life_law_response(law, exp(observation->response_from));
    observation->log_jacobian += log_exposure;
    if (distribution_is_logarithmic(law->distribution)) {
        observation->log_jacobian -= observation->response;
    }
}

static void observe(Observation *observation, const StressHistory *history, const LifeLaw *law)
{
    observation->response = damage_log_exposure(history, law->coefficients, UNTIL_END);
    observation->response_from = observation->response;
    if (observation->censoring == CENSORING_INTERVAL) {
        observation->response_from =
            damage_log_exposure(history, law->coefficients, UNTIL_LAST_SEEN_WHOLE);
    }
    observation->log_jacobian =
        history->specimen->step_count == 1
            ? -history->log_total_cycles
            : damage_log_rate(history, law->coefficients) - observation->response;
    if (!distribution_is_logarithmic(law->distribution) || law->threshold != 0) {
        change_response(observation, law);
    }
}

static bool has_same_exposures(const LifeModel *model, const LifeLaw *law)
{
    for (size_t j = 0; j < model->stress_count; j++) {
        if (law->coefficients[j] != model->observed.coefficients[j]) {
            return false;
        }
    }
    return law->threshold == model->observed.threshold;
}

const Observation *life_model_observe(LifeModel *model, const LifeLaw *law)
{
    if (!has_same_exposures(model, law)) {
        for (size_t i = 0; i < model->problem->sample.specimen_count; i++) {
            observe(&model->observations[i], &model->histories[i], law);
        }
        model->observed = *law;
        model->sums.scale = NAN;
    }
    return model->observations;
}

static WeibullSums weibull_sums(const Observation *observations, size_t count, double scale)
{
    WeibullSums sums = {.scale = scale, .highest = -HUGE_VAL};
    for (size_t i = 0; i < count; i++) {
        sums.highest =
            observations[i].response > sums.highest ? observations[i].response : sums.highest;
    }
    for (size_t i = 0; i < count; i++) {
        const Observation *seen = &observations[i];
        const double z = (seen->response - sums.highest) / scale;
        sums.hazards += seen->weight * exp(z);
        if (seen->censoring == CENSORING_NONE) {
            sums.failures += seen->weight;
            sums.of_failures += seen->weight * (z + seen->log_jacobian);
        }
    }
    sums.of_failures -= sums.failures * log(scale);
    return sums;
}

double life_log_likelihood(LifeModel *model, const LifeLaw *law)
{
    const Observation *observations = life_model_observe(model, law);
    const size_t count = model->problem->sample.specimen_count;
    if (!model->has_sums) {
        return likelihood_log(model->family, observations, count, law->location, law->scale);
    }
    if (model->sums.scale != law->scale) {
        model->sums = weibull_sums(observations, count, law->scale);
    }
    const WeibullSums *sums = &model->sums;
    const double z = (sums->highest - law->location) / law->scale;
    const double value = sums->of_failures + sums->failures * z - sums->hazards * exp(z);
    return isnan(value) ? -HUGE_VAL : value;
}

bool life_location_is_closed(const LifeModel *model)
{
    return model->has_sums && sample_failures(&model->problem->sample) > 0;
}

/* Under a flat prior, the sum of the cumulative hazards is a gamma variable. */
FirstAxis life_location_axis(LifeModel *model, const LifeLaw *law)
{
    const WeibullSums sums = weibull_sums(life_model_observe(model, law),
                                          model->problem->sample.specimen_count, law->scale);
    const double log_hazards = log(sums.hazards);
    const double log_mass = sums.of_failures - sums.failures * log_hazards + log(law->scale);
    return (FirstAxis){log_mass, sums.highest + law->scale * log_hazards, law->scale};
}

double life_location_at_score(const LifeModel *model, double score)
{
    return -log(chi_square_at_score(-score, 2 * (double)sample_failures(&model->problem->sample)) /
                2);
}

static double log_likelihood_at(Objective *objective, const double *point)
{
    LifeModel *model = (LifeModel *)objective;
    const LifeLaw law = life_model_law(model, point);
    return life_log_likelihood(model, &law);
}

void life_model_free_threshold(LifeModel *model)
{
    model->fits_threshold = true;
    model->objective.dimension++;
    model->objective.curvature = NULL;
}

static double known_scale(const Model *model, Distribution distribution)
{
    const DistributionType *type = distribution_types[distribution];
    return type->has_shape && !isnan(model->shape) ? 1 / model->shape : type->fixed_scale;
}

static void choose_coefficients(LifeModel *model, const Problem *problem)
{
    model->stress_count = problem->model.stress_count;
    for (size_t j = 0; j < model->stress_count; j++) {
        model->stresses[j] = problem->model.stresses[j];
        if (j == life_slope_index(&problem->model)) {
            model->stresses[j].use = life_use_load(problem);
        }
        if (is_fitted(problem, j)) {
            model->fitted[model->fitted_count++] = j;
        } else if (is_stated(&problem->model, j)) {
            model->known.coefficients[j] = problem->model.slope.value;
        }
    }
}

static void centre_on_failures(LifeModel *model)
{
    const Sample *sample = &model->problem->sample;
    const double share = 1 / fmax((double)sample_failures(sample), 1);
    for (size_t i = 0; i < sample->specimen_count; i++) {
        const Specimen *specimen = &sample->specimens[i];
        if (specimen->outcome == OUTCOME_RUNOUT) {
            continue;
        }
        const double *last_step =
            &model->histories[i].covariates[(specimen->step_count - 1) * model->stress_count];
        for (size_t j = 0; j < model->fitted_count; j++) {
            model->centres[j] += share * (double)specimen->count * last_step[model->fitted[j]];
        }
    }
}

LifeModel life_model_new(const Problem *problem, Distribution distribution, Arena *arena)
{
    const Sample *sample = &problem->sample;
    LifeModel model = {
        .objective = {.value = log_likelihood_at, .curvature = life_curvature},
        .problem = problem,
        .family = family_of(distribution),
        .known = {.distribution = distribution,
                  .scale = known_scale(&problem->model, distribution)},
        .has_steps = sample_has_steps(sample),
        .observations = ARENA_NEW(arena, Observation, sample->specimen_count),
        .observed = {.threshold = NAN},
        .has_sums = family_of(distribution) == FAMILY_EXTREME_VALUE &&
                    !sample_has_intervals(sample) && sample->specimen_count <= MOST_SUMMED_ROWS,
    };
    choose_coefficients(&model, problem);
    model.fits_scale = model.known.scale == 0;
    model.objective.dimension = 1 + model.fitted_count + (model.fits_scale ? 1 : 0);
    model.histories = damage_histories(sample, model.stresses, model.stress_count, arena);
    centre_on_failures(&model);
    for (size_t i = 0; i < sample->specimen_count; i++) {
        model.observations[i].censoring = censoring_of(&sample->specimens[i]);
        model.observations[i].weight = (double)sample->specimens[i].count;
    }
    return model;
}

#include "estimators/life/estimates.h"

#include <math.h>

#include "estimators/life/estimators.h"
#include "estimators/life/workings.h"

Estimate life_from_response(const LifeLaw *law, Estimate response)
{
    if (!distribution_is_logarithmic(law->distribution)) {
        return response;
    }
    const Estimate beyond = estimate_exponential(response);
    return (Estimate){law->threshold + beyond.estimate, beyond.se, law->threshold + beyond.lower,
                      law->threshold + beyond.upper};
}

Estimate life_shape_of(Estimate scale)
{
    const double shape = 1 / scale.estimate;
    return (Estimate){shape, scale.se * shape * shape, 1 / scale.upper, 1 / scale.lower};
}

static void add_scale(Fit *fit, const LifeInference *inference, LifeDetail detail)
{
    const LifeLaw *law = &inference->law;
    Estimate scale = estimate_of(law->scale);
    if (inference->model->fits_scale && detail != DETAIL_VALUE) {
        scale = estimate_exponential(life_infer(inference, life_log_scale(), detail));
    }
    fit_add_parameter(fit, "scale", scale);
    if (distribution_types[law->distribution]->has_shape) {
        fit_add_parameter(fit, "shape", life_shape_of(scale));
    }
}

static void add_coefficients(Fit *fit, const LifeInference *inference, LifeDetail detail)
{
    const Problem *problem = inference->model->problem;
    for (size_t j = 0; j < problem->model.stress_count; j++) {
        const bool is_fitted = life_model_axis(inference->model, j) > 0;
        if (is_fitted || !life_stress_is_idle(problem, j)) {
            fit_add_parameter(
                fit, life_coefficient_name(&problem->model, j),
                life_infer(inference, life_coefficient(j), is_fitted ? detail : DETAIL_VALUE));
        }
    }
}

void life_add_stated_slope(Fit *fit, const Model *model)
{
    if (model_load_stress(model) != NULL && model->slope.kind != SLOPE_FITTED) {
        fit_add_parameter(fit, "slope", estimate_of(model->slope.value));
    }
}

static void add_life(Fit *fit, const LifeInference *inference, const char *name,
                     LifeProperty response, LifeDetail detail)
{
    fit_add_parameter(fit, name,
                      life_from_response(&inference->law, life_infer(inference, response, detail)));
}

/* A tail that may be too heavy to have a mean leaves it no bounds but the median's lower one. */
static void add_mean_life(Fit *fit, const LifeInference *inference, LifeDetail detail)
{
    const Family family = inference->model->family;
    Estimate response = life_infer(inference, life_mean_response(), detail);
    if (isnan(response.lower) && isinf(family_types[family]->log_moment(1))) {
        response.lower =
            life_infer(inference, life_quantile_response(family, 0.5, NULL), detail).lower;
    }
    fit_add_parameter(fit, "mean_life", life_from_response(&inference->law, response));
}

static void add_strength(Fit *fit, const LifeInference *inference, LifeDetail detail)
{
    const Problem *problem = inference->model->problem;
    const Estimate log_mean = life_infer(inference, life_log_strength_mean(problem), detail);
    const Estimate log_sd = life_infer(inference, life_log_strength_sd(problem), detail);
    fit_add_parameter(fit, "mean", estimate_exponential(log_mean));
    fit_add_parameter(fit, "sd", estimate_exponential(log_sd));
}

static bool report(Fit *fit, const LifeInference *inference, Effort effort)
{
    const Problem *problem = inference->model->problem;
    const LifeDetail judged = effort >= EFFORT_BOUNDS ? DETAIL_BOUNDS : DETAIL_VALUE;
    const LifeDetail other = effort >= EFFORT_FULL ? DETAIL_BOUNDS : DETAIL_VALUE;

    if (!problem_is_life(problem)) {
        add_strength(fit, inference, judged);
    }
    fit_add_parameter(fit, "location", life_infer(inference, life_location(), other));
    add_scale(fit, inference, judged);
    add_coefficients(fit, inference, other);
    if (inference->model->family == FAMILY_EXTREME_VALUE) {
        add_life(fit, inference, "characteristic_life", life_location(), other);
    }
    add_life(fit, inference, "median_life",
             life_quantile_response(inference->model->family, 0.5, NULL), other);
    add_mean_life(fit, inference, judged);
    add_life(fit, inference, "b10", life_quantile_response(inference->model->family, 0.1, NULL),
             other);
    fit->reliability_index = life_infer(inference, life_index(problem), judged);

    if (effort >= EFFORT_BOUNDS) {
        const LifePosterior *posterior = inference->posterior;
        fit->bounds_method = posterior != NULL ? posterior->method : "profile-likelihood";
    }
    if (effort >= EFFORT_FULL) {
        life_record_workings(fit, inference, effort);
    }
    const Estimate *index = &fit->reliability_index;
    return effort < EFFORT_BOUNDS || inference->posterior == NULL || isnan(index->estimate) ||
           (isfinite(index->lower) && isfinite(index->upper));
}

bool life_report(Fit *fit, const LifeInference *inference, Effort effort)
{
    if (inference->posterior == NULL) {
        return report(fit, inference, effort);
    }
    if (inference->arena == fit->arena) {
        life_keep_index(fit, inference);
    }
    LifeInference with_scratch = *inference;
    with_scratch.scratch = arena_new();
    const bool is_bounded = report(fit, &with_scratch, effort);
    arena_free(with_scratch.scratch);
    return is_bounded;
}

LifeLaw life_law_of_fit(const Fit *fit, const Model *model, Distribution distribution)
{
    const double threshold = fit_parameter(fit, "threshold").estimate;
    LifeLaw law = {
        .distribution = distribution,
        .location = fit_parameter(fit, "location").estimate,
        .scale = fit_parameter(fit, "scale").estimate,
        .threshold = isnan(threshold) ? 0 : threshold,
    };
    for (size_t j = 0; j < model->stress_count; j++) {
        const double coefficient = fit_parameter(fit, life_coefficient_name(model, j)).estimate;
        law.coefficients[j] = isnan(coefficient) ? 0 : coefficient;
    }
    return law;
}

static double index_at(const Problem *problem, const Fit *fit, double mean_life, double scale)
{
    LifeLaw law =
        life_law_of_fit(fit, &problem->model, life_assumed_distribution(fit->estimator, problem));
    law.scale = scale;
    law.location = 0;
    law.location = log(mean_life) - life_law_mean_response(&law);
    return life_law_index(&law, problem, PRECISION_FULL);
}

const Decider life_decider = {
    .campaigns = CAMPAIGNS_LIFE, .mean = "mean_life", .sd = "scale", .index_at = index_at};

/* The location-scale life models, by maximum likelihood. */
#include "estimators/core/merged_sample.h"
#include "estimators/life/estimates.h"
#include "estimators/life/estimators.h"
#include "estimators/life/next_failure.h"
#include "estimators/strength/estimators.h"

/* Leaves the inference without a posterior where bounds are by profile likelihood. */
static bool add_posterior(LifeInference *inference)
{
    LifeModel *model = inference->model;
    LifePosterior *posterior = ARENA_NEW(inference->arena, LifePosterior, 1);
    if (problem_is_life(model->problem) && life_posterior_is_proper(model)) {
        inference->posterior = posterior;
        return life_reference_posterior(posterior, model, inference->found, inference->arena) &&
               life_allow_for_next_failure(inference);
    }
    if (model->problem->sample.specimen_count > MOST_PROFILED_ROWS) {
        inference->posterior = posterior;
        return life_normal_posterior(posterior, model, inference->found, inference->arena);
    }
    return true;
}

static void fit_life(Fit *fit, const Problem *problem, Distribution distribution, Effort effort)
{
    /* Bounds and workings go by the campaign's own rows. */
    Problem fitted = *problem;
    if (effort == EFFORT_ESTIMATES) {
        const size_t stress_count = problem->model.stress_count;
        fitted.sample = distribution == DISTRIBUTION_LOGNORMAL
                            ? sample_merged_lognormal(&problem->sample, stress_count, fit->arena)
                            : sample_merged(&problem->sample, stress_count, fit->arena);
    }
    LifeModel model = life_model_new(&fitted, distribution, fit->arena);
    LifeMaximum found;
    life_maximise(&found, &model, fit->arena);
    if (found.reason.code != NULL) {
        fit_not_identifiable(fit, found.reason);
        return;
    }

    fit->log_likelihood = found.maximum.value;
    fit->fitted_count = model.objective.dimension;
    LifeInference inference = {.model = &model, .law = found.law, .found = &found};
    if (effort == EFFORT_ESTIMATES) {
        life_report(fit, &inference, effort);
        return;
    }

    /* Only a deciding fit keeps its posterior, which can take megabytes. */
    inference.arena = effort == EFFORT_DECIDING ? fit->arena : arena_new();
    if (!add_posterior(&inference) || !life_report(fit, &inference, effort)) {
        fit_not_identifiable(fit, (Remark){.code = "no-bounds"});
    }
    if (inference.arena != fit->arena) {
        arena_free(inference.arena);
    }
}

static void fit_lognormal(Fit *fit, const Problem *problem, Effort effort)
{
    fit_life(fit, problem, DISTRIBUTION_LOGNORMAL, effort);
}

static void fit_weibull(Fit *fit, const Problem *problem, Effort effort)
{
    fit_life(fit, problem, DISTRIBUTION_WEIBULL, effort);
}

static void fit_exponential(Fit *fit, const Problem *problem, Effort effort)
{
    fit_life(fit, problem, DISTRIBUTION_EXPONENTIAL, effort);
}

static void fit_loglogistic(Fit *fit, const Problem *problem, Effort effort)
{
    fit_life(fit, problem, DISTRIBUTION_LOGLOGISTIC, effort);
}

static void fit_normal(Fit *fit, const Problem *problem, Effort effort)
{
    fit_life(fit, problem, DISTRIBUTION_NORMAL, effort);
}

static Remark any_campaign_obstacle(const Problem *problem)
{
    return problem_is_life(problem) ? life_service_obstacle(problem)
                                    : strength_cycles_obstacle(problem);
}

const Estimator life_lognormal_estimator = {
    .name = "life-lognormal",
    .obstacle = any_campaign_obstacle,
    .fit = fit_lognormal,
    .decider = &lognormal_life_decider,
};

const Estimator life_weibull_estimator = {
    .name = "life-weibull",
    .obstacle = any_campaign_obstacle,
    .fit = fit_weibull,
    .decider = &weibull_life_decider,
};

const Estimator life_exponential_estimator = {
    .name = "life-exponential",
    .obstacle = life_service_obstacle,
    .fit = fit_exponential,
    .decider = &weibull_life_decider,
};

const Estimator life_loglogistic_estimator = {
    .name = "life-loglogistic",
    .obstacle = life_service_obstacle,
    .fit = fit_loglogistic,
    .decider = &loglogistic_life_decider,
};

const Estimator life_normal_estimator = {
    .name = "life-normal",
    .obstacle = life_one_condition_obstacle,
    .fit = fit_normal,
};

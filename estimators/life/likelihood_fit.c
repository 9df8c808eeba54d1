/* The location-scale life models, by maximum likelihood. Meeker and Escobar (1998), chapters 8 and
 * 19. docs/validation.md gives its measured accuracy. */
#include "estimators/core/merged_sample.h"
#include "estimators/life/estimates.h"
#include "estimators/life/estimators.h"
#include "estimators/life/next_failure.h"
#include "estimators/risk/sampled_service.h"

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

void life_fit_by_likelihood(Fit *fit, const Problem *problem, Effort effort)
{
    const Distribution distribution = life_assumed_distribution(fit->estimator, problem);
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

    /* A posterior can take megabytes, so it is kept only where it will be asked again. */
    const bool is_kept = effort == EFFORT_DECIDING || service_is_sampled(&problem->target.service);
    inference.arena = is_kept ? fit->arena : arena_new();
    if (!add_posterior(&inference) || !life_report(fit, &inference, effort)) {
        fit_not_identifiable(fit, (Remark){.code = "no-bounds"});
    }
    if (inference.arena != fit->arena) {
        arena_free(inference.arena);
    }
}

#include "estimators/core/estimator.h"

enum {
    /* A fit's working arrays grow with the rows, and a verdict takes dozens of fits. From here on
     * they are worth freeing at once; below, the copy would slow a simulation. */
    MANY_ROWS = 1000,
};

Fit estimator_run(const Estimator *estimator, const Problem *problem, Effort effort, Arena *arena)
{
    Fit fit = fit_new(arena);
    fit.estimator = estimator;
    fit.reason = estimator->obstacle(problem);
    if (fit.reason.code != NULL) {
        fit.status = FIT_NOT_APPLICABLE;
        return fit;
    }
    if (problem->sample.specimen_count < MANY_ROWS) {
        estimator->fit(&fit, problem, effort);
        return fit;
    }
    Arena *scratch = arena_new();
    fit.arena = fit.record.arena = scratch;
    estimator->fit(&fit, problem, effort);
    const KeptIndex *kept = effort == EFFORT_DECIDING ? fit.kept_index : NULL;
    fit = fit_copy(&fit, arena);
    fit.kept_index = kept != NULL && kept->copy != NULL ? kept->copy(kept, arena) : NULL;
    arena_free(scratch);
    return fit;
}

Estimate estimator_index_again(const Fit *fit, const Problem *varied, Effort effort, Arena *arena)
{
    if (fit->kept_index != NULL && fit_has_bounds(fit)) {
        return fit->kept_index->under(fit->kept_index, varied, effort, arena);
    }
    return estimator_run(fit->estimator, varied, effort, arena).reliability_index;
}

bool estimator_can_decide(const Estimator *estimator, const Problem *problem)
{
    const CampaignKind kind = problem_kind(problem);
    const Decider *decider = estimator->decider;
    return decider != NULL && (decider->assumes_no_distribution || decider->campaigns == kind);
}

bool estimator_is_among(const Estimator *estimator, const Estimator *const *list)
{
    while (*list != NULL && *list != estimator) {
        list++;
    }
    return *list != NULL;
}

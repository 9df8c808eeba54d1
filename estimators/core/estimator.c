#include "estimators/core/estimator.h"

Fit estimator_run(const Estimator *estimator, const Problem *problem, Effort effort, Arena *arena)
{
    Fit fit = fit_new(arena);
    fit.reason = estimator->obstacle(problem);
    if (fit.reason.code != NULL) {
        fit.status = FIT_NOT_APPLICABLE;
        return fit;
    }
    estimator->fit(&fit, problem, effort);
    return fit;
}

bool estimator_can_decide(const Estimator *estimator, const Problem *problem)
{
    const CampaignKind kind = problem_is_life(problem) ? CAMPAIGNS_LIFE : CAMPAIGNS_STRENGTH;
    const Decider *decider = estimator->decider;
    return decider != NULL && (decider->assumes_no_distribution || decider->campaigns == kind);
}

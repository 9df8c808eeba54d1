/* Maximum likelihood on the cycles of failures and run-outs, with the slope as the model says. It
 * is set out in docs/methods.md, and docs/validation.md gives its accuracy. */
#include <math.h>

#include "estimators/strength/estimators.h"
#include "estimators/strength/likelihood_fit.h"

static Remark obstacle(const Problem *problem)
{
    const bool adds_known_cv = problem->sample.kind == SAMPLE_SUMMARY && !isnan(problem->model.cv);
    return adds_known_cv ? strength_campaign_obstacle(problem) : strength_cycles_obstacle(problem);
}

static void fit_strength(Fit *fit, const Problem *problem, Effort effort)
{
    strength_fit_by_likelihood(fit, problem, &problem->sample, effort);
}

const Estimator strength_mle_estimator = {
    .name = "strength-mle",
    .obstacle = obstacle,
    .fit = fit_strength,
    .decider = &strength_decider,
    .assumes_line = true,
};

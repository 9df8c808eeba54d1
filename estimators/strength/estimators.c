#include "estimators/strength/estimators.h"

#include "estimators/risk/stress_strength.h"

const Estimator *const strength_estimators[] = {
    &dixon_mood_estimator,   &probit_estimator,     &equivalent_strength_estimator,
    &strength_mle_estimator, &free_slope_estimator, &double_estimate_estimator,
    &robust_estimator,       &no_failure_estimator, NULL,
};

static double index_at(const Problem *problem, const Fit *fit, double mean, double sd)
{
    (void)fit;
    const Population strength = population_from_moments(problem->model.distribution, mean, sd);
    const ServiceLoad load = service_load_of(&problem->target);
    return stress_strength_index(&strength, &load, PRECISION_FULL);
}

const Decider strength_decider = {
    .campaigns = CAMPAIGNS_STRENGTH, .mean = "mean", .sd = "sd", .index_at = index_at};

Remark strength_campaign_obstacle(const Problem *problem)
{
    return (Remark){.code = problem_is_life(problem) ? "needs-strength-campaign" : NULL};
}

Remark strength_cycles_obstacle(const Problem *problem)
{
    if (problem_is_life(problem)) {
        return strength_campaign_obstacle(problem);
    }
    if (problem->sample.kind == SAMPLE_SUMMARY) {
        return (Remark){.code = "needs-specimens"};
    }
    return (Remark){.code = problem->sample.kind == SAMPLE_PASS_FAIL ? "needs-cycles" : NULL};
}

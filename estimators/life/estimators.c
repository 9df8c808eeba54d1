#include "estimators/life/estimators.h"

#include <math.h>

#include "estimators/life/estimates.h"
#include "estimators/life/model.h"
#include "estimators/strength/estimators.h"

Remark any_campaign_obstacle(const Problem *problem)
{
    return problem_is_life(problem) ? life_service_obstacle(problem)
                                    : strength_cycles_obstacle(problem);
}

#define DECIDING_FIT .fit = life_fit_by_likelihood, .decider = &life_decider, .assumes_line = true

const Estimator life_lognormal_estimator = {"life-lognormal", any_campaign_obstacle, DECIDING_FIT};
const Estimator life_weibull_estimator = {"life-weibull", any_campaign_obstacle, DECIDING_FIT};
const Estimator life_exponential_estimator = {"life-exponential", life_service_obstacle,
                                              DECIDING_FIT};
static const Estimator life_loglogistic_estimator = {"life-loglogistic", life_service_obstacle,
                                                     DECIDING_FIT};
const Estimator life_normal_estimator = {"life-normal", life_one_condition_obstacle,
                                         .fit = life_fit_by_likelihood};

const Estimator *const life_estimators[] = {
    &life_lognormal_estimator,      &life_weibull_estimator,
    &life_exponential_estimator,    &life_normal_estimator,
    &life_weibull3_estimator,       &life_loglogistic_estimator,
    &life_limited_estimator,        &life_mixture_estimator,
    &competing_modes_estimator,     &constant_rate_estimator,
    &success_run_estimator,         &kaplan_meier_estimator,
    &life_semiparametric_estimator, NULL,
};

static const Estimator *const life_distribution_estimators[DISTRIBUTION_COUNT] = {
    [DISTRIBUTION_NORMAL] = &life_normal_estimator,
    [DISTRIBUTION_LOGNORMAL] = &life_lognormal_estimator,
    [DISTRIBUTION_WEIBULL] = &life_weibull_estimator,
    [DISTRIBUTION_EXPONENTIAL] = &life_exponential_estimator,
    [DISTRIBUTION_LOGLOGISTIC] = &life_loglogistic_estimator,
};

const Estimator *life_estimator_of(Distribution distribution)
{
    return life_distribution_estimators[distribution];
}

const Estimator *campaign_model_estimator(const Problem *problem)
{
    return problem_is_life(problem) ? life_estimator_of(problem->model.distribution)
                                    : &strength_mle_estimator;
}

Remark life_campaign_obstacle(const Problem *problem)
{
    if (!problem_is_life(problem)) {
        return (Remark){.code = "needs-life-campaign"};
    }
    return (Remark){.code = problem->sample.kind != SAMPLE_CYCLES ? "needs-cycles" : NULL};
}

Remark life_service_obstacle(const Problem *problem)
{
    if (problem_is_life(problem) && life_service_scatters(problem) &&
        model_load_stress(&problem->model) == NULL) {
        return (Remark){.code = "needs-power-law"};
    }
    return life_campaign_obstacle(problem);
}

Remark life_known_acceleration_obstacle(const Problem *problem)
{
    const Remark obstacle = life_service_obstacle(problem);
    if (obstacle.code != NULL || life_knows_acceleration(problem)) {
        return obstacle;
    }
    return (Remark){.code = "needs-known-acceleration"};
}

Remark life_one_condition_obstacle(const Problem *problem)
{
    if (life_campaign_obstacle(problem).code == NULL && !life_has_one_condition(problem)) {
        return (Remark){.code = "needs-one-condition"};
    }
    return life_known_acceleration_obstacle(problem);
}

Distribution life_assumed_distribution(const Estimator *estimator, const Problem *problem)
{
    for (Distribution each = 0; each < DISTRIBUTION_COUNT; each++) {
        if (estimator == life_distribution_estimators[each]) {
            return each;
        }
    }
    if (estimator == &constant_rate_estimator) {
        return isnan(problem->model.shape) ? DISTRIBUTION_EXPONENTIAL : DISTRIBUTION_WEIBULL;
    }
    return problem->model.distribution;
}

bool life_assumes_shape(const Estimator *estimator, const Problem *problem)
{
    if (estimator == &success_run_estimator) {
        return false;
    }
    const Distribution distribution = life_assumed_distribution(estimator, problem);
    const bool has_prior = estimator->uses_priors && (priors_have(&problem->priors, PRIOR_SHAPE) ||
                                                      priors_have(&problem->priors, PRIOR_SCALE));
    return distribution == DISTRIBUTION_EXPONENTIAL ||
           (distribution == DISTRIBUTION_WEIBULL && !isnan(problem->model.shape) && !has_prior);
}

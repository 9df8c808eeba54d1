#include "estimators/verdict/choice.h"

#include <math.h>

#include "estimators/catalogue.h"
#include "estimators/life/estimators.h"
#include "estimators/sn/estimators.h"
#include "estimators/strength/equivalent_strength.h"
#include "estimators/strength/estimators.h"

static const Estimator *usual_life_estimator(const Problem *problem)
{
    if (!isnan(model_known_shape(&problem->model)) && sample_failures(&problem->sample) == 0) {
        return &constant_rate_estimator;
    }
    const bool modes_compete = problem->model.modes == MODES_COMPETING &&
                               sample_failures(&problem->sample) > 0 &&
                               problem->sample.mode_count != 1;
    return modes_compete ? &competing_modes_estimator : campaign_model_estimator(problem);
}

/* Without a slope, the cycles of a staircase say nothing of the strength at its run-out. */
static bool is_judged_on_outcomes(const Problem *problem)
{
    return problem->sample.kind == SAMPLE_PASS_FAIL ||
           (problem->sample.kind == SAMPLE_CYCLES && problem->protocol.type == PROTOCOL_STAIRCASE &&
            problem->model.slope_is_default && problem->model.slope.kind == SLOPE_RANGE);
}

const Estimator *decision_usual_estimator(const Problem *problem)
{
    if (problem_is_life(problem)) {
        return usual_life_estimator(problem);
    }
    if (sample_size(&problem->sample) > 0 && no_failure_estimator.obstacle(problem).code == NULL) {
        return &no_failure_estimator;
    }
    if (is_judged_on_outcomes(problem)) {
        return &probit_estimator;
    }

    const Model *model = &problem->model;
    const bool is_plain = model->distribution == DISTRIBUTION_NORMAL &&
                          model->scatter == SCATTER_CONSTANT_CV && isnan(model->cv);
    if (problem->sample.kind == SAMPLE_SUMMARY ||
        (is_plain && equivalent_strength_obstacle(problem).code == NULL)) {
        return &equivalent_strength_estimator;
    }
    return &strength_mle_estimator;
}

const Estimator *decision_estimator(const Problem *problem)
{
    const char *chosen = problem->chosen_estimator;
    return chosen != NULL ? estimator_named(chosen) : decision_usual_estimator(problem);
}

bool decision_rests_on_slope(const Problem *problem)
{
    const Estimator *estimator = decision_estimator(problem);
    if (problem->model.slope.kind == SLOPE_FITTED || estimator == &free_slope_estimator) {
        return false;
    }
    if (estimator->uses_priors && priors_have(&problem->priors, PRIOR_SLOPE)) {
        return false;
    }
    if (problem->target.service.source == SERVICE_FROM_HISTORIES) {
        return true;
    }
    if (problem_is_life(problem)) {
        return model_load_stress(&problem->model) != NULL;
    }
    return problem->sample.kind == SAMPLE_CYCLES && estimator != &probit_estimator &&
           estimator != &dixon_mood_estimator && estimator->decider != &curve_decider;
}

Problem problem_as_assumed(const Problem *problem, const Estimator *estimator)
{
    Problem assumed = *problem;
    assumed.model.other_distribution_count = 0;
    if (problem_is_life(problem)) {
        assumed.model.distribution = life_assumed_distribution(estimator, problem);
    }
    return assumed;
}

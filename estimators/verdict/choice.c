/* Which estimator decides. It follows from the campaign, never from which result looks best. */
#include <math.h>

#include "estimators/catalogue.h"
#include "estimators/life/campaign_model.h"
#include "estimators/life/estimators.h"
#include "estimators/strength/equivalent_strength.h"
#include "estimators/strength/estimators.h"
#include "estimators/verdict/decision.h"

static const Estimator *usual_life_estimator(const Problem *problem)
{
    const bool knows_shape = !isnan(model_known_shape(&problem->model));
    return knows_shape && sample_failures(&problem->sample) == 0
               ? &constant_rate_estimator
               : campaign_model_estimator(problem);
}

const Estimator *decision_usual_estimator(const Problem *problem)
{
    if (problem_is_life(problem)) {
        return usual_life_estimator(problem);
    }
    if (problem->sample.kind == SAMPLE_PASS_FAIL) {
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
    if (estimator->uses_priors && problem->priors.of[PRIOR_SLOPE].source != PRIOR_ABSENT) {
        return false;
    }
    if (problem->target.service.source == SERVICE_FROM_HISTORIES) {
        return true;
    }
    if (problem_is_life(problem)) {
        return model_load_stress(&problem->model) != NULL;
    }
    return problem->sample.kind == SAMPLE_CYCLES && estimator != &probit_estimator &&
           estimator != &dixon_mood_estimator;
}

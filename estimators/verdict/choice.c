#include "estimators/verdict/choice.h"

#include "estimators/catalogue.h"
#include "estimators/life/estimators.h"
#include "estimators/strength/estimators.h"
#include "estimators/verdict/question.h"

const Estimator *decision_usual_estimator(const Problem *problem)
{
    return question_of(problem)->usual_estimator(problem);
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
    return problem->target.service.source == SERVICE_FROM_HISTORIES ||
           question_of(problem)->uses_slope(problem, estimator);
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

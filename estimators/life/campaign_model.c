#include "estimators/life/campaign_model.h"

#include "estimators/life/estimators.h"
#include "estimators/strength/estimators.h"

const Estimator *campaign_model_estimator(const Problem *problem)
{
    return problem_is_life(problem) ? life_distribution_estimators[problem->model.distribution]
                                    : &strength_mle_estimator;
}

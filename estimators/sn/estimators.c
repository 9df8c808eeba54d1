#include "estimators/sn/estimators.h"

#include "estimators/sn/field.h"
#include "estimators/sn/fitting.h"
#include "estimators/strength/estimators.h"

const Estimator *const sn_estimators[] = {
    &basquin_estimator,      &stromeyer_estimator,        &bastenaire_estimator, &stussi_estimator,
    &random_limit_estimator, &castillo_canteli_estimator, &knee_estimator,       NULL,
};

/* A mean and an sd do not fix a curve's strength, so no limit on them follows from the risk. */
const Decider curve_decider = {.campaigns = CAMPAIGNS_STRENGTH, .mean = "mean", .sd = "sd"};

Remark sn_obstacle(const Problem *problem)
{
    const Remark obstacle = strength_cycles_obstacle(problem);
    if (obstacle.code == NULL && !field_is_constant_amplitude(&problem->sample)) {
        return (Remark){.code = "needs-constant-amplitude"};
    }
    return obstacle;
}

void sn_fit(Fit *fit, const Problem *problem, Effort effort)
{
    curve_fit(fit, fit->estimator->curve, problem, effort);
}

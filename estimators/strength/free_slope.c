/* The strength likelihood with the slope always fitted, and a test of the stated slope. Its method
 * and accuracy are those of strength_mle.c. */
#include <math.h>

#include "estimators/strength/assumption_tests.h"
#include "estimators/strength/estimators.h"
#include "estimators/strength/likelihood_fit.h"

static void fit_free_slope(Fit *fit, const Problem *problem, Effort effort)
{
    Problem freed = *problem;
    freed.model.slope = slope_fitted();
    strength_fit_by_likelihood(fit, &freed, &freed.sample, effort);
    if (effort < EFFORT_FULL) {
        return;
    }

    const AssumptionTest test = assumption_test_slope(problem, fit->arena);
    if (!isnan(test.p_value)) {
        record_number(&fit->record, "slope_test.stated", test.stated);
        record_number(&fit->record, "slope_test.fitted", test.fitted);
        record_number(&fit->record, "slope_test.statistic", test.statistic);
        record_number(&fit->record, "slope_test.p_value", test.p_value);
    }
}

const Estimator free_slope_estimator = {
    .name = "free-slope",
    .obstacle = strength_cycles_obstacle,
    .fit = fit_free_slope,
    .decider = &strength_decider,
    .assumes_line = true,
};

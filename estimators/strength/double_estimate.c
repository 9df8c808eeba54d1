/* The lower of two means, one at the stated slope and one at the fitted slope, with the sd of the
 * former: a guard against a stated slope that flatters the part. */
#include <math.h>

#include "estimators/strength/equivalent_strength.h"
#include "estimators/strength/estimators.h"

static void fit_double_estimate(Fit *fit, const Problem *problem, Effort effort)
{
    const Fit free_slope =
        estimator_run(&free_slope_estimator, problem, EFFORT_ESTIMATES, fit->arena);
    if (free_slope.status != FIT_OK) {
        fit_not_identifiable(fit, free_slope.reason);
        return;
    }

    Summary summary = equivalent_strength_summary(problem, fit->arena);
    const double free_mean = fit_parameter(&free_slope, "mean").estimate;
    record_number(&fit->record, "workings.stated_slope_mean", summary.mean);
    record_number(&fit->record, "workings.free_slope_mean", free_mean);

    summary.mean = fmin(summary.mean, free_mean);
    equivalent_strength_fit_summary(fit, problem, &summary, effort);
    if (fit->bounds_method != NULL) {
        fit->bounds_method = "exact-shifted";
    }
}

const Estimator double_estimate_estimator = {
    .name = "double-estimate",
    .obstacle = equivalent_strengths_obstacle,
    .fit = fit_double_estimate,
    .decider = &strength_decider,
    .assumes_line = true,
};

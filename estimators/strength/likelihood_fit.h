/* A maximum-likelihood fit of the strength, with bounds from the reference posterior. Those of
 * pass/fail trials are left to probit_bounds.h. */
#pragma once

#include "estimators/core/estimator.h"

/* `sample` is the problem's own, or its pass/fail trials. Even where the search ends on the edge of
 * a range or finds no maximum, the record has the "highest_log_likelihood" that it met, with the
 * "likeliest_cv" and "likeliest_slope" there: enough to reject a stated value. */
void strength_fit_by_likelihood(Fit *fit, const Problem *problem, const Sample *sample,
                                Effort effort);

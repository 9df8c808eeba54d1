/* What every strength estimator reports, and how a posterior bounds it. */
#pragma once

#include "estimators/core/estimator.h"
#include "estimators/core/population.h"
#include "estimators/core/posterior.h"

/* No test resolves a scatter this small: the results are equal but for rounding. */
#define LEAST_CV 1e-7

typedef struct {
    Estimate mean;
    Estimate sd;
    Estimate cv;
    Estimate index;
} StrengthEstimates;

typedef struct {
    Posterior grid;
    const Population *populations; /* at each point that carries weight */
} StrengthPosterior;

/* With no bounds yet. */
StrengthEstimates strength_estimates_at(const Problem *problem, const Population *strength);

/* The reliability index at each point. */
const double *strength_indices(const Problem *problem, const StrengthPosterior *posterior,
                               Arena *arena);

/* Sets the bounds that are still NAN, and for the deciding estimator records the band of the
 * probability plot. False if one of them has no finite value. */
bool strength_bound(StrengthEstimates *estimates, Fit *fit, const Problem *problem,
                    const StrengthPosterior *posterior, Effort effort);

/* Sets Fit.kept_index. The posterior is in the fit's arena, and owes nothing to the target. */
void strength_keep_index(Fit *fit, const Population *estimate, const StrengthPosterior *posterior);

/* Bounds from the standard errors of mean and sd, taken as independent, with ln sd normal. */
bool strength_bound_by_errors(StrengthEstimates *estimates, Fit *fit, const Problem *problem,
                              double quantile, Effort effort);

void strength_report(Fit *fit, const StrengthEstimates *estimates);

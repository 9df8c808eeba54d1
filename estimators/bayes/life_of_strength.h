/* bayes-life on a strength campaign, whose priors are on the strength and not on the life. */
#pragma once

#include "estimators/core/estimator.h"

/* The problem must have cycles, and a prior that the estimator `bayes` can use. */
void bayes_fit_life_of_strength(Fit *fit, const Problem *stated, Effort effort);

/* The posterior of a deciding life fit, kept to answer later questions for a hundredth of the cost
 * of integrating it again: the fit without one specimen, and bounds at another life. */
#pragma once

#include "estimators/life/inference.h"

/* Sets Fit.kept, if the inference has a posterior. Its grids and laws must be in the fit's arena.
 */
void life_keep_posterior(Fit *fit, const LifeInference *inference);

/* A bound on the standard value z of that life. NAN unless this life fit has kept its posterior. */
double life_kept_score_bound(const Fit *fit, double life, Side side);

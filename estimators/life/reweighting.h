/* A life fit without one specimen, found by reweighting its posterior, which costs a hundredth of
 * integrating it again. */
#pragma once

#include "estimators/life/inference.h"

/* Sets Fit.reweighting, where the posterior is costly. The posterior's grid and laws must be in the
 * fit's arena. */
void life_offer_reweighting(Fit *fit, const LifeInference *inference);

/* From what is known of a life law to a Fit. */
#pragma once

#include "estimators/core/estimator.h"
#include "estimators/life/inference.h"

/* Adds the parameters and the reliability index, and from EFFORT_FULL on the workings and curves.
 * False if a bound that a verdict needs could not be found. */
bool life_report(Fit *fit, const LifeInference *inference, Effort effort);

/* For an estimator that fits no coefficient. */
void life_add_stated_slope(Fit *fit, const Model *model);

/* The law that a FIT_OK life fit reported. */
LifeLaw life_law_of_fit(const Fit *fit, const Model *model, Distribution distribution);

/* From responses to lives, with the delta method's standard error. */
Estimate life_from_response(const LifeLaw *law, Estimate response);

Estimate life_shape_of(Estimate scale);

/* The verdict on mean_life and scale, under the distribution that the estimator assumes. */
extern const Decider life_decider;

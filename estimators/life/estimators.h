/* The estimators of life. */
#pragma once

#include "estimators/core/estimator.h"

extern const Estimator life_lognormal_estimator;
extern const Estimator life_weibull_estimator;
extern const Estimator life_exponential_estimator;
extern const Estimator life_limited_estimator;
extern const Estimator life_mixture_estimator;
extern const Estimator competing_modes_estimator;
extern const Estimator life_normal_estimator;
extern const Estimator life_weibull3_estimator;
extern const Estimator constant_rate_estimator;
extern const Estimator success_run_estimator;
extern const Estimator kaplan_meier_estimator;
extern const Estimator life_semiparametric_estimator;

/* Ends in NULL. */
extern const Estimator *const life_estimators[];

/* The maximum-likelihood fit of a life with that distribution. */
const Estimator *life_estimator_of(Distribution distribution);

/* The maximum-likelihood fit of the campaign's own model, be it of strength or of life. */
const Estimator *campaign_model_estimator(const Problem *problem);

/* The `fit` of each life distribution's estimator, which takes its distribution from the fit's
 * estimator. */
void life_fit_by_likelihood(Fit *fit, const Problem *problem, Effort effort);

Remark life_campaign_obstacle(const Problem *problem);

/* Also of a life campaign, as are the next. */
Remark life_known_acceleration_obstacle(const Problem *problem);
Remark life_one_condition_obstacle(const Problem *problem);

/* A service load that scatters acts on life only through a power law. */
Remark life_service_obstacle(const Problem *problem);

/* Of a fit that takes the cycles of a strength campaign as lives too. */
Remark any_campaign_obstacle(const Problem *problem);

/* For success-run, which assumes none, the campaign's. */
Distribution life_assumed_distribution(const Estimator *estimator, const Problem *problem);

/* It takes the Weibull shape as known: model.shape, or 1 for an exponential life. */
bool life_assumes_shape(const Estimator *estimator, const Problem *problem);

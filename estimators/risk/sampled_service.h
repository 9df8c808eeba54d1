/* Bounds that allow for a service load which is known only from a sample of customers. */
#pragma once

#include "estimators/core/estimator.h"

/* Whether the bounds must allow for it. The service load must be settled. */
bool service_is_sampled(const Service *service);

/* The chance that the service load exceeds `value`; if it is sampled, a lower bound of that. */
double service_least_exceedance(const Target *target, double value);

/* estimator_run, with the bounds of a deciding estimator's reliability index widened by the
 * customers' sampling error. Those that it gave itself are recorded as `exact_service.lower` and
 * `exact_service.upper`. It costs three more fits. */
Fit sampled_service_fit(const Estimator *estimator, const Problem *problem, Effort effort,
                        Arena *arena);

/* Which estimator decides. It follows from the campaign and from which models the results allow,
 * never from which verdict looks best. */
#pragma once

#include "estimators/core/estimator.h"

/* The estimator that follows from the kind of campaign, whatever `chosen_estimator` says. */
const Estimator *decision_usual_estimator(const Problem *problem);

/* `chosen_estimator`, or else that one. */
const Estimator *decision_estimator(const Problem *problem);

/* Whether the verdict takes the slope as given, and would differ at another. */
bool decision_rests_on_slope(const Problem *problem);

/* The problem with the distribution that the estimator assumes, and no list of others. */
Problem problem_as_assumed(const Problem *problem, const Estimator *estimator);

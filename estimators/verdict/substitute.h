/* Where the results themselves call for another estimator than the campaign's usual one. */
#pragma once

#include "estimators/core/estimator.h"

/* The estimator that takes the usual one's place, or NULL. It may add a finding that says why. */
const Estimator *substitute_estimator(const Problem *problem, Remarks *findings, Arena *arena);

/* Where the results show a fatigue limit, a straight S-N line must not decide: it takes the gap
 * between the last failures and the run-outs for scatter, or passes above the knee. */
#pragma once

#include "estimators/core/estimator.h"

/* NULL where the line may decide. Else the estimator that takes its place, with a finding that says
 * why. It costs about a millisecond, and nothing for a campaign without run-outs at one load. */
const Estimator *bend_estimator(const Problem *problem, Arena *arena, Remarks *findings);

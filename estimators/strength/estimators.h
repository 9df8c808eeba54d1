/* The estimators of the strength at Target.cycles. */
#pragma once

#include "estimators/core/estimator.h"

extern const Estimator dixon_mood_estimator;
extern const Estimator probit_estimator;
extern const Estimator equivalent_strength_estimator;
extern const Estimator strength_mle_estimator;
extern const Estimator free_slope_estimator;
extern const Estimator double_estimate_estimator;
extern const Estimator robust_estimator;
extern const Estimator no_failure_estimator;

extern const Estimator *const strength_estimators[];

/* How the verdict reads any of them. */
extern const Decider strength_decider;

/* The obstacles that several of them share. */
Remark strength_campaign_obstacle(const Problem *problem);
Remark strength_cycles_obstacle(const Problem *problem);

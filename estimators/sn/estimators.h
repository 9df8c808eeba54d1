/* The S-N curves: life against load, from tests at constant amplitude. */
#pragma once

#include "estimators/core/estimator.h"

extern const Estimator basquin_estimator;
extern const Estimator knee_estimator;
extern const Estimator stromeyer_estimator;
extern const Estimator bastenaire_estimator;
extern const Estimator stussi_estimator;
extern const Estimator random_limit_estimator;
extern const Estimator castillo_canteli_estimator;

extern const Estimator *const sn_estimators[];

extern const Decider curve_decider;

/* The obstacle that all of them share. */
/* The `fit` of an estimator that has nothing to add to that of its curve. */
void sn_fit(Fit *fit, const Problem *problem, Effort effort);

Remark sn_obstacle(const Problem *problem);

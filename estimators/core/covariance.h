/* The covariance matrix of a likelihood fit's parameters, for results.json. */
#pragma once

#include "estimators/core/profile.h"

/* Starts as all zero but for the profile. */
typedef struct {
    const Profile *profile;
    const char *names[MAX_PARAMETERS];
    double gradients[MAX_PARAMETERS][MAX_PARAMETERS];
    size_t count;
} Covariance;

/* `quantity` is any rising function of the fit's parameter of that name, such as its logarithm. */
void covariance_add(Covariance *covariance, const char *name, const Estimand *estimand);

/* The same where that function is one of the model's coordinates. */
void covariance_add_axis(Covariance *covariance, const char *name, size_t axis);

/* Records covariance.ROW.COLUMN for those that the fit has given a standard error. */
void covariance_record(Fit *fit, const Covariance *covariance);

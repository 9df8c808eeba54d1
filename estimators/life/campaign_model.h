/* Which estimator stands for the campaign's model, whichever decides. */
#pragma once

#include "estimators/core/estimator.h"

/* The maximum-likelihood fit of the campaign's own model, be it of strength or of life. */
const Estimator *campaign_model_estimator(const Problem *problem);

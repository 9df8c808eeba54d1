/* The one routine that fits an S-N curve and reports it. */
#pragma once

#include "estimators/core/estimator.h"
#include "estimators/sn/bounds.h"

/* Gives the region for further bounds, or NULL if the curve is not identifiable. */
CurveRegion *curve_fit(Fit *fit, const Curve *curve, const Problem *problem, Effort effort);

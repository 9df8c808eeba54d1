/* V = (ln N − B)(ln S − C) follows a Weibull distribution with a threshold λ ≥ 0, a scale δ and a
 * shape β, so every quantile curve is a hyperbola. Castillo and Fernández-Canteli (2009). */
#pragma once

#include "estimators/sn/curve.h"

enum {
    LAW_LOG_LEAST_LIFE = LAW_LOG_A,
    LAW_THRESHOLD = LAW_SLOPE,
    LAW_LOG_LIMIT = LAW_LIMIT,
    LAW_LOG_SHAPE,
};

extern const CurveScatter castillo_canteli_scatter;

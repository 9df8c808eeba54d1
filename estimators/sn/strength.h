/* The strength at Target.cycles that a curve implies, and the risk that the service load exceeds
 * it. */
#pragma once

#include "estimators/sn/surface.h"

CurveProperty property_log_mean_strength(const Target *target);
CurveProperty property_log_strength_sd(const Target *target);

/* The load under which the share Φ(score) has failed by then. */
CurveProperty property_log_load(double log_cycles, double score);

/* Held between −8 and 40, like that of a strength estimator. */
CurveProperty property_reliability_index(const Target *target);

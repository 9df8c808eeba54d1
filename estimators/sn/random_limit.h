/* The random fatigue limit of Pascual and Meeker (Technometrics 41, 1999): Stromeyer's curve, with
 * a limit whose logarithm is normal from part to part. */
#pragma once

#include "estimators/sn/curve.h"

extern const CurveScatter random_limit_scatter;

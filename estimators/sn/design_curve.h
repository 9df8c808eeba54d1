/* The design curve of Basquin's line: at each load, the life that 95 % of parts exceed, at the
 * target's confidence. */
#pragma once

#include "estimators/core/fit.h"
#include "estimators/sn/maximum.h"

void design_curve_record(Record *record, const CurveMaximum *line, const Target *target);

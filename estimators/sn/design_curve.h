/* The design curve: the lives that a share of parts exceed, at the target's confidence at each
 * point. Under a fixed service load that share is the target's survival, and otherwise 95 %. */
#pragma once

#include "estimators/sn/bounds.h"

/* `design_curve`, with `points` to draw and a `table` by life. */
void design_curve_record(Record *record, CurveRegion *region, const Target *target);

/* The maximum of a curve's likelihood, found from the data alone, or the reason why there is none.
 */
#pragma once

#include "estimators/core/remark.h"
#include "estimators/sn/surface.h"

typedef struct {
    Remark reason; /* no code if the curve is identifiable */
    Surface surface;
    Maximum maximum;
    CurveLaw law;
} CurveMaximum;

/* `field` must outlive the result. */
void curve_maximise(CurveMaximum *found, const Curve *curve, const SnField *field, Arena *arena);

/* How well a fitted curve agrees with the results. */
#pragma once

#include "estimators/core/fit.h"
#include "estimators/sn/curve.h"

/* `load_rmse`, `low_failures` and `residuals`. */
void agreement_record(Record *record, const CurveLaw *law, const SnField *field);

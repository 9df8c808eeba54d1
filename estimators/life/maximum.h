/* The maximum of a life likelihood, found from the data alone, or the reason why there is none. */
#pragma once

#include "estimators/core/remark.h"
#include "estimators/life/model.h"

typedef struct {
    Remark reason;   /* no code if the law is identifiable */
    Maximum maximum; /* its value is −∞ unless the likelihood is bounded and was searched */
    LifeLaw law;
    Coordinate coordinates[MAX_PARAMETERS]; /* of the search, with their limits */
} LifeMaximum;

void life_maximise(LifeMaximum *found, LifeModel *model, Arena *arena);

/* Whether the slope is fitted to step histories, and so is sought only within a range. */
bool life_slope_is_held(const LifeModel *model);

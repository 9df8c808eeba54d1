/* The distinct conditions under which specimens ran. */
#pragma once

#include "estimators/life/inference.h"

enum {
    MOST_LEVELS = 24,
};

typedef struct {
    const double *values; /* of the stresses */
    LifeCondition condition;
    double specimens; /* that ran there at all */
    double failures;  /* that ended there */
} LifeLevel;

typedef struct {
    LifeLevel items[MOST_LEVELS]; /* from the mildest to the harshest under the law */
    size_t count;                 /* 0 without stresses, or where there are too many */
} LifeLevels;

void life_levels(LifeLevels *levels, const LifeModel *model, const LifeLaw *law);

/* The level of a step, or the number of levels if it has none. */
size_t life_level_of(const LifeLevels *levels, const LifeModel *model, const Step *step);

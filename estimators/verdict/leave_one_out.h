/* The criteria with each specimen left out in turn: whether one part makes the verdict. */
#pragma once

#include "estimators/verdict/decision.h"

typedef struct {
    size_t specimen;
    Criteria criteria;
} Omission;

typedef struct {
    const Omission *items;
    size_t count;
} Omissions;

/* Its status and finding are added to the checks. */
Omissions check_leave_one_out(Checks *checks, const Decision *decision, Arena *arena);

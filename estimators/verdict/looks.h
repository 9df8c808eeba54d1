/* When a campaign may be judged. Judging after every result, and stopping at the first pass, would
 * let a borderline part through far more often than the confidence promises. */
#pragma once

#include "estimators/core/problem.h"

typedef struct {
    size_t specimens;
    size_t next_planned; /* specimens at the next look; 0 if there is none */
    bool may_judge;
    bool is_unplanned; /* more specimens than the last look */
    double confidence; /* the looks share 1 − γ equally */
} Look;

Look look_at(const Problem *problem);

/* The same, had the campaign that many specimens. */
Look look_after(const Problem *problem, size_t specimens);

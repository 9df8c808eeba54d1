/* Each group of a campaign fitted on its own, and the groups compared. */
#pragma once

#include "estimators/compare/groups.h"
#include "estimators/verdict/decision.h"

typedef struct {
    size_t specimens;
    size_t failures;
    const Estimator *estimator; /* whose figures stand for the group */
    const Fit *fits; /* in the order of the catalogue; those that are left out do not apply */
} GroupFits;

typedef struct {
    const GroupFits *items; /* in order of appearance */
    size_t count;           /* 0 with a single group, or too many to show */
    GroupComparison comparison;
} Groups;

Groups groups_analyse(const Problem *problem, const Decision *decision, Arena *arena);

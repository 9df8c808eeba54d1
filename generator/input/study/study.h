/* A study file, read and checked: a campaign with a truth in place of results, and with factors. */
#pragma once

#include "estimators/planning/simulation.h"
#include "generator/input/campaign.h"
#include "generator/input/study/cells.h"

typedef struct {
    const FactorValue *factors;
    size_t factor_count;
    Simulation simulation;
} StudyCell;

typedef struct {
    Campaign campaign; /* of the first cell, for what all share: component, units, report, files */
    const StudyCell *cells;
    size_t cell_count;
} Study;

/* Reports every error that it can find, and gives false if there was one. */
bool study_read(Study *study, Arena *arena, CampaignRequest request, Diagnostics *diagnostics);

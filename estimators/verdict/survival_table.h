/* The strength at the target life, or the life in service, that a given share of the parts reaches;
 * and how far the requirement lies from what is proven. */
#pragma once

#include "estimators/verdict/decision.h"

typedef struct {
    const Estimator *estimator; /* the deciding one, or beside a success run the campaign's model */
    /* At survival_levels. Each lower bound holds under every slope and distribution allowed. */
    Estimate rows[SURVIVAL_LEVEL_COUNT];
    /* The factor on the service load, or without a scatter of it on a life campaign's target life,
     * at which the bound on the failure probability would just meet the risk. */
    double margin;
} SurvivalTable;

/* The decision must have been reached with EFFORT_DECIDING. What is not known is NAN. */
SurvivalTable survival_table(const Decision *decision, Arena *arena);

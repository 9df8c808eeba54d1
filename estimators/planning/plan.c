#include "estimators/planning/plan.h"

const char *const plan_goal_names[] = {
    [GOAL_NEXT_LEVEL] = "next-level",   [GOAL_STEP_DOWN] = "step-down",
    [GOAL_D_OPTIMAL] = "d-optimal",     [GOAL_DEMONSTRATION] = "demonstration",
    [GOAL_SAMPLE_SIZE] = "sample-size", [GOAL_PROTOCOL] = "protocol",
};

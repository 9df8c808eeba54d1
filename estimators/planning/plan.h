/* What a campaign's `plan` key asks for. A real number that is absent is NAN. */
#pragma once

#include "estimators/core/span.h"
#include "estimators/planning/rig.h"

typedef enum {
    GOAL_NEXT_LEVEL,
    GOAL_STEP_DOWN,
    GOAL_D_OPTIMAL,
    GOAL_DEMONSTRATION,
    GOAL_SAMPLE_SIZE,
    GOAL_PROTOCOL,
    GOAL_COUNT,
} PlanGoal;

extern const char *const plan_goal_names[GOAL_COUNT];

typedef struct {
    double top_load;
    Span second_load;
    double budget; /* of expected cycles, for all the specimens */
    double nominal;
    double min_failures; /* expected at each level */
} StepDownRequest;

typedef struct {
    Span ranges[MAX_STRESSES];
    size_t batch;
} ConditionsRequest;

typedef struct {
    size_t most_failures;
    double load; /* NAN: that of service */
} DemonstrationRequest;

typedef struct {
    double chance; /* of qualifying */
    size_t most_specimens;
    size_t runs;
    size_t seed;
    Levels levels;
} SampleSizeRequest;

typedef struct {
    double frequency; /* of the rig, in cycles a second */
    double part;
    double hour; /* of the rig */
} Prices;

typedef struct {
    PlanGoal goal;
    const Truth *guess; /* or NULL */
    StepDownRequest step_down;
    ConditionsRequest conditions;
    DemonstrationRequest demonstration;
    SampleSizeRequest sample_size; /* also for GOAL_PROTOCOL */
    Prices prices;
} Plan;

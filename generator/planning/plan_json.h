/* The answer to a campaign's `plan`, as the JSON document that `qualify plan` prints or words. */
#pragma once

#include "estimators/planning/plan.h"
#include "estimators/planning/simulation.h"
#include "estimators/planning/supposition.h"
#include "generator/input/campaign.h"

/* A new reference; NULL after an error, such as a plan that cannot be met. */
json_t *plan_json(const Campaign *campaign, Workforce *workforce, Diagnostics *diagnostics);

/* Takes over `plans`, which has each case's by its name. */
json_t *plan_json_of_component(const Campaign *component, json_t *plans);

/* What each goal's file works from. */
typedef struct {
    const Problem *problem;
    const Plan *plan;
    Supposition supposition; /* unless the goal needs none */
    Workforce *workforce;
    Location location; /* of the `plan` key */
    Arena *arena;
    Diagnostics *diagnostics;
} Planner;

/* Each gives false after an error. */
bool put_step_down(json_t *data, const Planner *planner);
bool put_conditions(json_t *data, const Planner *planner);
bool put_sample_size(json_t *data, const Planner *planner);
bool put_protocol_choice(json_t *data, const Planner *planner);

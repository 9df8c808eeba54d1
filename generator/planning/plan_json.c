#include "generator/planning/plan_json.h"

#include <math.h>

#include "estimators/planning/anchor_proposal.h"
#include "estimators/planning/demonstration.h"
#include "estimators/verdict/looks.h"
#include "generator/planning/study_json.h"
#include "generator/results/names.h"
#include "generator/results/sections.h"

enum {
    PLAN_FORMAT = 1,
};

static bool put_next_level(json_t *data, const Planner *planner)
{
    const Problem *problem = planner->problem;
    const Look look = look_at(problem);
    json_t *next = put_object(data, "next");
    put_count(next, "specimen", look.specimens + 1);
    put_number(next, "load", protocol_next_load(problem));
    put_number(next, "planned_specimens",
               problem->protocol.look_count == 0
                   ? (double)NAN
                   : fmax((double)look.next_planned - (double)look.specimens, 0));
    const bool may_be_judged = look.may_judge && look.specimens > 0 && !isnan(problem->target.risk);
    AnchorProposal proposal = {0};
    if (may_be_judged && protocol_raises_load(problem->protocol.type)) {
        const Decision decision = decision_reach(problem, EFFORT_BOUNDS, planner->arena);
        proposal = anchors_propose(&decision, planner->arena);
    }
    put_anchors(next, problem, &proposal);
    put_flag(data, "has_rule", protocol_has_rule(problem->protocol.type));
    put_rig(put_object(data, "protocol"), &(Simulation){.problem = *problem});
    return true;
}

static bool put_demonstrations(json_t *data, const Planner *planner)
{
    const Problem *problem = planner->problem;
    const DemonstrationRequest *request = &planner->plan->demonstration;
    const Protocol *protocol = &problem->protocol;
    put_number(data, "load", request->load);
    put_number(data, "shape", model_known_shape(&problem->model));
    put_number(data, "specimens",
               protocol->look_count > 0 ? (double)protocol_planned_specimens(protocol)
                                        : (double)NAN);

    json_t *tests = put_array(data, "tests");
    for (size_t failures = 0; failures <= request->most_failures; failures++) {
        const Demonstration plan = demonstration_plan(problem, request->load, failures);
        if (isnan(plan.success_run_specimens) && !isfinite(plan.specimens_at_stop)) {
            return FAIL(planner->diagnostics, planner->location,
                        "no test can show this target; check its risk and service load");
        }
        json_t *test = append_object(tests);
        put_count(test, "failures", failures);
        json_t *success_run = put_object(test, "success_run");
        put_number(success_run, "specimens", plan.success_run_specimens);
        put_number(success_run, "cycles", plan.service_cycles);
        json_t *known_shape = put_object(test, "known_shape");
        put_number(known_shape, "specimens", plan.specimens_at_stop);
        put_number(known_shape, "cycles", plan.stop);
        put_number(known_shape, "cycles_per_planned_specimen", plan.cycles_per_specimen);
        put_number(known_shape, "total_cycles", plan.total_cycles);
    }
    return true;
}

static const struct {
    bool (*put)(json_t *data, const Planner *planner);
    bool needs_supposition;
} goals[GOAL_COUNT] = {
    [GOAL_NEXT_LEVEL] = {put_next_level, false},
    [GOAL_STEP_DOWN] = {put_step_down, true},
    [GOAL_D_OPTIMAL] = {put_conditions, true},
    [GOAL_DEMONSTRATION] = {put_demonstrations, false},
    [GOAL_SAMPLE_SIZE] = {put_sample_size, true},
    [GOAL_PROTOCOL] = {put_protocol_choice, true},
};

static bool put_supposition(json_t *data, Planner *planner)
{
    const Problem *problem = planner->problem;
    Supposition *supposition = &planner->supposition;
    if (!supposition_of(supposition, problem, planner->plan->guess, planner->arena)) {
        return FAIL(
            planner->diagnostics, planner->location,
            "a plan needs some idea of the parts, and %s; add 'plan.guess', such as %s, or a prior "
            "on every parameter",
            sample_size(&problem->sample) > 0 ? "the results cannot be fitted yet"
                                              : "there are no results",
            problem_is_life(problem) ? "{median_life: 5000, scale: 0.5}"
                                     : "{mean: 100, cv: 0.08, slope: 8}");
    }
    json_t *supposed = put_object(data, "supposed");
    put_text(supposed, "source", supposition_source_names[supposition->source]);
    put_count(supposed, "results", sample_size(&problem->sample));
    put_count(supposed, "virtual_results", supposition->virtual_count);
    put_truth(put_object(supposed, "parts"), &supposition->truth, problem, planner->arena);
    return true;
}

static bool check_profile(const Planner *planner)
{
    const Protocol *protocol = &planner->problem->protocol;
    const double limit = protocol_load_limit(planner->problem);
    for (size_t i = 0; i < protocol->step_count; i++) {
        if (protocol->steps[i].load > limit) {
            return FAIL(planner->diagnostics, planner->location,
                        "'protocol.steps' go to %g, above the yield strength or "
                        "'protocol.max_load' of %g; lower them",
                        protocol->steps[i].load, limit);
        }
    }
    return true;
}

json_t *plan_json(const Campaign *campaign, Workforce *workforce, Diagnostics *diagnostics)
{
    const Problem *problem = &campaign->problem;
    const PlanGoal goal = campaign->plan.goal;
    Planner planner = {
        .problem = problem,
        .plan = &campaign->plan,
        .workforce = workforce,
        .location = campaign->plan_at,
        .arena = diagnostics->arena,
        .diagnostics = diagnostics,
    };
    json_t *data = json_object();
    put_count(data, "format", PLAN_FORMAT);
    put_text(data, "goal", plan_goal_names[goal]);
    put_text(data, "kind", problem_kind_name(problem));
    put_description(data, campaign);
    json_t *target = put_object(data, "target");
    put_number(target, "risk", problem->target.risk);
    put_number(target, "cycles", problem->target.cycles);
    put_number(target, "confidence", problem->target.confidence);
    put_number(data, "load_limit", protocol_load_limit(problem));

    if (!check_profile(&planner) ||
        (goals[goal].needs_supposition && !put_supposition(data, &planner)) ||
        !goals[goal].put(data, &planner)) {
        json_decref(data);
        return NULL;
    }
    return data;
}

json_t *plan_json_of_component(const Campaign *component, json_t *plans)
{
    json_t *data = json_pack("{si ss}", "format", PLAN_FORMAT, "kind", "component");
    put_description(data, component);
    json_object_set_new(data, "cases", plans);
    return data;
}

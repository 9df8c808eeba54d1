
#include "estimators/planning/protocol_choice.h"
#include "estimators/risk/stress_strength.h"
#include "generator/planning/plan_json.h"
#include "generator/planning/study_json.h"
#include "generator/support/json_put.h"

static void put_candidate(json_t *object, const Candidate *candidate)
{
    Simulation sized = candidate->simulation;
    const Slope *slope = &sized.problem.model.slope;
    sized.problem.protocol.looks = &candidate->trial.specimens;
    sized.problem.protocol.look_count = 1;
    put_text(object, "type", protocol_names[sized.problem.protocol.type]);
    put_count(object, "specimens", candidate->trial.specimens);
    put_number(object, "chance", candidate->trial.verdicts[VERDICT_QUALIFIED]);
    put_shares(object, candidate->trial.verdicts, sized.runs);
    put_number(object, "mean_cycles", candidate->trial.mean_cycles);
    put_number(object, "hours", candidate->hours);
    put_number(object, "cost", candidate->cost);
    put_number(object, "slope_low", slope->low);
    put_number(object, "slope_high", slope->high);
    put_flag(object, "assumes_slope", candidate->assumes_slope);
    put_rig(put_object(object, "protocol"), &sized);
}

/* Where each specimen would start if every part had the supposed mean strength. */
static void put_expected_starts(json_t *object, const Candidate *candidate, Arena *arena)
{
    Problem problem = candidate->simulation.problem;
    problem.protocol.looks = &candidate->trial.specimens;
    problem.protocol.look_count = 1;
    Truth alike = *candidate->simulation.truths;
    alike.strength.sd = 0;
    alike.life.scale = 0;
    Rig rig = rig_new(&problem, &alike, candidate->simulation.levels, stream_of(0, 0), arena);
    const Sample sample = rig_test(&rig, candidate->trial.specimens);

    json_t *rows = put_array(object, "schedule");
    for (size_t i = 0; i < sample.specimen_count; i++) {
        json_t *row = append_object(rows);
        put_flag(row, "is_anchor", protocol_wants_anchor(&problem.protocol, i));
        put_number(row, "load", sample.specimens[i].steps[0].load);
        put_number(row, "cycles", specimen_total_cycles(&sample.specimens[i]));
    }
}

static void put_design(json_t *object, const Planner *planner, size_t specimens)
{
    const Problem *problem = planner->problem;
    const Population *strength = &planner->supposition.truth.strength;
    const double cv = strength->sd / strength->mean;
    const DesignMean design = design_mean(problem, cv, specimens);
    put_count(object, "specimens", specimens);
    put_number(object, "cv", cv);
    put_number(object, "sd_factor", design.sd_factor);
    put_number(object, "mean", design.mean);
    put_number(object, "least_mean",
               stress_strength_required_mean(problem->model.distribution, cv, &problem->target));
}

bool put_protocol_choice(json_t *data, const Planner *planner)
{
    const Plan *plan = planner->plan;
    const ProtocolChoice choice = protocol_choose(
        planner->problem, plan, &planner->supposition.truth, planner->workforce, planner->arena);
    put_number(data, "wanted_chance", plan->sample_size.chance);
    put_count(data, "runs", plan->sample_size.runs);
    put_number(data, "frequency", plan->prices.frequency);
    json_t *candidates = put_array(data, "protocols");
    for (size_t i = 0; i < choice.count; i++) {
        put_candidate(append_object(candidates), &choice.candidates[i]);
    }

    size_t specimens = protocol_planned_specimens(&planner->problem->protocol);
    if (choice.recommended != NULL) {
        json_t *recommended = put_object(data, "recommended");
        put_candidate(recommended, choice.recommended);
        put_expected_starts(recommended, choice.recommended, planner->arena);
        specimens = choice.recommended->trial.specimens;
    } else {
        put_null(data, "recommended");
    }
    put_design(put_object(data, "design"), planner,
               specimens > 0 ? specimens : plan->sample_size.most_specimens);
    return true;
}

#include <math.h>

#include "estimators/planning/sample_size.h"
#include "generator/planning/plan_json.h"
#include "generator/planning/study_json.h"
#include "generator/support/json_put.h"

static void put_trial(json_t *object, const SizeTrial *trial, size_t runs)
{
    put_count(object, "specimens", trial->specimens);
    put_number(object, "mean_cycles", trial->mean_cycles);
    put_shares(object, trial->verdicts, runs);
}

bool put_sample_size(json_t *data, const Planner *planner)
{
    const SampleSizeRequest *request = &planner->plan->sample_size;
    const Supposition *supposition = &planner->supposition;
    const Truths truths = supposition->source == SUPPOSED_FROM_PRIORS
                              ? supposition_spread(planner->problem, request->runs, planner->arena)
                              : (Truths){&supposition->truth, 1};
    Simulation simulation = {
        .problem = *planner->problem,
        .truths = truths.items,
        .truth_count = truths.count,
        .levels = request->levels,
        .runs = request->runs,
        .seed = request->seed,
    };
    Protocol *protocol = &simulation.problem.protocol;
    if (!rig_settle_protocol(&simulation.problem, &simulation.levels, &supposition->truth,
                             planner->arena)) {
        return FAIL(planner->diagnostics, planner->location,
                    "a step of %g puts the first level at %g; give 'protocol.start'",
                    protocol->step, protocol->start);
    }
    const SampleSize found =
        sample_size_find(&simulation, request, planner->workforce, planner->arena);

    put_number(data, "specimens",
               found.chosen != NULL ? (double)found.chosen->specimens : (double)NAN);
    put_number(data, "chance",
               found.chosen != NULL ? found.chosen->verdicts[VERDICT_QUALIFIED] : (double)NAN);
    put_number(data, "wanted_chance", request->chance);
    put_number(data, "good_share", found.good_share);
    put_count(data, "max_specimens", request->most_specimens);
    put_count(data, "runs", request->runs);
    protocol->look_count = 0;
    put_rig(put_object(data, "protocol"), &simulation);
    json_t *trials = put_array(data, "trials");
    for (size_t i = 0; i < found.trial_count; i++) {
        put_trial(append_object(trials), &found.trials[i], request->runs);
    }
    return true;
}

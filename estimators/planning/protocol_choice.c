#include "estimators/planning/protocol_choice.h"

#include <math.h>

#include "estimators/core/quantiles.h"
#include "estimators/planning/line_search.h"
#include "estimators/risk/stress_strength.h"

static const double SECONDS_PER_HOUR = 3600;

/* Chances this close count as equal: about two errors of the usual number of runs. */
static const double SAME_CHANCE = 0.04;

static const ProtocolType compared[] = {
    PROTOCOL_LOCATI_ANCHORED,    PROTOCOL_LOCATI_PLUS, PROTOCOL_LOCATI,
    PROTOCOL_STAIRCASE_LOCATI,   PROTOCOL_STAIRCASE,   PROTOCOL_STEP_STRESS,
    PROTOCOL_CONSTANT_AMPLITUDE,
};

static Problem under_protocol(const Problem *own, ProtocolType type)
{
    Problem problem = *own;
    problem.sample = (Sample){0};
    Protocol *protocol = &problem.protocol;
    protocol->type = type;
    protocol->anchors_after = 0;
    if (type != own->protocol.type) {
        protocol->start = NAN;
        protocol->runout = protocol_is_staircase(type) ? own->target.cycles : (double)NAN;
        problem.chosen_estimator = NULL;
    }
    if (own->model.slope_is_default || type == PROTOCOL_LOCATI_ANCHORED) {
        problem.model.slope = problem_default(type).model.slope;
    }
    return problem;
}

static void round_levels(Protocol *protocol, const Truth *truth)
{
    if (isnan(protocol->step) && !protocol_has_ratio(protocol)) {
        protocol->step = round_to_digits(truth->strength.sd, 2);
    }
    if (isnan(protocol->start)) {
        const double steps = -protocol_steps_below(protocol->type);
        protocol->start =
            round_to_digits(protocol_level_after(protocol, truth->nominal_load, steps), 3);
    }
}

static SizeTrial try_sizes(const Simulation *simulation, const SampleSizeRequest *request,
                           Workforce *workforce, Arena *arena)
{
    size_t specimens = protocol_planned_specimens(&simulation->problem.protocol);
    if (specimens == 0) {
        const SampleSize found = sample_size_find(simulation, request, workforce, arena);
        if (found.trial_count > 0) {
            return found.chosen != NULL ? *found.chosen : found.trials[found.trial_count - 1];
        }
        specimens = request->most_specimens;
    }
    return sample_size_try(simulation, specimens, workforce, arena);
}

static void add_costs(Candidate *candidate, const Prices *prices)
{
    candidate->hours = candidate->trial.mean_cycles / prices->frequency / SECONDS_PER_HOUR;
    const double of_parts = prices->part * (double)candidate->trial.specimens;
    const double of_rig = prices->hour * candidate->hours;
    candidate->cost = isnan(of_parts) || isnan(of_rig) ? fmax(of_parts, of_rig) : of_parts + of_rig;
}

static bool is_cheaper(const Candidate *one, const Candidate *other)
{
    if (one->cost != other->cost && !isnan(one->cost)) {
        return one->cost < other->cost;
    }
    if (one->trial.specimens != other->trial.specimens) {
        return one->trial.specimens < other->trial.specimens;
    }
    return one->trial.mean_cycles < other->trial.mean_cycles;
}

static double chance_of(const Candidate *candidate)
{
    return candidate->assumes_slope ? (double)NAN : candidate->trial.verdicts[VERDICT_QUALIFIED];
}

static const Candidate *recommend(const ProtocolChoice *choice, double wanted)
{
    double best = 0;
    for (size_t i = 0; i < choice->count; i++) {
        best = fmax(best, chance_of(&choice->candidates[i]));
    }
    const double enough = best >= wanted ? wanted : best - SAME_CHANCE;
    const Candidate *cheapest = NULL;
    for (size_t i = 0; i < choice->count && enough > 0; i++) {
        const Candidate *candidate = &choice->candidates[i];
        if (chance_of(candidate) >= enough &&
            (cheapest == NULL || is_cheaper(candidate, cheapest))) {
            cheapest = candidate;
        }
    }
    return cheapest;
}

ProtocolChoice protocol_choose(const Problem *problem, const Plan *plan, const Truth *truth,
                               Workforce *workforce, Arena *arena)
{
    const SampleSizeRequest *request = &plan->sample_size;
    ProtocolChoice choice = {.candidates = ARENA_NEW(arena, Candidate, COUNT_OF(compared))};
    for (size_t i = 0; i < COUNT_OF(compared); i++) {
        Simulation simulation = {
            .problem = under_protocol(problem, compared[i]),
            .truths = truth,
            .truth_count = 1,
            .runs = request->runs,
            .seed = request->seed,
        };
        round_levels(&simulation.problem.protocol, truth);
        if (!rig_settle_protocol(&simulation.problem, &simulation.levels, truth, arena)) {
            continue;
        }
        const Model *model = &simulation.problem.model;
        Candidate *candidate = &choice.candidates[choice.count++];
        *candidate = (Candidate){
            .simulation = simulation,
            .trial = try_sizes(&simulation, request, workforce, arena),
            .assumes_slope = model->slope_is_default && model->slope.kind != SLOPE_FITTED,
        };
        add_costs(candidate, &plan->prices);
    }
    if (truth_reliability_index(truth, problem) > required_index(problem->target.risk)) {
        choice.recommended = recommend(&choice, request->chance);
    }
    return choice;
}

DesignMean design_mean(const Problem *problem, double cv, size_t specimens)
{
    if (specimens < 2) {
        return (DesignMean){NAN, NAN};
    }
    const Target *target = &problem->target;
    const double degrees = (double)(specimens - 1);
    const double factor = sqrt(degrees / chi_square_quantile(1 - target->confidence, degrees));
    const Distribution distribution = problem->model.distribution;
    return (DesignMean){factor, stress_strength_required_mean(distribution, factor * cv, target)};
}

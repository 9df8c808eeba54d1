#include "estimators/planning/rig.h"

#include <math.h>

#include "estimators/core/span.h"
#include "estimators/strength/pass_fail.h"

enum {
    USUAL_LEVEL_COUNT = 4,
};

static const double USUAL_STEP_CYCLES = 3e5;

/* The step-down plan of Beaumont's thesis, in nominal loads and cycles. */
static const double STEP_DOWN_FIRST_LOAD = 1.30;
static const double STEP_DOWN_FIRST_CYCLES = 110000;
static const double STEP_DOWN_SECOND_LOAD = 1.12;
static const double STEP_DOWN_STOP = 600000;

static Step step_at(double load, double cycles)
{
    return (Step){load, cycles, {load}};
}

static void use_step_down(Protocol *protocol, double nominal, double limit, Arena *arena)
{
    Step *steps = ARENA_NEW(arena, Step, 2);
    steps[0] = step_at(fmin(STEP_DOWN_FIRST_LOAD * nominal, limit), STEP_DOWN_FIRST_CYCLES);
    steps[1] = step_at(fmin(STEP_DOWN_SECOND_LOAD * nominal, limit), NAN);
    protocol->steps = steps;
    protocol->step_count = 2;
    protocol->runout = isnan(protocol->runout) ? STEP_DOWN_STOP : protocol->runout;
}

static Levels rising_levels(const Protocol *protocol, double limit, Arena *arena)
{
    Step *levels = ARENA_NEW(arena, Step, USUAL_LEVEL_COUNT);
    for (size_t i = 0; i < USUAL_LEVEL_COUNT; i++) {
        levels[i] =
            step_at(fmin(protocol_level_after(protocol, protocol->start, (double)i), limit), NAN);
    }
    return (Levels){levels, USUAL_LEVEL_COUNT};
}

bool rig_settle_protocol(Problem *problem, Levels *levels, const Truth *truth, Arena *arena)
{
    Protocol *protocol = &problem->protocol;
    const double limit = protocol_load_limit(problem);
    if (isnan(truth->strength.mean)) {
        return true;
    }
    if (isnan(protocol->step) && !protocol_has_ratio(protocol)) {
        protocol->step = truth->strength.sd;
    }
    protocol->step_cycles =
        isnan(protocol->step_cycles) ? USUAL_STEP_CYCLES : protocol->step_cycles;
    if (isnan(protocol->start)) {
        protocol->start = protocol_level_after(protocol, truth->nominal_load,
                                               -protocol_steps_below(protocol->type));
    }
    protocol->start = fmin(protocol->start, limit);
    /* A study may compare protocols, and state a profile for the one that has it. */
    if (protocol->type != PROTOCOL_STEP_STRESS) {
        protocol->step_count = 0;
    } else if (protocol->step_count == 0) {
        use_step_down(protocol, truth->nominal_load, limit, arena);
    }
    if (protocol->type == PROTOCOL_CONSTANT_AMPLITUDE && levels->count == 0) {
        *levels = rising_levels(protocol, limit, arena);
    }
    return protocol->start > 0;
}

Rig rig_new(const Problem *problem, const Truth *truth, Levels levels, Stream stream, Arena *arena)
{
    const Protocol *protocol = &problem->protocol;
    Specimen *specimens = ARENA_NEW(arena, Specimen, protocol_planned_specimens(protocol));
    return (Rig){
        .problem = problem,
        .truth = truth,
        .levels = levels,
        .stream = stream,
        .rule = protocol_rule_start(problem, specimens),
        .start = protocol->start,
        .load_limit = protocol_load_limit(problem),
        .specimens = specimens,
        .arena = arena,
    };
}

static Step with_load(Step step, const Rig *rig, double load)
{
    const size_t index = life_slope_index(&rig->problem->model);
    step.load = load;
    if (index < MAX_STRESSES) {
        step.stress[index] = load;
    }
    return step;
}

/* Those of its level, or else of service. */
static Step conditions_of_next(const Rig *rig)
{
    if (rig->levels.count > 0) {
        return rig->levels.items[rig->specimen_count % rig->levels.count];
    }
    Step step = {.load = rig->truth->nominal_load};
    for (size_t j = 0; j < rig->truth->stress_count; j++) {
        step.stress[j] = rig->truth->stresses[j].use;
    }
    return step;
}

/* The specimen's step of that number if it lasts, whose cycles are NAN if it has no end. False if
 * the test is over. */
static bool planned_step(Step *step, const Rig *rig, size_t number)
{
    const Protocol *protocol = &rig->problem->protocol;
    if (protocol_wants_anchor(protocol, rig->specimen_count)) {
        *step = step_at(rig->start, rig->problem->target.cycles);
        return number == 0;
    }
    if (protocol_has_rule(protocol->type)) {
        const bool is_trial = number == 0 && protocol_is_staircase(protocol->type);
        const double load = protocol_level_after(protocol, rig->start, (double)number);
        /* The step is still zero. To copy a whole one in would stall the processor. */
        step->load = step->stress[0] = smaller(rig->load_limit, load);
        step->cycles = is_trial ? protocol->runout : protocol->step_cycles;
        return number < (protocol->type == PROTOCOL_STAIRCASE ? 1 : MOST_RIG_STEPS);
    }
    *step = conditions_of_next(rig);
    step->cycles = NAN;
    if (number < protocol->step_count) {
        *step = with_load(*step, rig, protocol->steps[number].load);
        step->cycles = protocol->steps[number].cycles;
    }
    return number == 0 || number < protocol->step_count;
}

static bool is_pass_fail(const Rig *rig)
{
    return rig->problem->sample.kind == SAMPLE_PASS_FAIL;
}

/* The cycles at which a whole test is stopped; NAN if it is not. */
static double stop_of(const Rig *rig)
{
    const Protocol *protocol = &rig->problem->protocol;
    if (is_pass_fail(rig)) {
        return pass_fail_cycles(rig->problem);
    }
    if (protocol->type == PROTOCOL_STAIRCASE_LOCATI) {
        return NAN;
    }
    return protocol->runout;
}

/* Results are written in place, as copying them was a tenth of a simulation's time. */
static void test_part(Specimen *specimen, Rig *rig, const Part *part)
{
    Step *steps = ARENA_GROW(rig->arena, Step, NULL, 0);
    size_t count = 0;
    double until_stop = stop_of(rig);
    double life_left = 1;
    double total = 0;
    bool is_broken = false;
    while (planned_step(&steps[count], rig, count)) {
        Step *step = &steps[count++];
        const double life = exp(part_log_life(part, step, &rig->rates));
        const double planned = isnan(step->cycles) ? until_stop : smaller(until_stop, step->cycles);
        is_broken = !(planned < life_left * life);
        const double cycles = is_broken ? life_left * life : planned;
        step->cycles = is_pass_fail(rig) ? (double)NAN : cycles;
        total += cycles;
        until_stop -= cycles;
        if (is_broken || until_stop <= 0) {
            break;
        }
        life_left -= cycles / life;
        steps = ARENA_GROW(rig->arena, Step, steps, count);
    }
    rig->cycles += total;
    specimen->steps = steps;
    specimen->step_count = count;
    specimen->outcome = is_broken ? OUTCOME_FAILURE : OUTCOME_RUNOUT;
    specimen->cycles_from = NAN;
    specimen->count = 1;
}

/* Multiplying and dividing by a ratio does not always come back to the same number. */
static double on_ladder(const Rig *rig, double load)
{
    const Protocol *protocol = &rig->problem->protocol;
    if (protocol->type != PROTOCOL_STAIRCASE || !protocol_has_ratio(protocol)) {
        return load;
    }
    const double steps = round(protocol_steps_between(protocol, protocol->start, load));
    return protocol_level_after(protocol, protocol->start, steps);
}

Sample rig_test(Rig *rig, size_t specimens)
{
    /* All are drawn first, as that need not wait for each outcome. */
    const size_t first = rig->specimen_count;
    Part *parts = ARENA_NEW(rig->arena, Part, specimens > first ? specimens - first : 0);
    for (size_t i = first; i < specimens; i++) {
        part_draw(&parts[i - first], rig->truth, &rig->stream);
    }
    while (rig->specimen_count < specimens) {
        /* Where the rule would go to zero or below, the last level is repeated. */
        const double named = protocol_rule_load(&rig->rule);
        rig->start = isnan(named) ? rig->start : on_ladder(rig, named);

        test_part(&rig->specimens[rig->specimen_count], rig, &parts[rig->specimen_count - first]);
        protocol_rule_advance(&rig->rule);
        rig->specimen_count++;
    }
    return (Sample){.kind = is_pass_fail(rig) ? SAMPLE_PASS_FAIL : SAMPLE_CYCLES,
                    .specimens = rig->specimens,
                    .specimen_count = rig->specimen_count};
}

/* A departure from the rule is a finding, not an error: every estimator but Dixon-Mood's stays
 * valid at whatever levels were run. */
#include <math.h>

#include "estimators/planning/protocol_rule.h"

/* In steps. A Locati's start is worked out, and then rounded to what the rig can set. */
static const double LEVEL_TOLERANCE = 0.1;
static const double LOCATI_START_TOLERANCE = 0.5;
/* Relative. An anchor's load rests on a rough slope, and any near it does as well. */
static const double ANCHOR_TOLERANCE = 0.1;
/* Relative, for cycles and for loads where the protocol has no step. */
static const double RELATIVE_TOLERANCE = 0.01;

/* Successive steps at one load, taken together. */
typedef struct {
    size_t number; /* from 0 */
    double load;
    double cycles;
    bool is_last;
} LoadStage;

static LoadStage next_stage(const Specimen *specimen, size_t *step, size_t number)
{
    LoadStage stage = {.number = number, .load = specimen->steps[*step].load};
    do {
        stage.cycles += specimen->steps[(*step)++].cycles;
    } while (*step < specimen->step_count && specimen->steps[*step].load == stage.load);
    stage.is_last = *step == specimen->step_count;
    return stage;
}

static bool keeps_one_load(ProtocolType type)
{
    return type == PROTOCOL_STAIRCASE || type == PROTOCOL_CONSTANT_AMPLITUDE;
}

/* What the protocol asks of a stage; NAN where it asks nothing. */
static Step planned_stage(const Protocol *protocol, size_t number, double previous_load)
{
    if (number < protocol->step_count) {
        return protocol->steps[number];
    }
    const bool runs_to_runout =
        number == 0 && (protocol_is_staircase(protocol->type) || keeps_one_load(protocol->type));
    if (runs_to_runout) {
        return (Step){.load = NAN, .cycles = protocol->runout};
    }
    if (protocol_raises_load(protocol->type)) {
        return (Step){.load = protocol_level_after(protocol, previous_load, 1),
                      .cycles = protocol->step_cycles};
    }
    return (Step){.load = NAN, .cycles = NAN};
}

static bool load_differs(const Protocol *protocol, double load, double planned, double steps)
{
    const double step = protocol_level_after(protocol, planned, 1) - planned;
    const double tolerance = isnan(step) ? RELATIVE_TOLERANCE * planned : steps * step;
    return fabs(load - planned) > tolerance * (1 + 1e-9);
}

static Remark departure(const char *code, const LoadStage *stage, double found, double planned)
{
    return (Remark){code,
                    {remark_number("specimen", NAN), remark_count("step", stage->number + 1),
                     remark_number("found", found), remark_number("planned", planned)}};
}

static Remark check_stage(const Problem *problem, const Specimen *specimen, const LoadStage *stage,
                          double previous_load)
{
    const Protocol *protocol = &problem->protocol;
    if (stage->number > 0 && keeps_one_load(protocol->type)) {
        return departure("load-changed", stage, stage->load, previous_load);
    }
    Step planned = planned_stage(protocol, stage->number, previous_load);
    const double limit = protocol_load_limit(problem);
    planned.load = planned.load > limit ? limit : planned.load;
    if (protocol_raises_load(protocol->type) && stage->load >= limit) {
        planned.cycles = NAN; /* it can climb no further */
    }
    if (load_differs(protocol, stage->load, planned.load, LEVEL_TOLERANCE)) {
        return departure("step-load-differs", stage, stage->load, planned.load);
    }

    const bool may_end_early =
        stage->is_last && (specimen->outcome == OUTCOME_FAILURE || !keeps_one_load(protocol->type));
    const double excess = stage->cycles / planned.cycles - 1;
    if (excess > RELATIVE_TOLERANCE || (excess < -RELATIVE_TOLERANCE && !may_end_early)) {
        return departure("step-length-differs", stage, stage->cycles, planned.cycles);
    }
    return (Remark){0};
}

static Remark check_anchor(const ProtocolRule *rule, const Specimen *specimen)
{
    size_t step = 0;
    const LoadStage stage = next_stage(specimen, &step, 0);
    const double planned = protocol_rule_load(rule);
    if (fabs(stage.load / planned - 1) > ANCHOR_TOLERANCE) {
        return departure("anchor-differs", &stage, stage.load, planned);
    }
    if (!stage.is_last) {
        const LoadStage second = next_stage(specimen, &step, 1);
        return departure("load-changed", &second, second.load, stage.load);
    }
    return (Remark){0};
}

static Remark check_specimen(const ProtocolRule *rule, const Specimen *specimen)
{
    const Protocol *protocol = &rule->problem->protocol;
    if (protocol_wants_anchor(protocol, rule->specimens)) {
        return check_anchor(rule, specimen);
    }
    const double start = specimen->steps[0].load;
    const double planned_start = protocol_rule_load(rule);
    const bool is_worked_out = !protocol_is_staircase(protocol->type) && protocol->step_count == 0;
    if (load_differs(protocol, start, planned_start,
                     is_worked_out ? LOCATI_START_TOLERANCE : LEVEL_TOLERANCE)) {
        return departure("start-differs", &(LoadStage){0}, start, planned_start);
    }

    double previous_load = NAN;
    size_t step = 0;
    for (size_t number = 0; step < specimen->step_count; number++) {
        const LoadStage stage = next_stage(specimen, &step, number);
        const Remark remark = check_stage(rule->problem, specimen, &stage, previous_load);
        if (remark.code != NULL) {
            return remark;
        }
        previous_load = stage.load;
    }
    return (Remark){0};
}

Remarks protocol_departures(const Problem *problem, Arena *arena)
{
    Remarks departures = {0};
    ProtocolRule rule = protocol_rule_start(problem, problem->sample.specimens);
    for (size_t i = 0; i < problem->sample.specimen_count; i++) {
        const Specimen *specimen = &problem->sample.specimens[i];
        Remark remark = check_specimen(&rule, specimen);
        if (remark.code != NULL) {
            remark.values[0] = remark_count("specimen", i);
            remarks_add(&departures, arena, remark);
        }
        protocol_rule_advance(&rule);
    }
    return departures;
}

static void note_yielding(Remarks *findings, const Problem *problem, Arena *arena)
{
    size_t first = 0;
    size_t count = 0;
    double highest = NAN;
    for (size_t i = 0; i < problem->sample.specimen_count; i++) {
        const Specimen *specimen = &problem->sample.specimens[i];
        double load = NAN;
        for (size_t k = 0; k < specimen->step_count; k++) {
            load = fmax(load, specimen->steps[k].load);
        }
        if (load > problem->yield_strength) {
            first = count == 0 ? i : first;
            count += specimen->count;
            highest = fmax(highest, load);
        }
    }
    if (count > 0) {
        REMARKS_ADD(findings, arena, "above-yield", remark_count("specimen", first),
                    remark_count("count", count), remark_number("load", highest),
                    remark_number("yield_strength", problem->yield_strength));
    }
}

Remarks protocol_findings(const Problem *problem, const Remarks *departures, Arena *arena)
{
    Remarks findings = {0};
    note_yielding(&findings, problem, arena);
    if (departures->count > 0) {
        const RemarkValue first = departures->items[0].values[0];
        const RemarkValue count = remark_count("count", departures->count);
        REMARKS_ADD(&findings, arena, "protocol-departure", first, count);
    }
    return findings;
}

#include "estimators/planning/protocol_rule.h"

#include <math.h>

#include "estimators/core/damage.h"
#include "estimators/core/root.h"
#include "estimators/core/span.h"
#include "estimators/strength/pass_fail.h"

enum {
    /* Each revision of the anchors' slope goes through all the results, and by then it is known. */
    MOST_ROWS_TO_REVISE = 50,
};

const Span ANCHOR_SLOPES = {3, 15};

/* Over the mean strength. Higher loads tend to break a part in another way. */
static const double HIGHEST_ANCHOR = 1.6;

/* In steps: a laboratory rounds the levels of a staircase in per cent. */
static const double SAME_LEVEL = 0.1;

bool protocol_has_rule(ProtocolType type)
{
    return protocol_is_staircase(type) || protocol_is_locati(type);
}

double protocol_steps_below(ProtocolType type)
{
    static const double steps[PROTOCOL_TYPE_COUNT] = {
        [PROTOCOL_LOCATI] = 2, [PROTOCOL_LOCATI_PLUS] = 1, [PROTOCOL_LOCATI_ANCHORED] = 1};
    return steps[type];
}

bool protocol_wants_anchor(const Protocol *protocol, size_t specimens_before)
{
    if (protocol->anchors_after > 0 && specimens_before >= protocol->anchors_after) {
        return true;
    }
    return protocol->type == PROTOCOL_LOCATI_ANCHORED && specimens_before % 2 == 1;
}

double protocol_load_limit(const Problem *problem)
{
    return fmin(problem->protocol.max_load, problem->yield_strength);
}

ProtocolRule protocol_rule_start(const Problem *problem, const Specimen *rows)
{
    const Slope *slope = &problem->model.slope;
    const bool is_unknown =
        slope->kind == SLOPE_FITTED || problem->protocol.type == PROTOCOL_LOCATI_ANCHORED;
    return (ProtocolRule){
        .problem = problem,
        .rows = rows,
        .staircase_load = problem->protocol.start,
        .slope = is_unknown ? USUAL_SLOPE : slope->value,
    };
}

typedef struct {
    double sum;
    double count;
} Strengths;

typedef struct {
    Strengths climbers;
    Strengths anchors;
} StrengthsByRole;

static StrengthsByRole strengths_at(const ProtocolRule *rule, double slope)
{
    StrengthsByRole all = {0};
    size_t before = 0;
    for (size_t i = 0; i < rule->row_count; i++) {
        const Specimen *specimen = &rule->rows[i];
        const bool is_anchor = protocol_wants_anchor(&rule->problem->protocol, before);
        Strengths *own = is_anchor ? &all.anchors : &all.climbers;
        own->sum += (double)specimen->count *
                    damage_equivalent_strength(specimen, slope, rule->problem->target.cycles);
        own->count += (double)specimen->count;
        before += specimen->count;
    }
    return all;
}

typedef struct {
    Equation equation;
    const ProtocolRule *rule;
} AgreementEquation;

/* Nearly straight in the inverse slope, and falling, as the anchors' lives are the shorter. */
static double anchors_excess(const Equation *equation, double inverse_slope)
{
    const ProtocolRule *rule = ((const AgreementEquation *)equation)->rule;
    const StrengthsByRole all = strengths_at(rule, 1 / inverse_slope);
    return log(all.anchors.sum / all.anchors.count / (all.climbers.sum / all.climbers.count));
}

/* To the slope at which the anchors have the same mean strength as the other parts. */
static void revise_slope(ProtocolRule *rule)
{
    const AgreementEquation agreement = {{anchors_excess}, rule};
    const double at_lowest = anchors_excess(&agreement.equation, 1 / ANCHOR_SLOPES.low);
    if (!isnan(at_lowest)) {
        const double slope = 1 / root_between(&agreement.equation, 1 / ANCHOR_SLOPES.high,
                                              1 / ANCHOR_SLOPES.low, 1e-7);
        const double nearer_end = at_lowest > 0 ? ANCHOR_SLOPES.low : ANCHOR_SLOPES.high;
        rule->slope = isnan(slope) ? nearer_end : slope;
    }
    const StrengthsByRole all = strengths_at(rule, rule->slope);
    rule->strength_sum = all.climbers.sum + all.anchors.sum;
}

void protocol_rule_advance(ProtocolRule *rule)
{
    const Problem *problem = rule->problem;
    const Protocol *protocol = &problem->protocol;
    const Specimen *specimen = &rule->rows[rule->row_count++];
    rule->specimens += specimen->count;
    if (protocol_is_staircase(protocol->type)) {
        static const double directions[] = {
            [TRIAL_SURVIVED] = 1, [TRIAL_FAILED] = -1, [TRIAL_UNKNOWN] = 0};
        const Trial trial = pass_fail_trial(specimen, pass_fail_cycles(problem));
        rule->staircase_load =
            protocol_level_after(protocol, specimen->steps[0].load, directions[trial]);
    }
    if (protocol->type == PROTOCOL_LOCATI_ANCHORED && rule->row_count <= MOST_ROWS_TO_REVISE) {
        revise_slope(rule);
    } else if (protocol_raises_load(protocol->type)) {
        rule->strength_sum +=
            (double)specimen->count *
            damage_equivalent_strength(specimen, rule->slope, problem->target.cycles);
    }
}

ProtocolRule protocol_rule_now(const Problem *problem)
{
    const Sample *sample = &problem->sample;
    ProtocolRule rule = protocol_rule_start(problem, sample->specimens);
    if (sample->kind == SAMPLE_SUMMARY) {
        rule.specimens = sample->summary.size;
        rule.staircase_load = NAN;
        rule.strength_sum = sample->summary.mean * (double)sample->summary.size;
    }
    while (rule.row_count < sample->specimen_count) {
        protocol_rule_advance(&rule);
    }
    return rule;
}

static double unlimited_load(const ProtocolRule *rule)
{
    const Protocol *protocol = &rule->problem->protocol;
    const double mean = rule->strength_sum / (double)rule->specimens;
    if (protocol_wants_anchor(protocol, rule->specimens)) {
        const double life_ratio = rule->problem->target.cycles / protocol->anchor_cycles;
        const double slope = clamp(rule->slope, ANCHOR_SLOPES.low, ANCHOR_SLOPES.high);
        return mean * fmin(pow(life_ratio, 1 / slope), HIGHEST_ANCHOR);
    }
    if (protocol_is_staircase(protocol->type)) {
        return rule->staircase_load;
    }
    if (protocol_is_locati(protocol->type) && rule->specimens > 0) {
        return protocol_level_after(protocol, mean, -protocol_steps_below(protocol->type));
    }
    if (protocol->step_count > 0) {
        return protocol->steps[0].load;
    }
    return rule->specimens == 0 ? protocol->start : (double)NAN;
}

double protocol_rule_load(const ProtocolRule *rule)
{
    const double load = unlimited_load(rule);
    return load > 0 ? smaller(protocol_load_limit(rule->problem), load) : (double)NAN;
}

double protocol_next_load(const Problem *problem)
{
    const Protocol *protocol = &problem->protocol;
    const ProtocolRule rule = protocol_rule_now(problem);
    const double load = protocol_rule_load(&rule);
    const bool returns_to_levels =
        protocol_is_staircase(protocol->type) && protocol_has_ratio(protocol);
    for (size_t i = 0; returns_to_levels && i < rule.row_count; i++) {
        const double level = rule.rows[i].steps[0].load;
        if (fabs(protocol_steps_between(protocol, load, level)) <= SAME_LEVEL) {
            return smaller(protocol_load_limit(problem), level);
        }
    }
    return load;
}

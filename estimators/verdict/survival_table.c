#include "estimators/verdict/survival_table.h"

#include <math.h>

#include "estimators/core/root.h"
#include "estimators/core/span.h"
#include "estimators/risk/stress_strength.h"

/* In the reliability index: the last secant step then leaves about five digits in the load. */
static const double NEAR_ENOUGH = 0.005;

/* A bound that no demand within e¹⁰⁰ of the stated one reaches is sought no further. */
static const double MOST_LOG_FACTOR = 100;

/* A fit asked again, with the demand on the part multiplied by a factor. */
typedef struct {
    Equation equation;
    const Judgement *judgement;
    Problem problem;
    double index; /* that is sought */
    Effort effort;
    Arena *scratch;
} DemandEquation;

static Problem with_demand(const Problem *problem, double factor)
{
    Problem varied = *problem;
    Target *target = &varied.target;
    if (problem_is_life(problem) && target->service.source == SERVICE_FIXED) {
        target->cycles *= factor;
        return varied;
    }
    target->fn *= factor;
    target->service.mean *= factor;
    target->service.sd *= factor;
    if (!problem_is_life(problem)) {
        model_set_use_load(&varied.model, target->fn);
    }
    return varied;
}

static double demand_residual(const Equation *equation, double log_factor)
{
    const DemandEquation *demand = (const DemandEquation *)equation;
    if (fabs(log_factor) > MOST_LOG_FACTOR) {
        return NAN;
    }
    const Problem varied = with_demand(&demand->problem, exp(log_factor));
    arena_reset(demand->scratch);
    const Estimate index =
        estimator_index_again(&demand->judgement->fit, &varied, demand->effort, demand->scratch);
    return demand->index - (demand->effort == EFFORT_ESTIMATES ? index.estimate : index.lower);
}

/* The factor on the problem's demand at which the share `failing` fails, and its lower bound. */
static Estimate factor_by_reruns(const Judgement *judgement, const Problem *problem, double failing)
{
    DemandEquation demand = {{demand_residual},       judgement,        *problem,
                             required_index(failing), EFFORT_ESTIMATES, arena_new()};
    const bool is_life =
        problem_is_life(problem) && problem->target.service.source == SERVICE_FIXED;
    const double unit = is_life ? 0.5 : 0.1;
    const double estimate = root_nearly_straight(&demand.equation, 0, unit, NEAR_ENOUGH / 100);
    demand.effort = EFFORT_BOUNDS;
    const double start = isnan(estimate) ? 0 : estimate - unit;
    const double lower = root_nearly_straight(&demand.equation, start, unit, NEAR_ENOUGH);
    arena_free(demand.scratch);
    return (Estimate){exp(estimate), NAN, exp(lower), NAN};
}

/* What the rows multiply: the target life, or a load near the strength. */
static double unit_demand(const Judgement *judgement)
{
    const Problem *problem = &judgement->problem;
    if (problem_is_life(problem)) {
        return problem->target.cycles;
    }
    const Estimate mean = fit_parameter(&judgement->fit, "mean");
    return isfinite(mean.estimate) ? mean.estimate : mean.lower;
}

static Estimate row_of(const Judgement *judgement, size_t row)
{
    const Estimate given = judgement->fit.reached[row];
    if (!isnan(given.lower) || !isnan(given.estimate)) {
        return given;
    }
    const double unit = unit_demand(judgement);
    Problem fixed = judgement->problem;
    fixed.target.service.source = SERVICE_FIXED;
    fixed.target.fn = problem_is_life(&fixed) ? fixed.target.fn : unit;
    const double failing = survival_failed_share(row, fixed.target.risk);
    if (!(unit > 0) || isnan(failing)) {
        return given;
    }
    const Estimate factor = factor_by_reruns(judgement, &fixed, failing);
    return (Estimate){unit * factor.estimate, NAN, unit * factor.lower, NAN};
}

static double margin_of(const Judgement *judgement)
{
    const Problem *problem = &judgement->problem;
    const Target *target = &problem->target;
    if (isnan(target->risk)) {
        return NAN;
    }
    if (target->service.source != SERVICE_FIXED) {
        return factor_by_reruns(judgement, problem, target->risk).lower;
    }
    return row_of(judgement, SURVIVAL_LEVEL_COUNT).lower / problem_demand(problem);
}

/* A bound that is unknown under one assumption is unknown; fmin would take the other. */
static double lower_of(double one, double other)
{
    return isnan(one) || one < other ? one : other;
}

static SurvivalTable table_of(const Judgement *judgement)
{
    SurvivalTable table = {.estimator = judgement->estimator, .margin = NAN};
    const bool has_bounds =
        fit_has_bounds(&judgement->fit) && !judgement->estimator->decider->assumes_no_distribution;
    for (size_t row = 0; row < SURVIVAL_LEVEL_COUNT; row++) {
        table.rows[row] = has_bounds ? row_of(judgement, row) : estimate_of(NAN);
    }
    table.margin = has_bounds ? margin_of(judgement) : table.margin;
    return table;
}

static void keep_lowest(SurvivalTable *table, const Problem *problem)
{
    Arena *scratch = arena_new();
    const Judgement judgement = decision_judge(problem, EFFORT_DECIDING, scratch);
    const SurvivalTable other = table_of(&judgement);
    for (size_t row = 0; row < SURVIVAL_LEVEL_COUNT; row++) {
        table->rows[row].lower = lower_of(table->rows[row].lower, other.rows[row].lower);
    }
    table->margin = lower_of(table->margin, other.margin);
    arena_free(scratch);
}

/* A bound is lowest at an end of a range of slopes, but for a slight bow. */
static void keep_lowest_over_slopes(SurvivalTable *table, const Problem *problem,
                                    const Alternatives *alternatives)
{
    Span slopes = {HUGE_VAL, -HUGE_VAL};
    for (size_t i = 0; i < alternatives->count; i++) {
        const Alternative *alternative = &alternatives->items[i];
        if (alternative->role == ALTERNATIVE_ALLOWED && alternative->assumption.text == NULL) {
            slopes = span_including(slopes, alternative->assumption.number);
        }
    }
    Problem varied = *problem;
    for (size_t end = 0; end < 2 && slopes.low <= slopes.high; end++) {
        varied.model.slope = slope_stated(end == 0 ? slopes.low : slopes.high);
        keep_lowest(table, &varied);
    }
}

/* A success run proves the requirement's own load or life for every share that its bound allows. */
static void raise_to_counts(SurvivalTable *table, const Judgement *judgement)
{
    const Target *target = &judgement->problem.target;
    const double required = problem_demand(&judgement->problem);
    for (size_t row = 0; row < SURVIVAL_LEVEL_COUNT; row++) {
        if (judgement->counted.upper <= survival_failed_share(row, target->risk)) {
            table->rows[row].lower = fmax(table->rows[row].lower, required);
        }
    }
}

SurvivalTable survival_table(const Decision *decision, Arena *arena)
{
    const bool only_counts = decision->estimator->decider->assumes_no_distribution;
    Problem problem = decision->problem;
    Judgement first = decision->judgement;
    if (only_counts) {
        problem.chosen_estimator = NULL;
        first = decision_judge(&problem, EFFORT_DECIDING, arena);
    }

    SurvivalTable table = table_of(&first);
    keep_lowest_over_slopes(&table, &problem, &decision->alternatives);
    for (size_t i = 0; i < problem.model.other_distribution_count; i++) {
        const Problem varied =
            problem_with_distribution(&problem, problem.model.other_distributions[i]);
        keep_lowest(&table, &varied);
        keep_lowest_over_slopes(&table, &varied, &decision->alternatives);
    }
    if (only_counts) {
        raise_to_counts(&table, &decision->judgement);
    }
    for (size_t row = 0; row < SURVIVAL_LEVEL_COUNT; row++) {
        /* A normal strength may reach below zero. */
        table.rows[row].estimate = table.rows[row].estimate < 0 ? 0 : table.rows[row].estimate;
        table.rows[row].lower = table.rows[row].lower < 0 ? 0 : table.rows[row].lower;
    }
    const bool is_by_fit = !only_counts && !decision->judgement.counts_overrule;
    table.margin = is_by_fit && table.margin > 0 ? table.margin : (double)NAN;
    return table;
}

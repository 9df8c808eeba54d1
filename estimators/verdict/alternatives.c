#include "estimators/verdict/alternatives.h"

#include <math.h>

#include "estimators/core/quantiles.h"
#include "estimators/life/estimators.h"
#include "estimators/strength/model.h"
#include "estimators/verdict/choice.h"

const char *const alternative_role_names[] = {
    [ALTERNATIVE_ALLOWED] = "allowed",
    [ALTERNATIVE_CONFIRMING] = "confirming",
    [ALTERNATIVE_TRIED] = "tried",
};

Problem problem_with_distribution(const Problem *problem, Distribution distribution)
{
    Problem varied = *problem;
    varied.model.distribution = distribution;
    varied.model.other_distribution_count = 0;
    varied.model.shape = distribution == DISTRIBUTION_WEIBULL ? problem->model.shape : (double)NAN;
    const Estimator *estimator = decision_estimator(problem);
    if (problem_is_life(problem) && estimator->assumes_line && !estimator->uses_priors) {
        varied.chosen_estimator = NULL;
    }
    return varied;
}

enum {
    RANGE_SLOPE_COUNT = 9, /* at which a range is judged */
};

/* A slope acts through its inverse, so the low end needs the closer look. */
static double slope_in_range(const Slope *range, size_t index)
{
    const double share = (double)index / (RANGE_SLOPE_COUNT - 1);
    return share < 1 ? range->low * pow(range->high / range->low, share) : range->high;
}

static void add(Alternatives *list, Alternative alternative, Arena *arena)
{
    if (list != NULL) {
        ARENA_APPEND(arena, list->items, list->count, alternative);
    }
}

/* Whether the results fit that slope as well as the best, within the stated confidence. */
static bool results_allow_slope(const Judgement *judgement, double slope, Arena *arena)
{
    Problem varied = judgement->problem;
    varied.model.slope = slope_stated(slope);
    const Fit held =
        estimator_run(campaign_model_estimator(&varied), &varied, EFFORT_ESTIMATES, arena);
    const double critical = normal_quantile(varied.target.confidence);
    return 2 * (judgement->fit.log_likelihood - held.log_likelihood) < critical * critical;
}

bool slope_is_unfixed(const Judgement *judgement, Arena *arena)
{
    const Problem *problem = &judgement->problem;
    const bool fits_slope = fit_parameter(&judgement->fit, "slope").se > 0;
    if (problem_is_life(problem) || !fits_slope || judgement->estimator->uses_priors ||
        !judgement->estimator->assumes_line) {
        return false;
    }
    return results_allow_slope(judgement, HIGHEST_SLOPE, arena) ||
           results_allow_slope(judgement, LOWEST_SLOPE, arena);
}

/* Where failures at constant loads cannot fix the slope, its posterior is only the prior's doing.
 * Under steps that prior's pass rates are measured, and it stays. */
static Criteria over_slopes(Alternatives *list, const Problem *problem, const Judgement *first,
                            Arena *arena)
{
    if (problem->needs_only_verdict && criteria_verdict(&first->criteria) == VERDICT_INCONCLUSIVE) {
        return first->criteria; /* no other slope can settle what one leaves open */
    }
    const bool is_range = problem->model.slope.kind == SLOPE_RANGE;
    const bool has_range = is_range && decision_rests_on_slope(problem);
    const bool is_unfixed =
        !has_range && !sample_has_steps(&problem->sample) && slope_is_unfixed(first, arena);
    const Slope range =
        has_range ? problem->model.slope : (Slope){SLOPE_RANGE, NAN, LOWEST_SLOPE, HIGHEST_SLOPE};
    Problem varied = *problem;
    varied.chosen_estimator = is_unfixed ? NULL : problem->chosen_estimator;

    Criteria criteria = first->criteria;
    for (size_t i = 0; i < RANGE_SLOPE_COUNT && (has_range || is_unfixed); i++) {
        const double slope = slope_in_range(&range, i);
        if (has_range || results_allow_slope(first, slope, arena)) {
            const Judgement other = decision_judge_at_slope(&varied, slope, arena);
            criteria_merge(&criteria, &other.criteria);
            add(list,
                (Alternative){remark_number("slope", slope), ALTERNATIVE_ALLOWED, other.estimator,
                              other.criteria},
                arena);
        }
    }
    return criteria;
}

static Alternative under_distribution(const Judgement *judgement, Criteria criteria)
{
    const char *name = distribution_names[judgement->problem.model.distribution];
    return (Alternative){remark_text("distribution", name), ALTERNATIVE_ALLOWED,
                         judgement->estimator, criteria};
}

Criteria alternatives_judge_allowed(Alternatives *list, const Problem *problem,
                                    const Judgement *first, Arena *arena)
{
    const Model *model = &problem->model;
    Criteria criteria = over_slopes(list, problem, first, arena);
    if (model->other_distribution_count == 0 ||
        first->estimator->decider->assumes_no_distribution) {
        return criteria;
    }
    add(list, under_distribution(first, criteria), arena);
    for (size_t i = 0; i < model->other_distribution_count; i++) {
        const Problem varied = problem_with_distribution(problem, model->other_distributions[i]);
        const Judgement other = decision_judge(&varied, EFFORT_BOUNDS, arena);
        const Criteria others = over_slopes(NULL, &varied, &other, arena);
        criteria_merge(&criteria, &others);
        add(list, under_distribution(&other, others), arena);
    }
    return criteria;
}

Verdict alternatives_try(Alternatives *list, AlternativeRole role, RemarkValue assumption,
                         const Problem *varied, Arena *arena)
{
    Arena *scratch = arena_new();
    const Judgement first = decision_judge(varied, EFFORT_BOUNDS, scratch);
    const Criteria criteria = alternatives_judge_allowed(NULL, varied, &first, scratch);
    add(list, (Alternative){assumption, role, first.estimator, criteria}, arena);
    arena_free(scratch);
    return criteria_verdict(&criteria);
}

bool alternatives_conflict(const Alternatives *list)
{
    bool given[VERDICT_COUNT] = {false};
    for (size_t i = 0; i < list->count; i++) {
        given[criteria_verdict(&list->items[i].criteria)] |=
            list->items[i].role == ALTERNATIVE_ALLOWED;
    }
    return given[VERDICT_QUALIFIED] && given[VERDICT_NOT_QUALIFIED];
}

#include "estimators/verdict/further_specimens.h"

#include <math.h>
#include <string.h>

#include "estimators/risk/sampled_service.h"
#include "estimators/strength/equivalent_strength.h"
#include "estimators/strength/estimators.h"

static bool is_settled_with(const Problem *problem, Summary summary, size_t further, Arena *arena)
{
    summary.size += further;
    Fit fit = fit_new(arena);
    equivalent_strength_fit_summary(&fit, problem, &summary, EFFORT_BOUNDS);
    const Criteria criteria = criteria_judge(problem, &strength_decider, &fit);
    return criteria_verdict(&criteria) != VERDICT_INCONCLUSIVE;
}

/* A complete sample's bounds are known for any size. */
static double further_by_exact_bounds(const Problem *problem, Arena *arena)
{
    const Summary summary = equivalent_strength_summary(problem, arena);
    Arena *scratch = arena_new();
    size_t too_few = 0;
    size_t enough = MOST_FURTHER_SPECIMENS + 1;
    while (enough - too_few > 1) {
        const size_t doubled = 2 * too_few + 2;
        const size_t halfway = (too_few + enough) / 2;
        const size_t tried = doubled < halfway ? doubled : halfway;
        if (is_settled_with(problem, summary, tried, scratch)) {
            enough = tried;
        } else {
            too_few = tried;
        }
        arena_reset(scratch);
    }
    arena_free(scratch);
    return (double)enough;
}

/* The same results, each `copies` times: the estimates stay and the bounds close in. */
static Criteria criteria_with_copies(const Decision *decision, size_t copies, Arena *arena)
{
    Problem problem = decision_problem_to_rerun(decision);
    Specimen *specimens = sample_edit(&problem.sample, arena);
    for (size_t i = 0; i < problem.sample.specimen_count; i++) {
        specimens[i].count *= copies;
    }
    problem.sample.summary.size *= copies;
    problem.model.slope = decision->problem.model.slope;
    const Judgement first = decision_judge(&problem, EFFORT_BOUNDS, arena);
    return alternatives_judge_allowed(NULL, &problem, &first, arena);
}

/* How far from one set of criteria to the next a bound crosses its limit, between 0 and 1. */
static double crossing_share(CriterionName name, const Criterion *before, const Criterion *after)
{
    const bool is_by_lower = (name == CRITERION_MEAN) == (after->status == STATUS_MET);
    const double from = criterion_margin(
        name, is_by_lower ? before->value.lower : before->value.upper, before->limit);
    const double to =
        criterion_margin(name, is_by_lower ? after->value.lower : after->value.upper, after->limit);
    const double share = from / (from - to);
    return share > 0 && share < 1 ? share : 1;
}

/* A pass needs the last criterion to cross, a fail only the first. */
static double settling_share(const Criteria *before, const Criteria *after)
{
    const bool passes = criteria_verdict(after) == VERDICT_QUALIFIED;
    double share = passes ? 0 : 1;
    for (CriterionName name = 0; name < CRITERION_COUNT; name++) {
        const Criterion *earlier = &before->of[name];
        const Criterion *later = &after->of[name];
        if (earlier->binding && earlier->status == STATUS_UNDECIDED &&
            later->status == (passes ? STATUS_MET : STATUS_FAILED)) {
            const double crossing = crossing_share(name, earlier, later);
            share = passes ? fmax(share, crossing) : fmin(share, crossing);
        }
    }
    return share;
}

static double further_by_copies(const Decision *decision, Arena *arena)
{
    static const size_t tried_copies[] = {2, 4, 12, 40, 150};
    const double specimens = (double)decision->look.specimens;
    Criteria before = decision->judgement.criteria;
    double copies_before = 1;
    for (size_t i = 0; i < COUNT_OF(tried_copies); i++) {
        if ((copies_before - 1) * specimens > MOST_FURTHER_SPECIMENS) {
            break;
        }
        const Criteria after = criteria_with_copies(decision, tried_copies[i], arena);
        if (criteria_verdict(&after) != VERDICT_INCONCLUSIVE) {
            /* Bounds move about linearly in one over the root of the sample's size. */
            const double share = settling_share(&before, &after);
            const double narrowing =
                (1 - share) / sqrt(copies_before) + share / sqrt((double)tried_copies[i]);
            return fmax(ceil(specimens / (narrowing * narrowing) - specimens - 1e-9), 1);
        }
        before = after;
        copies_before = (double)tried_copies[i];
    }
    return NAN;
}

double further_specimens(const Decision *decision, Arena *arena)
{
    const Judgement *judgement = &decision->judgement;
    const bool is_undecided = decision->verdict == VERDICT_INCONCLUSIVE &&
                              decision->problem.deciding_standard == STANDARD_NONE &&
                              criteria_verdict(&judgement->criteria) == VERDICT_INCONCLUSIVE;
    if (!is_undecided || isnan(judgement->problem.target.risk) || judgement->fit.status != FIT_OK ||
        judgement->counts_overrule || alternatives_conflict(&decision->alternatives) ||
        strcmp(decision->cause.code, "runout-too-short") == 0) {
        return NAN;
    }

    const bool has_exact_bounds = decision->estimator == &equivalent_strength_estimator &&
                                  decision->alternatives.count == 0 &&
                                  !service_is_sampled(&judgement->problem.target.service);
    const double further = has_exact_bounds ? further_by_exact_bounds(&judgement->problem, arena)
                                            : further_by_copies(decision, arena);
    return further <= MOST_FURTHER_SPECIMENS ? further : (double)NAN;
}

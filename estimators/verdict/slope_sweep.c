#include "estimators/verdict/slope_sweep.h"

#include <math.h>

#include <gsl/gsl_sort_double.h>

/* From welds to polished steel. */
enum {
    FIRST_SLOPE = 3,
    LAST_SLOPE = 15,
    MOST_SLOPES = LAST_SLOPE - FIRST_SLOPE + 4,
};

static size_t list_slopes(double *slopes, const Slope *stated)
{
    size_t count = 0;
    for (int slope = FIRST_SLOPE; slope <= LAST_SLOPE; slope++) {
        slopes[count++] = slope;
    }
    slopes[count++] = stated->value;
    if (stated->kind == SLOPE_RANGE) {
        slopes[count++] = stated->low;
        slopes[count++] = stated->high;
    }
    gsl_sort(slopes, 1, count);

    size_t distinct = 1;
    for (size_t i = 1; i < count; i++) {
        if (slopes[i] != slopes[distinct - 1]) {
            slopes[distinct++] = slopes[i];
        }
    }
    return distinct;
}

static Criteria criteria_at(const Problem *problem, double slope, Arena *scratch)
{
    arena_reset(scratch);
    return decision_judge_at_slope(problem, slope, scratch).criteria;
}

/* The last tenth from `holds` towards `differs` that keeps the verdict. */
static double last_holding(const Problem *problem, Verdict verdict, double holds, double differs,
                           Arena *scratch)
{
    for (;;) {
        const double middle = round(5 * (holds + differs)) / 10;
        if (middle <= fmin(holds, differs) || middle >= fmax(holds, differs)) {
            return holds;
        }
        const Criteria criteria = criteria_at(problem, middle, scratch);
        if (criteria_verdict(&criteria) == verdict) {
            holds = middle;
        } else {
            differs = middle;
        }
    }
}

static void find_holding_range(SlopeSweep *sweep, const Problem *problem, size_t stated,
                               Arena *scratch)
{
    const SweptSlope *slopes = sweep->slopes;
    sweep->verdict = criteria_verdict(&slopes[stated].criteria);

    size_t first = stated;
    while (first > 0 && criteria_verdict(&slopes[first - 1].criteria) == sweep->verdict) {
        first--;
    }
    size_t last = stated;
    while (last + 1 < sweep->count &&
           criteria_verdict(&slopes[last + 1].criteria) == sweep->verdict) {
        last++;
    }

    const double below = slopes[first > 0 ? first - 1 : first].slope;
    const double above = slopes[last + 1 < sweep->count ? last + 1 : last].slope;
    sweep->holds_from = last_holding(problem, sweep->verdict, slopes[first].slope, below, scratch);
    sweep->holds_to = last_holding(problem, sweep->verdict, slopes[last].slope, above, scratch);
    sweep->changes = first > 0 || last + 1 < sweep->count;
}

SlopeSweep slope_sweep(const Problem *problem, const Decision *decision, Arena *arena)
{
    if (isnan(problem->target.risk) || !decision_rests_on_slope(problem) ||
        !fit_has_bounds(&decision->judgement.fit)) {
        return (SlopeSweep){0};
    }

    double slopes[MOST_SLOPES];
    const size_t count = list_slopes(slopes, &problem->model.slope);
    SweptSlope *swept = ARENA_NEW(arena, SweptSlope, count);
    Arena *scratch = arena_new();
    size_t stated = 0;
    for (size_t i = 0; i < count; i++) {
        swept[i] = (SweptSlope){slopes[i], criteria_at(problem, slopes[i], scratch)};
        stated = slopes[i] == problem->model.slope.value ? i : stated;
    }

    SlopeSweep sweep = {.slopes = swept, .count = count};
    find_holding_range(&sweep, problem, stated, scratch);
    arena_free(scratch);
    return sweep;
}

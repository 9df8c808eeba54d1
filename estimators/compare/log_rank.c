#include "estimators/compare/log_rank.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include <gsl/gsl_randist.h>

#include "estimators/core/damage.h"
#include "estimators/core/span.h"

enum {
    MOST_FEWER_FAILURES = 200,   /* the work grows with their square, and so many can be fitted */
    LARGEST_SAMPLE = 1000000000, /* GSL counts in unsigned */
};

/* A slope that is not stated may be any that metals have. */
static const double LOWEST_SLOPE = 2;
static const double HIGHEST_SLOPE = 30;

typedef struct {
    double conditions[MAX_STRESSES]; /* but the load; only parts that share them are compared */
    double severity;                 /* rises with the damage at the end of the test */
    unsigned count;
    bool has_failed;
    bool is_counted; /* of the sample with fewer failures */
} Ending;

/* The distribution of the counted sample's failures, up to the number that it had. */
typedef struct {
    double chances[MOST_FEWER_FAILURES + 1];
    size_t observed;
    double expected;
} FailureCount;

static double severity_of(const Specimen *specimen, const Problem *problem, double slope)
{
    const double cycles = problem->target.cycles;
    if (problem->sample.kind == SAMPLE_PASS_FAIL) {
        const double runout = isnan(problem->protocol.runout) ? cycles : problem->protocol.runout;
        return specimen_last_step(specimen)->load * pow(runout / cycles, 1 / slope);
    }
    return model_load_stress(&problem->model) != NULL
               ? damage_equivalent_strength(specimen, slope, cycles)
               : specimen_total_cycles(specimen);
}

/* False if a part's conditions changed during its test, as it then has no like. */
static bool list_endings(Ending *endings, const Problem *problem, double slope, bool is_counted)
{
    const Model *model = &problem->model;
    for (size_t i = 0; i < problem->sample.specimen_count; i++) {
        const Specimen *specimen = &problem->sample.specimens[i];
        endings[i] = (Ending){.severity = severity_of(specimen, problem, slope),
                              .count = (unsigned)specimen->count,
                              .has_failed = specimen->outcome == OUTCOME_FAILURE,
                              .is_counted = is_counted};
        for (size_t j = 0; j < model->stress_count; j++) {
            if (&model->stresses[j] == model_load_stress(model)) {
                continue;
            }
            endings[i].conditions[j] = specimen->steps[0].stress[j];
            for (size_t k = 0; k < specimen->step_count; k++) {
                if (specimen->steps[k].stress[j] != endings[i].conditions[j]) {
                    return false;
                }
            }
        }
        if (isnan(endings[i].severity)) {
            return false;
        }
    }
    return true;
}

static int compare_conditions(const Ending *first, const Ending *second)
{
    return order_of_lists(first->conditions, second->conditions, MAX_STRESSES);
}

static int severest_first(const void *left, const void *right)
{
    const Ending *first = left;
    const Ending *second = right;
    const int order = compare_conditions(first, second);
    return order != 0 ? order
                      : (first->severity < second->severity) - (first->severity > second->severity);
}

/* `failures` of the parts still in the test broke together; any of them could have. */
static void add_failures(FailureCount *count, unsigned failures, unsigned counted, unsigned others)
{
    double sums[MOST_FEWER_FAILURES + 1] = {0};
    for (unsigned own = 0; own <= failures && own <= count->observed; own++) {
        const double chance = gsl_ran_hypergeometric_pdf(own, counted, others, failures);
        for (size_t earlier = 0; earlier + own <= count->observed; earlier++) {
            sums[earlier + own] += chance * count->chances[earlier];
        }
    }
    memcpy(count->chances, sums, sizeof sums);
    count->expected += failures * (double)counted / (counted + others);
}

static FailureCount count_failures(const Ending *endings, size_t ending_count, size_t observed)
{
    FailureCount count = {.chances = {1}, .observed = observed};
    unsigned in_test[2] = {0};
    unsigned failures = 0;
    for (size_t i = 0; i < ending_count; i++) {
        const Ending *next = i + 1 < ending_count ? &endings[i + 1] : NULL;
        in_test[endings[i].is_counted] += endings[i].count;
        failures += endings[i].has_failed ? endings[i].count : 0;
        if (failures > 0 && (next == NULL || severest_first(&endings[i], next) != 0)) {
            add_failures(&count, failures, in_test[true], in_test[false]);
            failures = 0;
        }
        if (next != NULL && compare_conditions(&endings[i], next) != 0) {
            in_test[true] = in_test[false] = 0;
        }
    }
    return count;
}

static ChangeTest test_at_slope(const Problem *before, const Problem *after, double slope,
                                Arena *arena)
{
    const size_t earlier = sample_failures(&before->sample);
    const size_t later = sample_failures(&after->sample);
    const bool counts_later = later < earlier;
    const size_t first_count = before->sample.specimen_count;
    const size_t ending_count = first_count + after->sample.specimen_count;
    Ending *endings = ARENA_NEW(arena, Ending, ending_count);
    if (!list_endings(endings, before, slope, !counts_later) ||
        !list_endings(endings + first_count, after, slope, counts_later)) {
        return change_test_none();
    }
    qsort(endings, ending_count, sizeof *endings, severest_first);
    const FailureCount count =
        count_failures(endings, ending_count, counts_later ? later : earlier);

    double fewer = 0;
    for (size_t i = 0; i < count.observed; i++) {
        fewer += count.chances[i];
    }
    const double tail = fmin(fewer + count.chances[count.observed], fmax(1 - fewer, 0));
    return (ChangeTest){
        .method = CHANGE_TEST_LOG_RANK,
        .before = (double)earlier,
        .after = (double)later,
        .statistic = counts_later ? count.expected : (double)(earlier + later) - count.expected,
        .degrees = NAN,
        .denominator_degrees = NAN,
        .p_value = fmin(2 * tail, 1),
    };
}

static bool can_rank(const Sample *fewer, const Sample *more)
{
    const bool are_timed = fewer->kind == SAMPLE_CYCLES && more->kind == SAMPLE_CYCLES &&
                           !sample_has_intervals(fewer) && !sample_has_intervals(more);
    /* Failures at unknown moments cannot be ranked among each other. */
    return fewer->specimen_count > 0 && more->specimen_count > 0 && sample_failures(more) > 0 &&
           sample_failures(fewer) <= (are_timed ? MOST_FEWER_FAILURES : 0) &&
           sample_size(fewer) + sample_size(more) <= LARGEST_SAMPLE;
}

ChangeTest log_rank_test(const Problem *before, const Problem *after, Arena *arena)
{
    const bool had_fewer = sample_failures(&before->sample) <= sample_failures(&after->sample);
    if (!can_rank(had_fewer ? &before->sample : &after->sample,
                  had_fewer ? &after->sample : &before->sample)) {
        return change_test_none();
    }
    const Slope *slope = &after->model.slope;
    const bool is_known = slope->kind != SLOPE_FITTED;
    const ChangeTest low =
        test_at_slope(before, after, is_known ? slope->low : LOWEST_SLOPE, arena);
    const ChangeTest high =
        test_at_slope(before, after, is_known ? slope->high : HIGHEST_SLOPE, arena);
    if ((low.after > low.statistic) != (high.after > high.statistic)) {
        return change_test_none();
    }
    return low.p_value > high.p_value ? low : high;
}

/* After DIN 50100: the pearl string in the finite-life range, and Hück's staircase for the fatigue
 * limit. No confidence goes with either. */
#include <math.h>

#include "estimators/core/quantiles.h"
#include "estimators/standards/regression.h"
#include "estimators/standards/standard.h"
#include "estimators/strength/pass_fail.h"

enum {
    /* With the fictitious one: fewer show no turning about a limit. */
    LEAST_STAIRCASE_TESTS = 5,
};

/* Between the normal scores of 10 % and 90 % survival. */
static const double SCATTER_SPAN = 2.5631;

/* In steps: levels are often rounded. */
static const double LEVEL_TOLERANCE = 0.1;

/* Each sd is of a base-10 logarithm. */
typedef struct {
    double slope;
    double intercept; /* lg N at a load of 1 */
    double sd;
} PearlString;

typedef struct {
    double median;
    double sd;
} FatigueLimit;

static double highest_runout(const Sample *sample)
{
    double highest = 0;
    for (size_t i = 0; i < sample->specimen_count; i++) {
        if (sample->specimens[i].outcome == OUTCOME_RUNOUT) {
            highest = fmax(highest, sample->specimens[i].steps[0].load);
        }
    }
    return highest;
}

static const char *fit_pearl_string(PearlString *string, Record *record, const Problem *problem)
{
    const char *reason = life_points_obstacle(problem);
    if (reason != NULL) {
        return reason;
    }
    const LifePoints points =
        life_points_above(&problem->sample, highest_runout(&problem->sample), record->arena);
    Regression line;
    reason = regression_fit(&line, &points, 2);
    if (reason != NULL) {
        return reason;
    }
    *string = (PearlString){-regression_coefficient(&line, 1), regression_coefficient(&line, 0),
                            line.sd * (points.size - 1.74) / (points.size - 2)};
    const double scatter = pow(10, SCATTER_SPAN * string->sd);
    record_number(record, "pearl_string.count", points.size);
    record_number(record, "pearl_string.slope", string->slope);
    record_number(record, "pearl_string.intercept", string->intercept);
    record_number(record, "pearl_string.sd", string->sd);
    record_number(record, "pearl_string.scatter", scatter);
    record_number(record, "pearl_string.load_scatter", pow(scatter, 1 / string->slope));
    return NULL;
}

/* Specimens from `first` up to `end`. */
typedef struct {
    size_t first;
    size_t end;
} TestRun;

static double steps_up(const Problem *problem, size_t from, size_t to)
{
    const Specimen *specimens = problem->sample.specimens;
    return protocol_steps_between(&problem->protocol, specimens[from].steps[0].load,
                                  specimens[to].steps[0].load);
}

/* The step that the rule takes after a specimen; NAN after one that is no single trial. */
static double step_after(const Problem *problem, size_t index)
{
    const Specimen *specimen = &problem->sample.specimens[index];
    const Trial trial = pass_fail_trial(specimen, pass_fail_cycles(problem));
    if (trial == TRIAL_UNKNOWN || specimen->count > 1) {
        return NAN;
    }
    return trial == TRIAL_FAILED ? -1 : 1;
}

/* The table may also hold the pearl string's tests, before or after the staircase. */
static TestRun longest_staircase(const Problem *problem)
{
    TestRun longest = {0};
    size_t first = 0;
    for (size_t i = 0; i < problem->sample.specimen_count; i++) {
        if (i > 0 &&
            !(fabs(steps_up(problem, i - 1, i) - step_after(problem, i - 1)) <= LEVEL_TOLERANCE)) {
            first = i;
        }
        if (!isnan(step_after(problem, i)) && i + 1 - first > longest.end - longest.first) {
            longest = (TestRun){first, i + 1};
        }
    }
    return longest;
}

/* Every other test must be a failure above the run-outs, or the rule was broken on the way. */
static bool is_whole_staircase(const Sample *sample, TestRun run)
{
    const double highest = highest_runout(sample);
    for (size_t i = 0; i < sample->specimen_count; i++) {
        if ((i < run.first || i >= run.end) && sample->specimens[i].steps[0].load <= highest) {
            return false;
        }
    }
    return true;
}

static bool is_returned_to(const Problem *problem, TestRun run)
{
    for (size_t i = run.first + 1; i < run.end; i++) {
        if (round(steps_up(problem, run.first, i)) == 0) {
            return true;
        }
    }
    return false;
}

static void count_levels(FatigueLimit *limit, Record *record, const Problem *problem, TestRun run)
{
    const double fictitious =
        round(steps_up(problem, run.first, run.end - 1)) + step_after(problem, run.end - 1);
    double lowest = fictitious;
    size_t lowest_tested = run.first;
    for (size_t i = run.first; i < run.end; i++) {
        lowest = fmin(lowest, round(steps_up(problem, run.first, i)));
        lowest_tested = steps_up(problem, lowest_tested, i) < 0 ? i : lowest_tested;
    }
    const double tests = (double)(run.end - run.first + 1);
    double sum = fictitious - lowest;
    double squares = sum * sum;
    for (size_t i = run.first; i < run.end; i++) {
        const double level = round(steps_up(problem, run.first, i)) - lowest;
        sum += level;
        squares += level * level;
    }

    const Protocol *protocol = &problem->protocol;
    const double base =
        protocol_level_after(protocol, problem->sample.specimens[lowest_tested].steps[0].load,
                             lowest - round(steps_up(problem, run.first, lowest_tested)));
    const double variance = (tests * squares - sum * sum) / (tests * tests);
    const double in_steps = variance < 0.5 ? 0.5
                                           : pow(10, 4.579494 * pow(tests, -0.889521)) *
                                                 pow(variance, 7.235548 * pow(tests, -0.405229));
    *limit = (FatigueLimit){protocol_level_after(protocol, base, sum / tests),
                            in_steps * log10(protocol->step_ratio)};
    record_number(record, "staircase.lowest_load", base);
    record_number(record, "staircase.ratio", protocol->step_ratio);
    record_number(record, "staircase.count", tests);
    record_number(record, "staircase.level_sum", sum);
    record_number(record, "staircase.level_sum_of_squares", squares);
    record_number(record, "staircase.level_variance", variance);
    record_number(record, "staircase.median", limit->median);
    record_number(record, "staircase.sd", limit->sd);
    record_number(record, "staircase.load_scatter", pow(10, SCATTER_SPAN * limit->sd));
    record_number(record, "staircase.cycles", pass_fail_cycles(problem));
}

static const char *fit_staircase(FatigueLimit *limit, Record *record, const Problem *problem)
{
    if (!protocol_has_ratio(&problem->protocol)) {
        return protocol_is_staircase(problem->protocol.type) ? "standard-needs-percent-steps"
                                                             : "needs-staircase";
    }
    TestRun run = longest_staircase(problem);
    if (!is_whole_staircase(&problem->sample, run)) {
        return "standard-needs-rule";
    }
    while (run.first < run.end && !is_returned_to(problem, run)) {
        run.first++;
    }
    if (run.end - run.first + 1 < LEAST_STAIRCASE_TESTS) {
        return "standard-needs-tests";
    }
    count_levels(limit, record, problem, run);
    return NULL;
}

void din_50100_evaluate(StandardEvaluation *evaluation, const Problem *problem)
{
    Record *record = &evaluation->record;
    PearlString string = {NAN, NAN, NAN};
    FatigueLimit limit = {NAN, NAN};
    const char *of_string = fit_pearl_string(&string, record, problem);
    const char *of_limit = fit_staircase(&limit, record, problem);
    standard_conclude_part(record, "pearl_string", of_string);
    standard_conclude_part(record, "staircase", of_limit);
    if (of_string != NULL && of_limit != NULL) {
        evaluation->reason = protocol_is_staircase(problem->protocol.type) ? of_limit : of_string;
        return;
    }
    record_number(record, "knee_cycles",
                  pow(10, string.intercept - string.slope * log10(limit.median)));

    /* The line, down to the fatigue limit. That holds only as far as the run-out. */
    const double failing = standard_demand(problem).failing;
    const double score = normal_quantile(failing);
    const double cycles = problem->target.cycles;
    const double on_line =
        pow(10, (string.intercept + score * string.sd - log10(cycles)) / string.slope);
    const double at_limit = limit.median * pow(10, score * limit.sd);
    record_number(record, "survival", 1 - failing);
    if (of_limit == NULL && cycles > pass_fail_cycles(problem)) {
        evaluation->why_no_load = "standard-runout-too-short";
    } else if (of_limit == NULL && cycles == pass_fail_cycles(problem)) {
        evaluation->load = at_limit;
    } else {
        evaluation->load = fmax(on_line, at_limit);
    }
}

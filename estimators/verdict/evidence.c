#include "estimators/verdict/evidence.h"

#include <math.h>

#include "estimators/core/population.h"
#include "estimators/core/span.h"
#include "estimators/risk/service_load.h"
#include "estimators/verdict/question.h"

enum {
    /* Two results that happen to agree would pass any part. */
    LEAST_SPECIMENS_FOR_SCATTER = 3,
};

/* Of the target life and of every failure's: a shorter run-out tests nothing. */
static const double NEGLIGIBLE_EXPOSURE = 1e-3;

/* Run-outs add something to a prior if a borderline part had about this chance to fail in them. */
static const double LEAST_EXPECTED_FAILURES = 0.1;

static Tally tally_by_fit(const Judgement *judgement, Arena *arena)
{
    const Acceleration acceleration = judgement_acceleration(judgement);
    return tally_at_target(&judgement->problem, &acceleration, arena);
}

static double first_failure(const Tally *tally)
{
    double first = HUGE_VAL;
    for (size_t i = 0; i < tally->sample->specimen_count; i++) {
        if (tally->sample->specimens[i].outcome == OUTCOME_FAILURE) {
            first = fmin(first, tally->ordeals[i].log_most);
        }
    }
    return first;
}

static size_t specimens_reaching(const Tally *tally, double log_exposure)
{
    size_t count = sample_size(tally->sample);
    for (size_t i = 0; i < tally->sample->specimen_count; i++) {
        const Specimen *specimen = &tally->sample->specimens[i];
        if (specimen->outcome == OUTCOME_RUNOUT && tally->ordeals[i].log_most < log_exposure) {
            count -= specimen->count;
        }
    }
    return count;
}

/* Failures found so late, and so long after they were last seen whole, that every timed failure
 * lies within their interval. */
static size_t vague_failures(const Tally *tally)
{
    const Sample *sample = tally->sample;
    Span timed = {HUGE_VAL, -HUGE_VAL};
    for (size_t i = 0; i < sample->specimen_count; i++) {
        const Specimen *specimen = &sample->specimens[i];
        if (specimen->outcome == OUTCOME_FAILURE && !specimen_is_interval(specimen)) {
            timed = span_including(timed, tally->ordeals[i].log_most);
        }
    }
    size_t count = 0;
    for (size_t i = 0; i < sample->specimen_count && timed.low <= timed.high; i++) {
        const Ordeal *ordeal = &tally->ordeals[i];
        if (specimen_is_interval(&sample->specimens[i]) && ordeal->log_least < timed.low &&
            ordeal->log_most > timed.high) {
            count += sample->specimens[i].count;
        }
    }
    return count;
}

size_t evidence_specimens(const Judgement *judgement, Arena *arena)
{
    const Tally tally = tally_by_fit(judgement, arena);
    return specimens_reaching(&tally, fmin(first_failure(&tally), 0) + log(NEGLIGIBLE_EXPOSURE));
}

bool evidence_gives_scatter(const Judgement *judgement)
{
    const Estimator *estimator = judgement->estimator;
    return !estimator->uses_priors && !estimator->decider->assumes_no_distribution &&
           question_of(&judgement->problem)->fits_scatter(judgement);
}

static bool rests_on_priors_alone(const Judgement *judgement, const Tally *tally)
{
    const Problem *problem = &judgement->problem;
    if (!judgement->estimator->uses_priors || sample_failures(&problem->sample) > 0) {
        return false;
    }
    const Population part = question_of(problem)->borderline_part(judgement);
    const double reference = service_reference_load(&problem->target);
    const double slope = problem_is_life(problem) ? 1 : judgement_slope(judgement);
    double expected = 0;
    for (size_t i = 0; i < problem->sample.specimen_count; i++) {
        const Specimen *specimen = &problem->sample.specimens[i];
        const double borne = problem->sample.kind == SAMPLE_PASS_FAIL
                                 ? specimen->steps[0].load / reference
                                 : exp(tally->ordeals[i].log_least / slope);
        expected += borne > 0 ? (double)specimen->count * exp(population_log_cdf(&part, borne)) : 0;
    }
    return !(expected >= LEAST_EXPECTED_FAILURES);
}

Remark evidence_lacking(const Judgement *judgement, Arena *arena)
{
    if (!fit_has_bounds(&judgement->fit)) {
        return (Remark){.code = "no-estimate"};
    }
    const Tally tally = tally_by_fit(judgement, arena);
    const bool reads_lives =
        judgement->estimator->assumes_line && judgement->problem.sample.kind == SAMPLE_CYCLES;
    const size_t telling =
        reads_lives ? specimens_reaching(&tally, first_failure(&tally)) - vague_failures(&tally)
                    : sample_size(&judgement->problem.sample);
    if (telling < LEAST_SPECIMENS_FOR_SCATTER && evidence_gives_scatter(judgement)) {
        return (Remark){"too-few-specimens",
                        {remark_count("specimens", telling),
                         remark_count("needed", LEAST_SPECIMENS_FOR_SCATTER)}};
    }
    if (rests_on_priors_alone(judgement, &tally)) {
        return (Remark){.code = "priors-alone"};
    }
    const double runout = record_find(&judgement->fit.record, "runout");
    if (runout < judgement->problem.target.cycles) {
        return (Remark){"runout-too-short", {remark_number("runout", runout)}};
    }
    return (Remark){0};
}

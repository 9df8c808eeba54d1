#include "estimators/checks/goodness_of_fit.h"

#include <math.h>

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sort_double.h>

#include "estimators/checks/anderson_darling.h"
#include "estimators/checks/strata.h"

enum {
    MOST_BOOTSTRAPPED = 500,
    MOST_RECORDED = 500,
    /* Beyond the parameters: fewer leave the residuals no freedom to show a shape. */
    SPARE_FAILURES = 3,
    MOST_GROUPS = 100,
};

static void record_residuals(Checks *checks, const Problem *problem, const Residuals *residuals)
{
    const size_t stride = (residuals->count - 1) / MOST_RECORDED + 1;
    RECORD_SERIES(&checks->record, "residuals", "number", "stress", "residual", "failed");
    for (size_t i = 0; i < residuals->count; i += stride) {
        const Step *step = specimen_last_step(&problem->sample.specimens[i]);
        RECORD_CELLS(&checks->record, (double)(i + 1),
                     problem->model.stress_count > 0 ? step->stress[0] : (double)NAN,
                     residuals->observations[i].response,
                     residuals->observations[i].censoring == CENSORING_RIGHT ? 0 : 1);
    }
}

static void check_shape(Checks *checks, const Sample *sample, const Residuals *residuals,
                        Arena *arena)
{
    if (sample_size(sample) > MOST_BOOTSTRAPPED) {
        checks_skip(checks, "anderson_darling", MOST_BOOTSTRAPPED);
        return;
    }
    const BootstrapTest test = anderson_darling_test(residuals, checks->is_quick, arena);
    if (!isnan(test.p_value)) {
        checks_record(checks, "anderson_darling", "statistic", test.statistic);
        checks_record(checks, "anderson_darling", "runs", (double)test.runs);
        checks_conclude(checks, "anderson_darling", test.p_value,
                        (Remark){.code = "distribution-misfits"});
    }
}

typedef struct {
    double failures;
    double expected;
} TailCount;

/* A specimen that is stopped before a curve has less than its chance of failing below it. */
static TailCount count_below(const Residuals *residuals, double curve)
{
    TailCount count = {0};
    for (size_t i = 0; i < residuals->count; i++) {
        const Observation *residual = &residuals->observations[i];
        const bool is_below = residual->censoring == CENSORING_NONE && residual->response <= curve;
        count.failures += is_below ? residual->weight : 0;
        count.expected += residual->weight *
                          exp(family_log_cdf(residuals->family, fmin(curve, residuals->limits[i])));
    }
    return count;
}

/* The residuals, with every part stopped once three quarters of the failures had come. */
static Stratum without_strongest(const Residuals *residuals, Arena *arena)
{
    double *failures = ARENA_NEW(arena, double, residuals->count);
    size_t count = 0;
    for (size_t i = 0; i < residuals->count; i++) {
        if (residuals->observations[i].censoring == CENSORING_NONE) {
            failures[count++] = residuals->observations[i].response;
        }
    }
    gsl_sort(failures, 1, count);
    const double stop = failures[(3 * count - 1) / 4];

    Observation *stopped = ARENA_NEW(arena, Observation, residuals->count);
    for (size_t i = 0; i < residuals->count; i++) {
        stopped[i] = residuals->observations[i];
        if (stopped[i].response > stop) {
            stopped[i].censoring = CENSORING_RIGHT;
            stopped[i].response = stopped[i].response_from = stop;
        }
    }
    return (Stratum){stopped, residuals->count};
}

/* A few very strong parts spoil the fit, but only widen the scatter: without their lives, the weak
 * tail comes out safer than the model has it. */
static bool is_cautious_in_tail(const Problem *problem, const Residuals *residuals, Arena *arena)
{
    const Stratum weaker = without_strongest(residuals, arena);
    const StratumFit fit = stratum_fit(residuals->family, &weaker, NAN);
    const double shares[] = {fmin(problem->target.risk, 0.05), fmax(problem->target.risk, 0.05)};
    for (size_t i = 0; i < COUNT_OF(shares); i++) {
        const double z = family_quantile(residuals->family, shares[i]);
        if (!(fit.location + fit.scale * z >= z)) {
            return false;
        }
    }
    return true;
}

static void check_weak_tail(Checks *checks, const Residuals *residuals)
{
    static const double shares[] = {0.01, 0.025, 0.05};
    RECORD_SERIES(&checks->record, "weak_tail.curves", "probability", "failures", "expected",
                  "p_value");

    double least_p_value = 1;
    for (size_t row = 0; row < COUNT_OF(shares); row++) {
        const TailCount count =
            count_below(residuals, family_quantile(residuals->family, shares[row]));
        /* The Poisson chance of at least that many. */
        const double p_value =
            count.failures > 0 ? gsl_cdf_gamma_P(count.expected, count.failures, 1) : 1;
        least_p_value = fmin(least_p_value, p_value);
        RECORD_CELLS(&checks->record, shares[row], count.failures, count.expected, p_value);
    }
    checks_conclude(checks, "weak_tail", least_p_value, (Remark){.code = "weak-tail"});
}

void check_goodness_of_fit(Checks *checks, const Problem *problem, const Residuals *residuals,
                           Arena *arena)
{
    const Sample *sample = &problem->sample;
    if (sample_has_intervals(sample) ||
        sample_failures(sample) < residuals->parameter_count + SPARE_FAILURES) {
        return;
    }
    record_text(&checks->record, "model", residuals->estimator->name);
    record_residuals(checks, problem, residuals);
    check_shape(checks, sample, residuals, arena);
    check_weak_tail(checks, residuals);
    checks->is_cautious_in_tail = remarks_find(&checks->findings, "distribution-misfits") != NULL &&
                                  remarks_find(&checks->findings, "weak-tail") == NULL &&
                                  is_cautious_in_tail(problem, residuals, arena);
}

/* Those with a failure. */
static size_t sort_into_groups(Stratum *groups, Stratum *pooled, const Sample *sample,
                               const Residuals *residuals, Arena *arena)
{
    Observation *sorted = ARENA_NEW(arena, Observation, residuals->count);
    *pooled = (Stratum){sorted, 0};
    size_t count = 0;
    for (size_t group = 0; group < sample->group_count; group++) {
        Stratum stratum = {&sorted[pooled->count], 0};
        for (size_t i = 0; i < residuals->count; i++) {
            if (sample->specimens[i].group == group) {
                sorted[pooled->count + stratum.count++] = residuals->observations[i];
            }
        }
        if (stratum_failures(&stratum) > 0) {
            groups[count++] = stratum;
            pooled->count += stratum.count;
        }
    }
    return count;
}

/* NAN unless every group has failures enough for a scale of its own. */
static double separate_log_likelihood(Family family, const Stratum *groups, size_t count)
{
    double sum = 0;
    for (size_t i = 0; i < count; i++) {
        const bool has_enough = stratum_failures(&groups[i]) >= LEAST_FAILURES_FOR_SCALE;
        sum += has_enough ? stratum_fit(family, &groups[i], NAN).log_likelihood : (double)NAN;
    }
    return sum;
}

void check_pooling(Checks *checks, const Problem *problem, const Residuals *residuals, Arena *arena)
{
    if (problem->sample.group_count < 2 || problem->sample.group_count > MOST_GROUPS) {
        return;
    }
    Stratum groups[MOST_GROUPS];
    Stratum pooled;
    const size_t count = sort_into_groups(groups, &pooled, &problem->sample, residuals, arena);
    if (count < 2) {
        return;
    }

    const Family family = residuals->family;
    const double together = stratum_fit(family, &pooled, NAN).log_likelihood;
    double gain = separate_log_likelihood(family, groups, count) - together;
    size_t degrees = 2 * (count - 1);
    double p_value = strata_scale_p_value(gain, degrees, groups, count);
    if (isnan(gain)) {
        gain = strata_common_scale_log_likelihood(family, groups, count) - together;
        degrees = count - 1;
        p_value = strata_location_p_value(gain, degrees, stratum_failures(&pooled), count);
    }
    checks_conclude_ratio(checks, "pooling", (RatioTest){gain, degrees, p_value},
                          (Remark){.code = "groups-differ"});
}

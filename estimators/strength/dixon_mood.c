/* Dixon and Mood, Journal of the American Statistical Association 43, 1948. Their factors G and H
 * are computed here from the expected information, not read from their chart. Where the levels
 * rise in a ratio, the method works on ln load, as their paper advises for a lognormal strength. */
#include <math.h>

#include "estimators/core/quantiles.h"
#include "estimators/strength/estimates.h"
#include "estimators/strength/estimators.h"
#include "estimators/strength/pass_fail.h"

/* Below this variance of the levels, the formula for the sd does not hold. */
static const double LEAST_VARIANCE = 0.3;
/* In steps: levels are often rounded. */
static const double LEVEL_TOLERANCE = 0.1;

/* The sums over the rarer outcome, with i the level counted from its lowest load. */
typedef struct {
    Outcome outcome;
    double lowest_load;
    double count;
    double sum;
    double sum_of_squares;
} LevelSums;

typedef struct {
    double g;
    double h;
} ErrorFactors;

static Remark obstacle(const Problem *problem)
{
    const Remark reason = pass_fail_obstacle(problem);
    if (problem_is_life(problem) || protocol_is_staircase(problem->protocol.type)) {
        return reason;
    }
    return (Remark){.code = "needs-staircase"};
}

static bool are_evenly_spaced(const Sample *trials, const Protocol *protocol)
{
    for (size_t i = 0; i < trials->specimen_count; i++) {
        const double level = protocol_steps_between(protocol, trials->specimens[0].steps[0].load,
                                                    trials->specimens[i].steps[0].load);
        if (!(fabs(level - round(level)) <= LEVEL_TOLERANCE)) {
            return false;
        }
    }
    return true;
}

static LevelSums sum_levels(const Sample *trials, const Protocol *protocol)
{
    const bool failures_are_rarer = 2 * sample_failures(trials) <= sample_size(trials);
    LevelSums sums = {failures_are_rarer ? OUTCOME_FAILURE : OUTCOME_RUNOUT, HUGE_VAL, 0, 0, 0};
    for (size_t i = 0; i < trials->specimen_count; i++) {
        if (trials->specimens[i].outcome == sums.outcome) {
            sums.lowest_load = fmin(sums.lowest_load, trials->specimens[i].steps[0].load);
        }
    }
    for (size_t i = 0; i < trials->specimen_count; i++) {
        const Specimen *trial = &trials->specimens[i];
        if (trial->outcome == sums.outcome) {
            const double level =
                round(protocol_steps_between(protocol, sums.lowest_load, trial->steps[0].load));
            sums.count += (double)trial->count;
            sums.sum += (double)trial->count * level;
            sums.sum_of_squares += (double)trial->count * level * level;
        }
    }
    return sums;
}

/* A long staircase visits each level in proportion to the chance of climbing to it over that of
 * coming down from it. Both arguments are in standard deviations, the first from the mean. */
static ErrorFactors error_factors(double some_level, double step)
{
    const double reach = 5;
    const double lowest = some_level - step * ceil((some_level + reach) / step);
    const size_t level_count = (size_t)ceil((reach - lowest) / step) + 1;

    double log_visits = 0;
    double log_peak = 0;
    double visits = 0;
    double moments[3] = {0};
    for (size_t i = 0; i < level_count; i++) {
        const double z = lowest + (double)i * step;
        const double rescale = exp(fmin(log_peak - log_visits, 0));
        log_peak = fmax(log_peak, log_visits);
        const double share = exp(log_visits - log_peak);
        const double information =
            exp(2 * family_log_density(FAMILY_NORMAL, z) - family_log_cdf(FAMILY_NORMAL, z) -
                family_log_survival(FAMILY_NORMAL, z));
        visits = visits * rescale + share;
        for (size_t power = 0; power < COUNT_OF(moments); power++) {
            moments[power] = moments[power] * rescale + share * information * pow(z, (double)power);
        }
        log_visits +=
            family_log_survival(FAMILY_NORMAL, z) - family_log_cdf(FAMILY_NORMAL, z + step);
    }

    /* Two trials go with each of the rarer outcome. */
    const double determinant = 2 * (moments[0] * moments[2] - moments[1] * moments[1]) / visits;
    return (ErrorFactors){sqrt(moments[2] / determinant), sqrt(moments[0] / determinant)};
}

static void record_sums(Fit *fit, const LevelSums *sums, double step, double variance)
{
    Record *record = &fit->record;
    record_text(record, "workings.outcome",
                sums->outcome == OUTCOME_FAILURE ? "failure" : "runout");
    record_number(record, "workings.lowest_load", sums->lowest_load);
    record_number(record, "workings.step", step);
    record_number(record, "workings.count", sums->count);
    record_number(record, "workings.level_sum", sums->sum);
    record_number(record, "workings.level_sum_of_squares", sums->sum_of_squares);
    record_number(record, "workings.level_variance", variance);
}

/* On ln load, the median stands in for the mean where there is no scale. */
static Population population_found(Fit *fit, const Protocol *protocol, double location,
                                   double scale)
{
    if (!protocol_has_ratio(protocol)) {
        return population_from_parameters(DISTRIBUTION_NORMAL, location, scale);
    }
    record_number(&fit->record, "workings.step_ratio", protocol->step_ratio);
    record_number(&fit->record, "workings.median", exp(location));
    record_number(&fit->record, "workings.scale", scale);
    Population found = population_from_parameters(DISTRIBUTION_LOGNORMAL, location, scale);
    found.mean = isnan(scale) ? exp(location) : found.mean;
    return found;
}

static void estimate_from_sums(Fit *fit, const Problem *problem, const LevelSums *sums,
                               Effort effort)
{
    const Protocol *protocol = &problem->protocol;
    const bool is_logarithmic = protocol_has_ratio(protocol);
    const double step = is_logarithmic ? log(protocol->step_ratio) : protocol->step;
    const double lowest = is_logarithmic ? log(sums->lowest_load) : sums->lowest_load;
    const double mean_level = sums->sum / sums->count;
    const double variance = sums->sum_of_squares / sums->count - mean_level * mean_level;
    const double half = sums->outcome == OUTCOME_FAILURE ? -0.5 : 0.5;
    const double location = lowest + step * (mean_level + half);
    const double scale = variance > LEAST_VARIANCE ? 1.62 * step * (variance + 0.029) : (double)NAN;
    record_sums(fit, sums, step, variance);

    const Population found = population_found(fit, protocol, location, scale);
    const Population strength =
        population_from_moments(problem->model.distribution, found.mean, found.sd);
    StrengthEstimates estimates = strength_estimates_at(problem, &strength);
    if (!isnan(scale) && effort >= EFFORT_BOUNDS) {
        const ErrorFactors factors = error_factors((lowest - location) / scale, step / scale);
        const double quantile = normal_quantile(problem->target.confidence);
        estimates.mean.se =
            factors.g * (is_logarithmic ? found.mean * scale : scale) / sqrt(sums->count);
        estimates.sd.se = factors.h * found.sd / sqrt(sums->count);
        record_number(&fit->record, "workings.g", factors.g);
        record_number(&fit->record, "workings.h", factors.h);
        record_number(&fit->record, "workings.quantile", quantile);
        if (strength_bound_by_errors(&estimates, fit, problem, quantile, effort)) {
            fit->bounds_method = "dixon-mood";
        }
    }
    strength_report(fit, &estimates);
}

static void fit_dixon_mood(Fit *fit, const Problem *problem, Effort effort)
{
    const Sample trials = pass_fail_sample(problem, fit->arena);
    record_number(&fit->record, "runout", pass_fail_cycles(problem));
    if (effort >= EFFORT_FULL) {
        pass_fail_record_levels(fit, &trials);
    }

    if (sample_failures(&trials) == 0) {
        fit_too_few_failures(fit, 0, 1);
    } else if (sample_failures(&trials) == sample_size(&trials)) {
        fit_not_identifiable(fit, (Remark){.code = "no-runout"});
    } else if (!are_evenly_spaced(&trials, &problem->protocol)) {
        fit_not_identifiable(fit, (Remark){.code = "uneven-levels"});
    } else {
        const LevelSums sums = sum_levels(&trials, &problem->protocol);
        estimate_from_sums(fit, problem, &sums, effort);
    }
}

const Estimator dixon_mood_estimator = {
    .name = "dixon-mood",
    .obstacle = obstacle,
    .fit = fit_dixon_mood,
    .decider = &strength_decider,
};

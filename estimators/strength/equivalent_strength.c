/* The mean and sd of the specimens' equivalent strengths, with bounds that are exact for a normal
 * sample. After Beaumont's thesis (2013); see docs/methods.md. */
#include "estimators/strength/equivalent_strength.h"

#include <math.h>

#include "estimators/core/damage.h"
#include "estimators/core/quantiles.h"
#include "estimators/core/running_moments.h"
#include "estimators/strength/estimates.h"
#include "estimators/strength/estimators.h"

Remark equivalent_strength_obstacle(const Problem *problem)
{
    const Sample *sample = &problem->sample;
    if (sample->kind == SAMPLE_SUMMARY) {
        return strength_campaign_obstacle(problem);
    }
    if (strength_cycles_obstacle(problem).code != NULL) {
        return strength_cycles_obstacle(problem);
    }
    if (problem->model.slope.kind == SLOPE_FITTED) {
        return (Remark){.code = "needs-stated-slope"};
    }
    const size_t runouts = sample_size(sample) - sample_failures(sample);
    if (runouts > 0) {
        return (Remark){"needs-all-failed", {remark_count("runouts", runouts)}};
    }
    return (Remark){.code = sample_has_intervals(sample) ? "needs-exact-cycles" : NULL};
}

Remark equivalent_strengths_obstacle(const Problem *problem)
{
    const Remark reason = strength_cycles_obstacle(problem);
    return reason.code != NULL ? reason : equivalent_strength_obstacle(problem);
}

const double *equivalent_strengths(const Problem *problem, Arena *arena)
{
    const Sample *sample = &problem->sample;
    double *strengths = ARENA_NEW(arena, double, sample->specimen_count);
    for (size_t i = 0; i < sample->specimen_count; i++) {
        strengths[i] = damage_equivalent_strength(&sample->specimens[i], problem->model.slope.value,
                                                  problem->target.cycles);
    }
    return strengths;
}

Summary equivalent_strength_summary(const Problem *problem, Arena *arena)
{
    const Sample *sample = &problem->sample;
    if (sample->kind == SAMPLE_SUMMARY) {
        return sample->summary;
    }

    const double *strengths = equivalent_strengths(problem, arena);
    RunningMoments moments = {0};
    for (size_t i = 0; i < sample->specimen_count; i++) {
        running_moments_add(&moments, strengths[i], (double)sample->specimens[i].count);
    }
    return (Summary){sample_size(sample), moments.mean, running_moments_sample_sd(&moments)};
}

/* σ* = s √((n − 1)/V) and μ* = m − Z σ* / √n, with V a χ² variable and Z a normal one. */
static StrengthPosterior pivot(const Problem *problem, const Summary *summary, Arena *arena)
{
    const double degrees = (double)(summary->size - 1);
    const Distribution distribution = problem->model.distribution;
    const size_t knot_count = distribution == DISTRIBUTION_NORMAL ? 41 : posterior_usual_knots(2);

    const Posterior grid = posterior_new(2, knot_count, arena);
    Population *populations = ARENA_NEW(arena, Population, grid.point_count);
    for (size_t row = 0; row < knot_count; row++) {
        const double chi_square =
            chi_square_at_score(-posterior_knot_score(row, knot_count), degrees);
        const double sd = summary->sd * sqrt(degrees / chi_square);
        for (size_t column = 0; column < knot_count; column++) {
            const double score = posterior_knot_score(column, knot_count);
            const double mean = summary->mean + score * sd / sqrt((double)summary->size);
            populations[row * knot_count + column] =
                population_from_moments(distribution, mean, sd);
        }
    }
    return (StrengthPosterior){grid, populations};
}

static void bound_exactly(StrengthEstimates *estimates, Fit *fit, const Summary *summary,
                          double confidence)
{
    const double degrees = (double)(summary->size - 1);
    const double student = student_quantile(confidence, degrees);
    const double low_chi_square = chi_square_quantile(1 - confidence, degrees);
    const double high_chi_square = chi_square_quantile(confidence, degrees);

    estimates->mean = estimate_symmetric(summary->mean, estimates->mean.se, student);
    estimates->sd.lower = summary->sd * sqrt(degrees / high_chi_square);
    estimates->sd.upper = summary->sd * sqrt(degrees / low_chi_square);

    Record *record = &fit->record;
    record_number(record, "workings.count", (double)summary->size);
    record_number(record, "workings.degrees_of_freedom", degrees);
    record_number(record, "workings.sum", summary->mean * (double)summary->size);
    record_number(record, "workings.sum_of_squares", summary->sd * summary->sd * degrees);
    record_number(record, "workings.student_t", student);
    record_number(record, "workings.chi_square_low", low_chi_square);
    record_number(record, "workings.chi_square_high", high_chi_square);
    fit->bounds_method = "exact";
}

void equivalent_strength_fit_summary(Fit *fit, const Problem *problem, const Summary *summary,
                                     Effort effort)
{
    if (summary->size < 2) {
        fit_too_few_failures(fit, summary->size, 2);
        return;
    }
    if (!(summary->sd > LEAST_CV * summary->mean)) {
        fit_not_identifiable(fit, (Remark){.code = "no-scatter"});
        return;
    }

    const Population strength =
        population_from_moments(problem->model.distribution, summary->mean, summary->sd);
    StrengthEstimates estimates = strength_estimates_at(problem, &strength);
    estimates.mean.se = summary->sd / sqrt((double)summary->size);
    estimates.sd.se = summary->sd / sqrt(2 * (double)(summary->size - 1));
    if (effort >= EFFORT_BOUNDS) {
        bound_exactly(&estimates, fit, summary, problem->target.confidence);
        const StrengthPosterior posterior = pivot(problem, summary, fit->arena);
        strength_keep_index(fit, &strength, &posterior);
        if (!strength_bound(&estimates, fit, problem, &posterior, effort)) {
            fit_not_identifiable(fit, (Remark){.code = "no-bounds"});
            return;
        }
    }
    strength_report(fit, &estimates);
}

static void fit_equivalent_strength(Fit *fit, const Problem *problem, Effort effort)
{
    const Summary summary = equivalent_strength_summary(problem, fit->arena);
    equivalent_strength_fit_summary(fit, problem, &summary, effort);
}

const Estimator equivalent_strength_estimator = {
    .name = "equivalent-strength",
    .obstacle = equivalent_strength_obstacle,
    .fit = fit_equivalent_strength,
    .decider = &strength_decider,
    .assumes_line = true,
};

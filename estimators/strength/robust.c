/* Huber's proposal 2 (Annals of Mathematical Statistics 35, 1964) on the equivalent strengths:
 * values beyond 1.5 sd are pulled in to that distance, until mean and sd no longer change. */
#include <math.h>

#include "estimators/core/quantiles.h"
#include "estimators/core/span.h"
#include "estimators/strength/equivalent_strength.h"
#include "estimators/strength/estimates.h"
#include "estimators/strength/estimators.h"

enum {
    LEAST_SPECIMENS = 3,
    MOST_ITERATIONS = 5000,
};

static const double CLIP = 1.5;

/* Over the standardised strengths z, with ψ the clipped z. */
typedef struct {
    double psi;
    double psi_squared;
    double psi_fourth;
    double inside;
    double inside_squared;
} ClippedSums;

/* E ψ² of a normal variable, which makes the sd consistent. */
static double consistency_factor(void)
{
    const double outside = 2 * normal_cdf(-CLIP);
    const double density = exp(family_log_density(FAMILY_NORMAL, CLIP));
    return 1 - outside + CLIP * CLIP * outside - 2 * CLIP * density;
}

static ClippedSums clipped_sums(const Sample *sample, const double *strengths, const Summary *at)
{
    ClippedSums sums = {0};
    for (size_t i = 0; i < sample->specimen_count; i++) {
        const double weight = (double)sample->specimens[i].count;
        const double z = (strengths[i] - at->mean) / at->sd;
        const double psi = clamp(z, -CLIP, CLIP);
        sums.psi += weight * psi;
        sums.psi_squared += weight * psi * psi;
        sums.psi_fourth += weight * pow(psi, 4);
        sums.inside += psi == z ? weight : 0;
        sums.inside_squared += psi == z ? weight * z * z : 0;
    }
    return sums;
}

/* The equations minimise a convex function, so the start does not matter. */
static bool solve(Summary *summary, const Sample *sample, const double *strengths)
{
    const double size = (double)summary->size;
    const double expected_squares = (size - 1) * consistency_factor();
    for (int i = 0; i < MOST_ITERATIONS && summary->sd > LEAST_CV * summary->mean; i++) {
        const ClippedSums sums = clipped_sums(sample, strengths, summary);
        const double shift = sums.psi / size;
        const double growth = sqrt(sums.psi_squared / expected_squares);
        summary->mean += summary->sd * shift;
        summary->sd *= growth;
        if (fabs(shift) < 1e-9 && fabs(growth - 1) < 1e-9) {
            return true;
        }
    }
    return false;
}

static void set_sandwich_errors(StrengthEstimates *estimates, const ClippedSums *sums, double size)
{
    const double sd = estimates->sd.estimate;
    const double correction = size / (size - 1);
    const double spread_of_squares = sums->psi_fourth - pow(sums->psi_squared, 2) / size;
    estimates->mean.se = sd * sqrt(correction * sums->psi_squared) / sums->inside;
    estimates->sd.se = sd * sqrt(correction * spread_of_squares) / (2 * sums->inside_squared);
}

static void fit_robust(Fit *fit, const Problem *problem, Effort effort)
{
    const double *strengths = equivalent_strengths(problem, fit->arena);
    Summary summary = equivalent_strength_summary(problem, fit->arena);
    if (summary.size < LEAST_SPECIMENS) {
        fit_too_few_failures(fit, summary.size, LEAST_SPECIMENS);
        return;
    }
    if (!solve(&summary, &problem->sample, strengths)) {
        fit_not_identifiable(fit, (Remark){.code = "no-scatter"});
        return;
    }

    const double size = (double)summary.size;
    const ClippedSums sums = clipped_sums(&problem->sample, strengths, &summary);
    const Population strength =
        population_from_moments(problem->model.distribution, summary.mean, summary.sd);
    StrengthEstimates estimates = strength_estimates_at(problem, &strength);
    set_sandwich_errors(&estimates, &sums, size);

    const double quantile = student_quantile(problem->target.confidence, size - 1);
    if (effort >= EFFORT_BOUNDS &&
        strength_bound_by_errors(&estimates, fit, problem, quantile, effort)) {
        fit->bounds_method = "sandwich";
    }
    strength_report(fit, &estimates);

    Record *record = &fit->record;
    record_number(record, "workings.count", size);
    record_number(record, "workings.clip", CLIP);
    record_number(record, "workings.consistency_factor", consistency_factor());
    record_number(record, "workings.clip_low", summary.mean - CLIP * summary.sd);
    record_number(record, "workings.clip_high", summary.mean + CLIP * summary.sd);
    record_number(record, "workings.clipped_count", size - sums.inside);
    record_number(record, "workings.sum", size * summary.mean);
    record_number(record, "workings.sum_of_squares", sums.psi_squared * pow(summary.sd, 2));
    record_number(record, "workings.student_t", quantile);
}

const Estimator robust_estimator = {
    .name = "robust",
    .obstacle = equivalent_strengths_obstacle,
    .fit = fit_robust,
    .decider = &strength_decider,
    .assumes_line = true,
};

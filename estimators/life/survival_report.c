#include "estimators/life/survival_report.h"

#include <math.h>

#include "estimators/core/quantiles.h"

enum {
    MOST_ROWS = 1000,
};

/* Products of fractions must not miss a round share by rounding. */
static const double ROUNDING = 1e-9;

size_t thinned_row(size_t row, size_t kept, size_t count)
{
    return kept < count ? row * (count - 1) / (kept - 1) : row;
}

/* The bounds are symmetric in ln(−ln S), which keeps them between 0 and 1. */
static Estimate survival_at(const SurvivalStep *step, double score)
{
    const double survival = step->survival;
    if (!(survival > 0)) {
        return estimate_of(0);
    }
    const double power = exp(score * sqrt(step->variance) / -log(survival));
    return (Estimate){survival, survival * sqrt(step->variance), pow(survival, power),
                      pow(survival, 1 / power)};
}

/* The first lives at which the curve and its bounds fall to that share. */
static Estimate life_at_survival(const SurvivalCurve *curve, double share, double score)
{
    Estimate life = estimate_of(NAN);
    for (size_t i = curve->count; i-- > 0;) {
        const SurvivalStep *step = &curve->steps[i];
        const Estimate survival = survival_at(step, score);
        life.estimate = survival.estimate <= share + ROUNDING ? step->to : life.estimate;
        life.lower = survival.lower <= share ? step->from : life.lower;
        life.upper = survival.upper <= share ? step->to : life.upper;
    }
    return life;
}

/* It takes a curve that falls to zero. A drop counts at the middle of its interval. */
static double mean_life_beyond(const SurvivalCurve *curve, double life)
{
    double before = 1;
    double share = 0;
    double sum = 0;
    for (size_t i = 0; i < curve->count; i++) {
        const SurvivalStep *step = &curve->steps[i];
        const double middle = (step->from + step->to) / 2;
        if (middle > life) {
            share += before - step->survival;
            sum += (before - step->survival) * (middle - life);
        }
        before = step->survival;
    }
    return before < ROUNDING ? sum / share : (double)NAN;
}

/* A drop that may lie before the life counts as if it did. Before the first drop, the curve cannot
 * resolve the probability. */
static Estimate failure_probability_by(const SurvivalCurve *curve, double life, double score)
{
    Estimate survival = estimate_of(NAN);
    for (size_t i = 0; i < curve->count; i++) {
        const SurvivalStep *step = &curve->steps[i];
        if (step->from < life || step->to <= life) {
            survival = survival_at(step, score);
        }
    }
    if (life > curve->last_seen && survival.estimate > 0) {
        return estimate_of(NAN);
    }
    return (Estimate){1 - survival.estimate, NAN, 1 - survival.upper, 1 - survival.lower};
}

/* Failures over the time at risk, of which those who leave during an interval give half. */
static double hazard_of(const SurvivalStep *step)
{
    const double exposed = step->at_risk - (step->withdrawn + step->failures) / 2;
    return step->failures / (exposed * (step->to - step->from));
}

static void record_table(Record *record, const char *name, const SurvivalCurve *curve, double score)
{
    const size_t kept = curve->count < MOST_ROWS ? curve->count : MOST_ROWS;
    RECORD_SERIES(record, name, "cycles_from", "cycles", "at_risk", "failures", "withdrawn",
                  "survival", "se", "lower", "upper", "hazard");
    for (size_t row = 0; row < kept; row++) {
        const SurvivalStep *step = &curve->steps[thinned_row(row, kept, curve->count)];
        const Estimate survival = survival_at(step, score);
        RECORD_CELLS(record, step->from < step->to ? step->from : (double)NAN, step->to,
                     step->at_risk, step->failures, step->withdrawn, survival.estimate, survival.se,
                     survival.lower, survival.upper, hazard_of(step));
    }
}

static void record_curves(Fit *fit, const Problem *problem, Lifetimes lifetimes,
                          const SurvivalCurve *curve)
{
    const double score = normal_quantile(problem->target.confidence);
    const bool has_intervals = sample_has_intervals(&problem->sample);
    record_text(&fit->record, "method", has_intervals ? "turnbull" : "product-limit");
    record_number(&fit->record, "step_count", (double)curve->count);
    record_number(&fit->record, "last_seen", curve->last_seen);
    record_number(&fit->record, "mean_residual_life",
                  mean_life_beyond(curve, problem->target.cycles));
    record_table(&fit->record, "table", curve, score);
    if (has_intervals && lifetimes_are_aligned(lifetimes, fit->arena)) {
        const SurvivalCurve actuarial = survival_product_limit(lifetimes, fit->arena);
        record_table(&fit->record, "life_table", &actuarial, score);
    }
}

void survival_report(Fit *fit, const LifeModel *model, const LifeLaw *law, Effort effort)
{
    const Problem *problem = model->problem;
    const Lifetimes lifetimes = lifetimes_in_service(model, law, fit->arena);
    const SurvivalCurve curve = survival_curve(lifetimes, fit->arena);
    if (!curve.has_converged) {
        fit_not_identifiable(fit, (Remark){.code = "no-convergence"});
        return;
    }

    const bool has_bounds = model->fitted_count == 0;
    const double score = has_bounds ? normal_quantile(problem->target.confidence) : (double)NAN;
    fit_add_parameter(fit, "median_life", life_at_survival(&curve, 0.5, score));
    fit_add_parameter(fit, "mean_life", estimate_of(mean_life_beyond(&curve, 0)));
    fit_add_parameter(fit, "b10", life_at_survival(&curve, 0.9, score));
    if (!life_service_scatters(problem)) {
        fit_set_failure_probability(fit,
                                    failure_probability_by(&curve, problem->target.cycles, score));
    }
    fit->bounds_method = "greenwood";
    if (effort >= EFFORT_FULL) {
        record_curves(fit, problem, lifetimes, &curve);
    }
}

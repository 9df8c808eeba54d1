#include "estimators/sn/fitting.h"

#include <math.h>
#include <string.h>

#include "estimators/core/quantiles.h"
#include "estimators/sn/agreement.h"
#include "estimators/sn/design_curve.h"
#include "estimators/sn/strength.h"

enum {
    CURVE_POINT_COUNT = 41,
};

/* Of the outer quantile curves. */
static const double TAIL = 0.025;

static void report_parameters(Fit *fit, CurveRegion *region)
{
    const Curve *curve = region->found->law.curve;
    for (size_t i = 0; i < curve->dimension; i++) {
        const CurveParameter *parameter = &curve->parameters[i];
        const CurveProperty property = property_parameter(parameter->index);
        const bool is_from_outcomes = curve->limit_share != NULL && parameter->index >= LAW_LIMIT;
        Estimate value = is_from_outcomes ? curve_widened_bounds(region, property, HUGE_VAL)
                                          : curve_bounds(region, property);
        value.lower = parameter->form == HELD_FROM_ZERO && value.lower < 0 ? 0 : value.lower;
        fit_add_parameter(fit, parameter->name,
                          parameter->form == HELD_AS_LOGARITHM ? estimate_exponential(value)
                                                               : value);
    }
}

typedef struct {
    KeptIndex kept;
    CurveRegion region;
} KeptCurve;

static Estimate index_under(const KeptIndex *base, const Problem *varied, Effort effort,
                            Arena *arena)
{
    CurveRegion region = ((const KeptCurve *)base)->region;
    const CurveProperty index = property_reliability_index(&varied->target);
    if (effort == EFFORT_ESTIMATES) {
        return estimate_of(index.of(&index, &region.found->law));
    }
    if (!isnan(region.confidence) && region.confidence != varied->target.confidence) {
        region = curve_region_new(region.found, varied, effort, arena);
        region.extremes = ((const KeptCurve *)base)->region.extremes;
    }
    return curve_widened_bounds(&region, index, index.log_cycles);
}

static void report_strength(Fit *fit, CurveRegion *region, const Target *target)
{
    /* A curve that may be level reaches any strength at all. */
    CurveRegion unbounded = {.found = region->found, .confidence = NAN};
    if (fit_parameter(fit, "slope").lower <= 0) {
        region = &unbounded;
    }
    const double log_cycles = log(target->cycles);
    const Estimate mean =
        curve_widened_bounds(region, property_log_mean_strength(target), log_cycles);
    const Estimate sd = curve_widened_bounds(region, property_log_strength_sd(target), log_cycles);
    if (isfinite(exp(mean.estimate)) && isfinite(exp(sd.estimate))) {
        fit_add_parameter(fit, "mean", estimate_exponential(mean));
        fit_add_parameter(fit, "sd", estimate_exponential(sd));
    }
    KeptCurve *kept = ARENA_NEW(fit->arena, KeptCurve, 1);
    *kept = (KeptCurve){{index_under, NULL}, *region};
    fit->kept_index = &kept->kept;
    fit->reliability_index =
        curve_widened_bounds(region, property_reliability_index(target), log_cycles);
}

/* The row of the target's own risk is left to reruns, so that it agrees with the verdict. */
static void set_reached(Fit *fit, CurveRegion *region, double log_cycles)
{
    for (size_t row = 0; row < SURVIVAL_LEVEL_COUNT; row++) {
        const CurveProperty load =
            property_log_load(log_cycles, -normal_quantile(survival_levels[row]));
        fit->reached[row].estimate = exp(load.of(&load, &region->found->law));
        fit->reached[row].lower = exp(curve_widened_bound(region, &load, SIDE_LOWER, log_cycles));
    }
}

/* `regression` has no curve where least squares has no minimum. */
static void record_quantile_curves(Record *record, const CurveMaximum *found,
                                   const CurveLaw *regression, const Target *target)
{
    static const char *const at_target[] = {"strength.low", "strength.median", "strength.high"};
    const double scores[] = {normal_quantile(TAIL), 0, -normal_quantile(TAIL)};
    const CurveLaw *law = &found->law;
    const double log_target = log(target->cycles);
    for (size_t k = 0; k < COUNT_OF(scores); k++) {
        record_number(record, at_target[k], law->curve->load_at(law, log_target, scores[k]));
    }
    const Span lives = field_drawn_lives(found->surface.field, log_target);
    RECORD_SERIES(record, "curves", "cycles", "low", "median", "high", "least_squares");
    for (size_t i = 0; i < CURVE_POINT_COUNT; i++) {
        const double log_cycles = span_at(lives, (double)i / (CURVE_POINT_COUNT - 1));
        RECORD_CELLS(record, exp(log_cycles));
        for (size_t k = 0; k < COUNT_OF(scores); k++) {
            RECORD_CELLS(record, law->curve->load_at(law, log_cycles, scores[k]));
        }
        RECORD_CELLS(record, regression->curve != NULL
                                 ? regression->curve->load_at(regression, log_cycles, 0)
                                 : (double)NAN);
    }
}

/* With nothing censored, the lognormal likelihood is highest where the sum of squares is least. A
 * limit at zero is still that least sum, so it is given. */
static CurveLaw record_least_squares(Record *record, const Curve *curve, const SnField *field)
{
    const SnField failures = field_exact_failures(field, record->arena);
    const double freedom = failures.failures - (double)(curve->dimension - 1);
    CurveMaximum found;
    curve_maximise(&found, curve, &failures, record->arena);
    if (freedom < 1 || found.maximum.status == MAXIMUM_NONE || found.law.curve != curve) {
        return (CurveLaw){0};
    }

    found.law.at[LAW_LOG_SCALE] += log(failures.failures / freedom) / 2;
    record_number(record, "least_squares.failures", failures.failures);
    for (size_t i = 0; i < curve->dimension; i++) {
        const CurveParameter *parameter = &curve->parameters[i];
        const double value = found.law.at[parameter->index];
        record_number(record, arena_format(record->arena, "least_squares.%s", parameter->name),
                      parameter->form == HELD_AS_LOGARITHM ? exp(value) : value);
    }
    return found.law;
}

/* A curve that decides must honour the campaign's distribution, as any other estimator does. */
static bool must_be_weibull(const Problem *problem)
{
    const char *chosen = problem->chosen_estimator;
    return problem->model.distribution == DISTRIBUTION_WEIBULL && chosen != NULL &&
           strncmp(chosen, "sn-", 3) == 0;
}

CurveRegion *curve_fit(Fit *fit, const Curve *curve, const Problem *problem, Effort effort)
{
    const size_t failures = sample_failures(&problem->sample);
    if (failures < curve->failures_needed) {
        fit_too_few_failures(fit, failures, curve->failures_needed);
        return NULL;
    }
    if (must_be_weibull(problem) && !curve->takes_any_family && !curve->is_weibull) {
        fit_not_identifiable(fit, (Remark){.code = "needs-lognormal-scatter"});
        return NULL;
    }
    SnField *field = ARENA_NEW(fit->arena, SnField, 1);
    *field = field_of(problem, fit->arena);
    if (curve->takes_any_family) {
        field->family =
            must_be_weibull(problem) ? FAMILY_EXTREME_VALUE : problem->model.curve_scatter;
        record_text(&fit->record, "distribution", curve_scatter_names[field->family]);
    }
    CurveMaximum *found = ARENA_NEW(fit->arena, CurveMaximum, 1);
    curve_maximise(found, curve, field, fit->arena);
    if (found->reason.code != NULL) {
        fit_not_identifiable(fit, found->reason);
        return NULL;
    }

    CurveRegion *region = ARENA_NEW(fit->arena, CurveRegion, 1);
    *region = curve_region_new(found, problem, effort, fit->arena);
    report_parameters(fit, region);
    report_strength(fit, region, &problem->target);
    fit->log_likelihood = found->maximum.value + field->log_jacobian;
    fit->fitted_count = curve->dimension;
    fit->bounds_method = curve_bounds_method(found);
    if (effort >= EFFORT_FULL) {
        const CurveLaw regression = record_least_squares(
            &fit->record, curve->regression != NULL ? curve->regression : curve, field);
        curve_record_covariance(fit, found);
        record_quantile_curves(&fit->record, found, &regression, &problem->target);
        agreement_record(&fit->record, &found->law, field);
    }
    if (effort >= (curve->has_cheap_bounds ? EFFORT_FULL : EFFORT_DECIDING)) {
        design_curve_record(&fit->record, region, &problem->target);
    }
    if (effort == EFFORT_DECIDING) {
        set_reached(fit, region, log(problem->target.cycles));
    }
    return region;
}

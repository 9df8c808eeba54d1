/* After ISO 12107: Dixon and Mood's staircase, and a line or parabola through the failures, each
 * with a lower limit by a tolerance factor. On fine steps the staircase's limit lacks its stated
 * confidence; docs/standards.md has the figures. */
#include <math.h>
#include <string.h>

#include <gsl/gsl_cdf.h>

#include "estimators/core/quantiles.h"
#include "estimators/sn/tolerance.h"
#include "estimators/standards/regression.h"
#include "estimators/standards/standard.h"
#include "estimators/strength/estimators.h"
#include "estimators/strength/pass_fail.h"

enum {
    TABULATED_LOADS = 5,
};

static const double PARABOLA_LEVEL = 0.95;

/* The one-sided factor of a normal sample with one result more than its degrees of freedom. */
static double tolerance_factor(StandardDemand demand, double degrees)
{
    const double root_size = sqrt(degrees + 1);
    const double noncentrality = -normal_quantile(demand.failing) * root_size;
    return noncentral_t_quantile(demand.confidence, degrees, noncentrality) / root_size;
}

/* Gives its reason, or NULL. In steps of a percentage, the sd is that of lg load. */
static const char *evaluate_staircase(Record *record, double *load, const Problem *problem)
{
    const Fit fit = estimator_run(&dixon_mood_estimator, problem, EFFORT_ESTIMATES, record->arena);
    if (fit.status != FIT_OK) {
        const bool lacks_failures = strcmp(fit.reason.code, "too-few-failures") == 0;
        return lacks_failures ? "standard-needs-failures" : fit.reason.code;
    }
    if (isnan(fit_parameter(&fit, "sd").estimate)) {
        return "standard-needs-spread";
    }
    const Protocol *protocol = &problem->protocol;
    const Sample trials = pass_fail_sample(problem, record->arena);
    const double count = record_find(&fit.record, "workings.count");
    const double lowest = record_find(&fit.record, "workings.lowest_load");
    const double half = count == (double)sample_failures(&trials) ? -0.5 : 0.5;
    const double mean_steps = record_find(&fit.record, "workings.level_sum") / count + half;
    const double sd_steps = 1.62 * (record_find(&fit.record, "workings.level_variance") + 0.029);
    const double step = protocol_has_ratio(protocol) ? log10(protocol->step_ratio) : protocol->step;

    const StandardDemand demand = standard_demand(problem);
    const double factor = tolerance_factor(demand, count - 1);
    const double limit = protocol_level_after(protocol, lowest, mean_steps - factor * sd_steps);
    record_number(record, "staircase.count", count);
    record_number(record, "staircase.mean", protocol_level_after(protocol, lowest, mean_steps));
    record_number(record, "staircase.sd", sd_steps * step);
    record_number(record, "staircase.factor", factor);
    record_number(record, "staircase.lower_limit", limit);
    record_number(record, "staircase.cycles", pass_fail_cycles(problem));
    *load = pass_fail_cycles(problem) >= problem->target.cycles ? limit : (double)NAN;
    return NULL;
}

static void record_limits(Record *record, const Regression *curve, Span loads, double factor)
{
    RECORD_SERIES(record, "curve.limits", "load", "cycles", "lower_limit");
    for (size_t row = 0; row < TABULATED_LOADS; row++) {
        const double load = span_at_ratio(loads, (double)row / (TABULATED_LOADS - 1));
        const double median = regression_at(curve, log10(load));
        const double width = sqrt(1 + regression_leverage(curve, log10(load)));
        RECORD_CELLS(record, load, pow(10, median), pow(10, median - factor * curve->sd * width));
    }
}

static const char *evaluate_curve(Record *record, double *load, const Problem *problem)
{
    const char *reason = life_points_obstacle(problem);
    if (reason != NULL) {
        return reason;
    }
    const LifePoints points = life_points_above(&problem->sample, 0, record->arena);
    Regression curve;
    reason = regression_fit(&curve, &points, 2);
    if (reason != NULL) {
        return reason;
    }
    Regression parabola;
    if (regression_fit(&parabola, &points, 3) == NULL) {
        const double gain = (curve.sum_of_squares - parabola.sum_of_squares) / pow(parabola.sd, 2);
        const double critical = gsl_cdf_fdist_Pinv(PARABOLA_LEVEL, 1, parabola.degrees);
        record_number(record, "curve.curvature.statistic", gain);
        record_number(record, "curve.curvature.critical", critical);
        curve = gain > critical ? parabola : curve;
    }

    const StandardDemand demand = standard_demand(problem);
    const double factor = tolerance_factor(demand, curve.degrees);
    *load = regression_load_at(&curve, &points, problem->target.cycles, factor, 1);
    record_text(record, "curve.form", curve.size == 2 ? "line" : "parabola");
    record_number(record, "curve.count", points.size);
    record_number(record, "curve.intercept", regression_coefficient(&curve, 0));
    record_number(record, "curve.coefficient", regression_coefficient(&curve, 1));
    record_number(record, "curve.quadratic", regression_coefficient(&curve, 2));
    record_number(record, "curve.sd", curve.sd);
    record_number(record, "curve.factor", factor);
    record_number(record, "curve.lower_limit", *load);
    record_limits(record, &curve, points.loads, factor);
    return NULL;
}

/* A staircase's few lives near the limit make no S-N curve, so it is judged as a staircase. */
void iso_12107_evaluate(StandardEvaluation *evaluation, const Problem *problem)
{
    Record *record = &evaluation->record;
    const StandardDemand demand = standard_demand(problem);
    record_number(record, "survival", 1 - demand.failing);
    record_number(record, "confidence", demand.confidence);
    if (protocol_is_staircase(problem->protocol.type)) {
        evaluation->reason = evaluate_staircase(record, &evaluation->load, problem);
        evaluation->why_no_load = "standard-runout-too-short";
        standard_conclude_part(record, "staircase", evaluation->reason);
    } else {
        evaluation->reason = evaluate_curve(record, &evaluation->load, problem);
        standard_conclude_part(record, "curve", evaluation->reason);
    }
}

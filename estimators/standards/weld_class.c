/* The characteristic strength of a weld, from its failures at a fixed slope m: the mean of
 * lg N + m lg S, less a multiple of its sd. After EN 1990, annex D, whose table D1 lies up to 0.017
 * below this formula; and the design curve of BS 7608 and DNV-RP-C203. */
#include <math.h>

#include "estimators/core/quantiles.h"
#include "estimators/core/running_moments.h"
#include "estimators/standards/regression.h"
#include "estimators/standards/standard.h"

static const double CUSTOMARY_SLOPE = 3;
static const double CLASS_CYCLES = 2e6;

/* Table D1 starts there for an unknown scatter. */
static const double LEAST_FAILURES = 3;

typedef double Factor(double size);

static void evaluate(StandardEvaluation *evaluation, const Problem *problem, Factor *factor_for)
{
    Record *record = &evaluation->record;
    evaluation->reason = problem->measure == MEASURE_MAXIMUM ? "standard-needs-ranges"
                                                             : life_points_obstacle(problem);
    if (evaluation->reason != NULL) {
        return;
    }
    const Model *model = &problem->model;
    const bool is_stated = model->slope.kind == SLOPE_STATED && !model->slope_is_default;
    const double slope = is_stated ? model->slope.value : CUSTOMARY_SLOPE;
    const LifePoints points = life_points_above(&problem->sample, 0, record->arena);
    RunningMoments moments = {0};
    for (size_t i = 0; i < points.count; i++) {
        const LifePoint *point = &points.items[i];
        running_moments_add(&moments, point->y + slope * point->x, point->count);
    }
    const double sd = running_moments_sample_sd(&moments);
    if (points.size < LEAST_FAILURES || !(sd > LEAST_LIFE_SD)) {
        evaluation->reason =
            points.size < LEAST_FAILURES ? "standard-needs-failures" : "no-life-scatter";
        return;
    }

    const double factor = factor_for(points.size);
    const double characteristic = moments.mean - factor * sd;
    record_number(record, "count", points.size);
    record_number(record, "slope", slope);
    record_number(record, "mean", moments.mean);
    record_number(record, "sd", sd);
    record_number(record, "factor", factor);
    record_number(record, "characteristic_load",
                  pow(10, (characteristic - log10(CLASS_CYCLES)) / slope));
    evaluation->load = pow(10, (characteristic - log10(problem->target.cycles)) / slope);
}

static double prediction_factor(double size)
{
    return student_quantile(0.95, size - 1) * sqrt(1 + 1 / size);
}

static double two(double size)
{
    (void)size;
    return 2;
}

void en_1990_evaluate(StandardEvaluation *evaluation, const Problem *problem)
{
    evaluate(evaluation, problem, prediction_factor);
}

void mean_less_two_sd_evaluate(StandardEvaluation *evaluation, const Problem *problem)
{
    evaluate(evaluation, problem, two);
}

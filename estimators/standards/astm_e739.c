/* After ASTM E739, withdrawn in 2024: the median line by least squares, its confidence band, and a
 * test of its straightness. It reproduces that standard's first example. */
#include <math.h>

#include <gsl/gsl_cdf.h>
#include <gsl/gsl_sort_double.h>

#include "estimators/core/quantiles.h"
#include "estimators/standards/regression.h"
#include "estimators/standards/standard.h"

enum {
    TABULATED_LOADS = 5,
};

static const double LACK_OF_FIT_LEVEL = 0.95;

typedef struct {
    double levels;
    double between; /* Σ m (Ŷ − Ȳ)², with Ŷ at the level's mean lg S */
    double within;
} LevelSquares;

static void add_level(LevelSquares *squares, const LifePoints *points, const size_t *members,
                      size_t count, const Regression *line)
{
    double size = 0;
    double x = 0;
    double y = 0;
    for (size_t i = 0; i < count; i++) {
        const LifePoint *point = &points->items[members[i]];
        size += point->count;
        x += point->count * point->x;
        y += point->count * point->y;
    }
    for (size_t i = 0; i < count; i++) {
        const LifePoint *point = &points->items[members[i]];
        squares->within += point->count * pow(point->y - y / size, 2);
    }
    squares->between += size * pow(regression_at(line, x / size) - y / size, 2);
    squares->levels++;
}

/* Gives whether the test rejects the line. It needs three levels, and replicates. */
static bool test_lack_of_fit(Record *record, const LifePoints *points, const Regression *line)
{
    double *levels = ARENA_NEW(record->arena, double, points->count);
    for (size_t i = 0; i < points->count; i++) {
        levels[i] = points->items[i].level;
    }
    size_t *order = ARENA_NEW(record->arena, size_t, points->count);
    gsl_sort_index(order, levels, 1, points->count);

    LevelSquares squares = {0};
    for (size_t first = 0, end = 1; first < points->count; end++) {
        if (end == points->count || levels[order[end]] != levels[order[first]]) {
            add_level(&squares, points, order + first, end - first, line);
            first = end;
        }
    }
    const double between_degrees = squares.levels - 2;
    const double within_degrees = points->size - squares.levels;
    if (between_degrees < 1 || within_degrees < 1 || !(squares.within > 0)) {
        standard_conclude_part(record, "lack_of_fit", "standard-needs-replicates");
        return false;
    }
    const double statistic = squares.between / between_degrees / (squares.within / within_degrees);
    const double critical = gsl_cdf_fdist_Pinv(LACK_OF_FIT_LEVEL, between_degrees, within_degrees);
    standard_conclude_part(record, "lack_of_fit", NULL);
    record_number(record, "lack_of_fit.levels", squares.levels);
    record_number(record, "lack_of_fit.statistic", statistic);
    record_number(record, "lack_of_fit.critical", critical);
    return statistic > critical;
}

static void record_band(Record *record, const Regression *line, Span loads, double factor)
{
    RECORD_SERIES(record, "band", "load", "cycles", "lower", "upper");
    for (size_t row = 0; row < TABULATED_LOADS; row++) {
        const double load = span_at_ratio(loads, (double)row / (TABULATED_LOADS - 1));
        const double median = regression_at(line, log10(load));
        const double width = factor * line->sd * sqrt(regression_leverage(line, log10(load)));
        RECORD_CELLS(record, load, pow(10, median), pow(10, median - width),
                     pow(10, median + width));
    }
}

static void record_line(Record *record, const Regression *line, double confidence)
{
    const double spread = student_quantile((1 + confidence) / 2, line->degrees) * line->sd;
    const double intercept = regression_coefficient(line, 0);
    const double coefficient = regression_coefficient(line, 1);
    const double intercept_error = spread * sqrt(regression_leverage(line, 0));
    const double coefficient_error = spread * sqrt(line->inverse.at[1][1]);
    record_number(record, "confidence", confidence);
    record_number(record, "intercept", intercept);
    record_number(record, "intercept_lower", intercept - intercept_error);
    record_number(record, "intercept_upper", intercept + intercept_error);
    record_number(record, "coefficient", coefficient);
    record_number(record, "coefficient_lower", coefficient - coefficient_error);
    record_number(record, "coefficient_upper", coefficient + coefficient_error);
    record_number(record, "sd", line->sd);
}

void astm_e739_evaluate(StandardEvaluation *evaluation, const Problem *problem)
{
    Record *record = &evaluation->record;
    evaluation->reason = life_points_obstacle(problem);
    if (evaluation->reason == NULL &&
        sample_failures(&problem->sample) < sample_size(&problem->sample)) {
        evaluation->reason = "standard-covers-no-runouts";
    }
    if (evaluation->reason != NULL) {
        return;
    }
    const LifePoints points = life_points_above(&problem->sample, 0, record->arena);
    Regression line;
    evaluation->reason = regression_fit(&line, &points, 2);
    if (evaluation->reason != NULL) {
        return;
    }

    const double confidence = standard_demand(problem).confidence;
    const double factor = sqrt(2 * gsl_cdf_fdist_Pinv(confidence, 2, line.degrees));
    record_number(record, "count", points.size);
    record_line(record, &line, confidence);
    record_number(record, "factor", factor);
    record_band(record, &line, points.loads, factor);
    if (test_lack_of_fit(record, &points, &line)) {
        evaluation->why_no_load = "standard-rejects-line";
        return;
    }
    /* The standard advises against following its line beyond the tested loads. */
    const double load = regression_load_at(&line, &points, problem->target.cycles, factor, 0);
    evaluation->load = load >= points.loads.low ? load : (double)NAN;
}

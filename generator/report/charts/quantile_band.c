#include "generator/report/charts/quantile_band.h"

#include "renderers/chart/scale.h"

enum {
    CURVE_POINTS = 41,
};

/* Evenly spaced in the log of the odds, which is nearly even on the paper. */
static double probability_between(double first, double last, size_t index)
{
    const double from = log(first / (1 - first));
    const double to = log(last / (1 - last));
    return 1 / (1 + exp(-from - (to - from) * (double)index / (CURVE_POINTS - 1)));
}

static double *column_levels(Pool *pool, const json_t *rows, const char *column, ChartScale scale)
{
    double *levels = POOL_NEW(pool, double, json_array_size(rows));
    for (size_t i = 0; i < json_array_size(rows); i++) {
        levels[i] = scale_level(scale, json_number_at(json_array_get(rows, i), column));
    }
    return levels;
}

/* A curve's level across the paper at a few heights. */
typedef struct {
    const double *heights;
    const double *levels;
    size_t count;
} Knots;

static double chord_slope(Knots knots, size_t first)
{
    return (knots.levels[first + 1] - knots.levels[first]) /
           (knots.heights[first + 1] - knots.heights[first]);
}

/* The harmonic mean of the chords on each side, with which a cubic never overshoots. */
static double slope_at(Knots knots, size_t index)
{
    const double before = chord_slope(knots, index > 0 ? index - 1 : index);
    const double after = chord_slope(knots, index + 1 < knots.count ? index : index - 1);
    return before * after > 0 ? 2 / (1 / before + 1 / after) : 0;
}

/* Hermite's cubic, which keeps straight what is straight. It is NaN only next to a knot that has no
 * level; GSL's splines would refuse the whole curve, or spread the NaN. */
static double level_at(Knots knots, double height)
{
    size_t first = 0;
    while (first + 2 < knots.count && knots.heights[first + 1] < height) {
        first++;
    }
    const double width = knots.heights[first + 1] - knots.heights[first];
    const double t = (height - knots.heights[first]) / width;
    const double chord = chord_slope(knots, first);
    const double bend =
        (1 - t) * (slope_at(knots, first) - chord) - t * (slope_at(knots, first + 1) - chord);
    return knots.levels[first] + width * t * (chord + (1 - t) * bend);
}

static double *smooth(const ChartPanel *panel, const json_t *rows, const char *column,
                      const double *probabilities)
{
    const Knots knots = {column_levels(panel->pool, rows, "probability", panel->y.scale),
                         column_levels(panel->pool, rows, column, panel->x.scale),
                         json_array_size(rows)};
    double *values = POOL_NEW(panel->pool, double, CURVE_POINTS);
    for (size_t i = 0; i < CURVE_POINTS; i++) {
        const double level = level_at(knots, scale_level(panel->y.scale, probabilities[i]));
        values[i] = panel->x.scale == SCALE_LOG ? pow(10, level) : level;
    }
    return values;
}

void quantile_band_add(ChartPanel *panel, const json_t *quantiles, const char *value,
                       QuantileLabels labels)
{
    const size_t count = json_array_size(quantiles);
    if (count < 2) {
        return;
    }
    const double first =
        fmax(panel->y.minimum.value, json_number_at(json_array_get(quantiles, 0), "probability"));
    const double last = fmin(panel->y.maximum.value,
                             json_number_at(json_array_get(quantiles, count - 1), "probability"));
    double probabilities[CURVE_POINTS];
    for (size_t i = 0; i < CURVE_POINTS; i++) {
        probabilities[i] = probability_between(first, last, i);
    }

    const double *fitted = smooth(panel, quantiles, value, probabilities);
    const double *lower = smooth(panel, quantiles, "lower", probabilities);
    const double *upper = smooth(panel, quantiles, "upper", probabilities);
    ChartSeries *band = chart_add_series(
        panel, (ChartSeries){.kind = SERIES_X_BAND, .label = labels.band, .backdrop = true});
    ChartSeries *line = sketch_add(panel, SERIES_LINE, labels.line, STYLE_PLAIN);
    for (size_t i = 0; i < CURVE_POINTS; i++) {
        chart_add_xy(line, fitted[i], probabilities[i]);
        if (!isnan(lower[i]) && !isnan(upper[i])) {
            chart_add_point(band,
                            (ChartPoint){.y = probabilities[i], .low = lower[i], .high = upper[i]});
        }
    }
}

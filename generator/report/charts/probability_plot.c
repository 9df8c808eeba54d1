/* The results on the paper that makes the assumed distribution a straight line. */
#include "generator/report/charts/outcomes.h"
#include "generator/report/charts/quantile_band.h"
#include "generator/report/charts/strength.h"

enum {
    MOST_NAMED = 12,
    MOST_LEVELS = 60,
};

/* The plot reaches from this probability to its complement, or further if the points do. */
static const double USUAL_TAIL = 0.01;

static ChartPanel *add_paper(const Sketch *sketch, const char *x_title, double tail)
{
    const bool normal = json_text_is(sketch->results, "model.distribution", "normal");
    sketch->chart->aspect = 0.27;
    ChartPanel *panel = chart_add_panel(sketch->chart);
    panel->x = (ChartAxis){.title = x_title, .scale = normal ? SCALE_LINEAR : SCALE_LOG};
    panel->y =
        (ChartAxis){.title = sketch_phrase(sketch, "share"),
                    .scale = sketch_paper(json_text_at(sketch->results, "model.distribution")),
                    .minimum = CHART_END(tail),
                    .maximum = CHART_END(1 - tail)};
    quantile_band_add(
        panel, json_at(sketch->results, "decision.fit.quantiles"), "load",
        (QuantileLabels){sketch_phrase(sketch, "line"), sketch_term(sketch, "chart", "bounds")});
    return panel;
}

static bool describe_strengths(Sketch *sketch, const json_t *points)
{
    const size_t count = json_array_size(points);
    double tail = USUAL_TAIL;
    size_t failures = 0;
    for (size_t i = 0; i < count; i++) {
        const double probability = json_number_at(json_array_get(points, i), "probability");
        tail = fmin(tail, fmin(probability, 1 - probability) / 2);
        failures += json_flag_at(json_array_get(points, i), "runout") ? 0 : 1;
    }
    if (failures < 2) {
        return false;
    }

    const char *title = sketch_in_load_unit(sketch, sketch_phrase(sketch, "strength"));
    ChartPanel *panel = add_paper(sketch, title, tail);
    const OutcomeSeries series = outcomes_add_series(sketch, panel, ARROW_RIGHT);
    for (size_t i = 0; i < count; i++) {
        const json_t *row = json_array_get(points, i);
        ChartPoint point =
            sketch_point(row, (Columns){.x = "load",
                                        .y = "probability",
                                        .label = count <= MOST_NAMED ? "specimen" : NULL});
        /* A run-out below every failure has no rank. */
        point.y = isnan(point.y) ? 1.5 * tail : point.y;
        chart_add_point(json_flag_at(row, "runout") ? series.runouts : series.failures, point);
    }
    put_flag(sketch->values, "has_runouts", failures < count);
    return true;
}

typedef struct {
    double load;
    double failed;
    double tested;
} LevelCount;

/* Returns 0 if there are more than MOST_LEVELS. */
static size_t tally_levels(LevelCount *levels, const json_t *specimens)
{
    size_t count = 0;
    FOR_EACH_ITEM (specimen, specimens) {
        if (json_text_is(specimen, "outcome", "excluded")) {
            continue;
        }
        const double load = sketch_first_load(specimen);
        size_t index = 0;
        while (index < count && levels[index].load != load) {
            index++;
        }
        if (index == MOST_LEVELS) {
            return 0;
        }
        if (index == count) {
            levels[count++] = (LevelCount){.load = load};
        }
        const double identical = json_number_at(specimen, "count");
        levels[index].tested += identical;
        levels[index].failed += json_text_is(specimen, "outcome", "failure") ? identical : 0;
    }
    return count;
}

static ChartSeries *add_shares(const Sketch *sketch, ChartPanel *panel, const char *key,
                               ChartMarker marker)
{
    return sketch_add(panel, SERIES_POINTS, sketch_phrase(sketch, key),
                      (ChartStyle){.marker = marker, .hollow = marker != MARKER_CIRCLE});
}

/* Pass/fail results have no strengths to rank, only a share that failed at each level. */
static bool describe_shares(Sketch *sketch)
{
    LevelCount levels[MOST_LEVELS];
    const size_t count = tally_levels(levels, json_at(sketch->results, "specimens"));
    if (count < 2 || !(json_number_at(sketch->results, "stress_strength.scale") > 0)) {
        return false;
    }

    ChartPanel *panel = add_paper(sketch, sketch_term(sketch, "chart", "load"), USUAL_TAIL / 2);
    ChartSeries *some = add_shares(sketch, panel, "some", MARKER_CIRCLE);
    ChartSeries *none = add_shares(sketch, panel, "none", MARKER_TRIANGLE_DOWN);
    ChartSeries *all = add_shares(sketch, panel, "all", MARKER_TRIANGLE);
    for (size_t i = 0; i < count; i++) {
        const LevelCount level = levels[i];
        ChartPoint point = {
            .x = level.load,
            .y = level.failed / level.tested,
            .label = arena_format(sketch->arena, "%.0f/%.0f", level.failed, level.tested)};
        ChartSeries *series = some;
        if (level.failed == 0 || level.failed == level.tested) {
            series = level.failed == 0 ? none : all;
        }
        point.y = fmax(panel->y.minimum.value, fmin(panel->y.maximum.value, point.y));
        chart_add_point(series, point);
    }
    return true;
}

bool describe_probability_plot(Sketch *sketch)
{
    if (json_text_is(sketch->results, "tests.kind", "pass-fail")) {
        return describe_shares(sketch);
    }
    return describe_strengths(sketch, json_at(sketch->results, "probability_plot"));
}

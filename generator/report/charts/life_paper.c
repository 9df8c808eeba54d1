/* Lives on the paper that makes the fitted distribution a straight line. */
#include "generator/report/charts/life.h"

enum {
    MOST_DRAWN_LEVELS = 8,
};

static const Columns POSITIONS = {.x = "cycles", .y = "probability"};

ChartPanel *life_add_paper(const Sketch *sketch, const char *x_title, double lowest)
{
    ChartPanel *panel = chart_add_panel(sketch->chart);
    panel->x = (ChartAxis){.title = x_title, .scale = SCALE_LOG};
    panel->y = (ChartAxis){
        .title = sketch_term(sketch, "chart", "share-failed"),
        .scale = sketch_paper(json_text_at(sketch->results, "decision.fit.distribution")),
        .minimum = CHART_END(lowest),
        .maximum = CHART_END(0.99)};
    return panel;
}

static double lowest_probability(const json_t *points)
{
    return json_number_at(json_array_get(points, 0), "probability");
}

/* From the lower bound at the foot of the paper to the median, and wide enough for the rest. */
static void frame_lives(const Sketch *sketch, ChartPanel *panel, const json_t *fit)
{
    const double target = json_number_at(sketch->results, "target.cycles");
    Span range = {target, target};
    FOR_EACH_ITEM (row, json_at(fit, "quantiles")) {
        const double probability = json_number_at(row, "probability");
        const double estimate = json_number_at(row, "cycles");
        if (probability >= panel->y.minimum.value && probability < 0.9) {
            range =
                span_including(range, isnan(estimate) ? json_number_at(row, "lower") : estimate);
        }
    }
    FOR_EACH_ITEM (row, json_at(fit, "points")) {
        range = span_including(range, json_number_at(row, "cycles"));
    }
    const double margin = fmax(pow(range.high / range.low, 0.12), 1.2);
    panel->x.minimum = CHART_END(range.low / margin);
    panel->x.maximum = CHART_END(range.high * margin);
}

double life_lowest_share(const Sketch *sketch, double lowest_result)
{
    const double risk = json_number_at(sketch->results, "target.risk");
    return fmin(fmin(risk / 10, 0.01), lowest_result / 2);
}

void life_add_target(const Sketch *sketch, ChartPanel *panel)
{
    if (json_text_at(sketch->results, "verdict") == NULL) {
        return;
    }
    const ChartGuide target = life_target_guide(sketch, GUIDE_X_LINE);
    chart_add_guide(panel, target);
    if (json_text_is(sketch->results, "service.source", "fixed")) {
        const double risk = json_number_at(sketch->results, "target.risk");
        ChartSeries *limit =
            sketch_add(panel, SERIES_POINTS,
                       sketch_term(sketch, "chart.life-distribution", "target"), STYLE_TARGET);
        chart_add_xy(limit, target.at, risk);
    }
}

bool describe_life_distribution(Sketch *sketch)
{
    const json_t *fit = json_at(sketch->results, "decision.fit");
    if (json_at(fit, "points") == NULL || !json_text_is(fit, "status", "ok")) {
        return false;
    }
    const double lowest = life_lowest_share(sketch, lowest_probability(json_at(fit, "points")));
    const double first_quantile = lowest_probability(json_at(fit, "quantiles"));

    sketch->chart->aspect = 0.36;
    ChartPanel *panel = life_add_paper(sketch, sketch_term(sketch, "chart", "life-in-service"),
                                       fmax(lowest, first_quantile));
    frame_lives(sketch, panel, fit);
    const double share = json_number_at(fit, "parameters.share.estimate");
    panel->y.maximum = CHART_END(fmin(4 * share, panel->y.maximum.value));
    life_add_quantiles(sketch, panel, false);
    sketch_series(panel,
                  (ChartSeries){.kind = SERIES_POINTS, .label = sketch_phrase(sketch, "results")},
                  json_at(fit, "points"), POSITIONS);
    life_add_target(sketch, panel);
    return true;
}

static void add_level(Sketch *sketch, ChartPanel *panel, const json_t *fit, size_t level,
                      const json_t *points)
{
    const json_t *condition = json_array_get(json_at(fit, "conditions"), level);
    put_number(sketch->values, "level", (double)level);
    const ChartSeries series = {.label = sketch_phrase(sketch, "level"),
                                .style = chart_nth_style(panel->series_count / 2),
                                .backdrop = true};
    ChartSeries *line = sketch_series(panel, series, json_at(fit, "quantiles"), POSITIONS);
    for (size_t i = 0; i < line->count; i++) {
        line->points[i].x /= json_number_at(condition, "acceleration_factor");
    }
    sketch_series(
        panel, (ChartSeries){.kind = SERIES_POINTS, .label = series.label, .style = series.style},
        points, POSITIONS);
}

static const json_t *points_of_level(const Sketch *sketch, const json_t *fit, size_t level)
{
    return json_object_get(json_at(fit, "condition_points"),
                           arena_format(sketch->arena, "%zu", level));
}

bool describe_life_levels(Sketch *sketch)
{
    const json_t *fit = json_at(sketch->results, "decision.fit");
    const size_t count = json_array_size(json_at(fit, "conditions"));
    size_t drawn = 0;
    size_t most_points = 0;
    double lowest = 0.01;
    for (size_t level = 0; level < count; level++) {
        const json_t *points = points_of_level(sketch, fit, level);
        drawn += json_array_size(points) > 0 ? 1 : 0;
        most_points = json_array_size(points) > most_points ? json_array_size(points) : most_points;
        lowest = fmin(lowest, lowest_probability(points) / 2);
    }
    if (drawn < 2 || drawn > MOST_DRAWN_LEVELS || most_points < 2) {
        return false;
    }

    ChartPanel *panel = life_add_paper(sketch, sketch_term(sketch, "chart", "life"), lowest);
    for (size_t level = 0; level < count; level++) {
        const json_t *points = points_of_level(sketch, fit, level);
        if (json_array_size(points) > 0) {
            add_level(sketch, panel, fit, level, points);
        }
    }
    return true;
}

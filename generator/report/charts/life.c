#include "generator/report/charts/life.h"

const NamedChart life_charts[] = {
    {"life-distribution", describe_life_distribution},
    {"life-levels", describe_life_levels},
    {"life-stress", describe_life_stress},
    {"reliability", describe_reliability},
    {"life-history", describe_life_history},
    {"hazard", describe_hazard},
    {"life-models", describe_life_models},
    {"life-modes", describe_life_modes},
    {NULL, NULL},
};

const char *life_stress_title(Sketch *sketch, const json_t *stress)
{
    put_text(sketch->values, "name", json_text_at(stress, "name"));
    put_text(sketch->values, "law", json_text_at(stress, "law"));
    return sketch_term(sketch, "life", "stress-title");
}

ChartGuide life_target_guide(const Sketch *sketch, ChartGuideKind kind)
{
    return sketch_line(kind, json_number_at(sketch->results, "target.cycles"),
                       sketch_term(sketch, "chart", "target-life"), STYLE_REFERENCE);
}

void life_add_quantiles(Sketch *sketch, ChartPanel *panel, bool shows_survival)
{
    const json_t *rows = json_at(sketch->results, "decision.fit.quantiles");
    const bool is_by_life = rows == NULL; /* its bounds are on the share, not on the life */
    rows = is_by_life ? json_at(sketch->results, "decision.fit.life_curve") : rows;
    const ChartSeriesKind band_kind = is_by_life ? SERIES_BAND : SERIES_X_BAND;
    const bool has_estimate = !isnan(json_number_at(json_array_get(rows, 0), "cycles"));
    put_flag(sketch->values, "has_estimate", has_estimate);

    const char *bound_label = sketch_term(sketch, "chart", has_estimate ? "bounds" : "life-bound");
    ChartSeries *band =
        chart_add_series(panel, (ChartSeries){.kind = has_estimate ? band_kind : SERIES_LINE,
                                              .label = bound_label,
                                              .backdrop = true});
    ChartSeries *line = chart_add_series(
        panel, (ChartSeries){.label = sketch_term(sketch, "chart", "life-fit"), .backdrop = true});
    FOR_EACH_ITEM (row, rows) {
        ChartPoint point = sketch_point(row, BOUNDED_SHARE);
        point.y = shows_survival ? 1 - point.y : point.y;
        if (shows_survival && is_by_life) {
            point = (ChartPoint){
                .x = point.x, .y = point.y, .low = 1 - point.high, .high = 1 - point.low};
        }
        if (has_estimate) {
            chart_add_point(line, point);
        } else {
            point.x = point.low;
        }
        chart_add_point(band, point);
    }
}

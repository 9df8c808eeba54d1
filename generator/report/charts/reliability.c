/* The share of parts still whole against life: the fit, its bounds and the Kaplan-Meier steps. */
#include "generator/report/charts/life.h"

/* Where a drop is known only to lie in an interval, the curve slopes across it. */
static void add_steps(const Sketch *sketch, ChartPanel *panel, const json_t *estimate, double start)
{
    ChartSeries *series = sketch_add(
        panel, SERIES_LINE, sketch_term(sketch, "life.method", json_text_at(estimate, "method")),
        (ChartStyle){.colour = COLOUR_ORANGE});
    double survival = 1;
    chart_add_xy(series, start, survival);
    FOR_EACH_ITEM (row, json_at(estimate, "table")) {
        const ChartPoint drop =
            sketch_point(row, (Columns){.x = "cycles", .y = "survival", .low = "cycles_from"});
        const double from = isnan(drop.low) ? drop.x : fmax(drop.low, start);
        chart_add_xy(series, from, survival);
        chart_add_point(series, drop);
        survival = drop.y;
    }
    chart_add_xy(series, json_number_at(estimate, "last_seen"), survival);
}

bool describe_reliability(Sketch *sketch)
{
    const json_t *estimate = json_at(sketch->results, "estimators.kaplan-meier");
    const json_t *table = json_at(estimate, "table");
    if (json_array_size(table) == 0) {
        return false;
    }
    const ChartGuide target = life_target_guide(sketch, GUIDE_X_LINE);
    const double start = fmin(json_number_at(json_array_get(table, 0), "cycles"), target.at) / 1.5;
    const double end = fmax(json_number_at(estimate, "last_seen"), target.at) * 1.5;
    const double last =
        json_number_at(json_array_get(table, json_array_size(table) - 1), "survival");

    sketch->chart->aspect = 0.4;
    ChartPanel *panel = chart_add_panel(sketch->chart);
    panel->x = (ChartAxis){.title = sketch_term(sketch, "chart", "life-in-service"),
                           .scale = SCALE_LOG,
                           .minimum = CHART_END(start),
                           .maximum = CHART_END(end)};
    panel->y = (ChartAxis){.title = sketch_phrase(sketch, "share"),
                           .per_cent = true,
                           .minimum = CHART_END(fmax(1 - 2.5 * (1 - last), 0)),
                           .maximum = CHART_END(1)};
    const bool has_fit = json_at(sketch->results, "decision.fit.quantiles") != NULL ||
                         json_at(sketch->results, "decision.fit.life_curve") != NULL;
    put_flag(sketch->values, "has_fit", has_fit);
    if (has_fit) {
        life_add_quantiles(sketch, panel, true);
    }
    add_steps(sketch, panel, estimate, start);
    chart_add_guide(panel, target);
    return true;
}

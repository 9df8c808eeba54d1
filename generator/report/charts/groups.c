/* The groups of a campaign on one chart: their S-N curves, or else their distributions. */

#include "generator/report/charts/sketch.h"

/* The probability plot reaches from this share to its complement. */
static const double TAIL = 0.01;

/* How far, as a ratio, an S-N chart reaches beyond the results. */
static const double LOAD_MARGIN = 1.1;
static const double LIFE_MARGIN = 1.8;

static ChartSeries series_of(const Sketch *sketch, size_t index, ChartSeriesKind kind)
{
    const json_t *group = json_array_get(json_at(sketch->results, "groups"), index);
    const char *name = json_text_at(group, "name");
    return (ChartSeries){.kind = kind,
                         .label = name != NULL ? name : sketch_term(sketch, "groups", "unnamed"),
                         .style = chart_nth_style(index),
                         .backdrop = kind == SERIES_LINE};
}

/* The campaign's own kind of curve where the group's results fix it, else Basquin's line. */
static const json_t *curve_of(const Sketch *sketch, const json_t *group)
{
    const char *leading = json_text_at(sketch->results, "sn_curve");
    const json_t *own =
        json_object_get(json_at(group, "estimators"), leading != NULL ? leading : "");
    const json_t *rows = json_at(own, "curves");
    return rows != NULL ? rows : json_at(group, "estimators.sn-basquin.curves");
}

static bool is_member(const json_t *specimen, const json_t *group)
{
    return !json_flag_at(specimen, "excluded") &&
           json_equal(json_at(specimen, "group"), json_at(group, "name"));
}

static ChartPoint end_of(const json_t *specimen)
{
    return (ChartPoint){.x = json_number_at(specimen, "cycles"), .y = sketch_first_load(specimen)};
}

static void add_results(const Sketch *sketch, ChartPanel *panel, size_t index, const json_t *group)
{
    ChartSeries marker = series_of(sketch, index, SERIES_POINTS);
    ChartSeries *failures = chart_add_series(panel, marker);
    marker.label = NULL;
    marker.style.hollow = true;
    marker.style.arrow = ARROW_RIGHT;
    ChartSeries *runouts = chart_add_series(panel, marker);

    FOR_EACH_ITEM (specimen, json_at(sketch->results, "specimens")) {
        if (is_member(specimen, group)) {
            const bool has_failed = json_text_is(specimen, "outcome", "failure");
            chart_add_point(has_failed ? failures : runouts, end_of(specimen));
        }
    }
}

static ChartAxis framed_axis(const char *title, Span range, double margin)
{
    return (ChartAxis){.title = title,
                       .scale = SCALE_LOG,
                       .minimum = CHART_END(range.low / margin),
                       .maximum = CHART_END(range.high * margin)};
}

static void describe_curves(const Sketch *sketch, ChartPanel *panel)
{
    Span lives = {NAN, NAN};
    Span loads = {NAN, NAN};
    FOR_EACH_ITEM (item, json_at(sketch->results, "specimens")) {
        lives = span_including(lives, end_of(item).x > 0 ? end_of(item).x : (double)NAN);
        loads = span_including(loads, end_of(item).y);
    }
    panel->x = framed_axis(sketch_term(sketch, "chart", "life"), lives, LIFE_MARGIN);
    panel->y = framed_axis(sketch_term(sketch, "chart", "load"), loads, LOAD_MARGIN);
    size_t index = 0;
    FOR_EACH_ITEM (group, json_at(sketch->results, "groups")) {
        sketch_series(panel, series_of(sketch, index, SERIES_LINE), curve_of(sketch, group),
                      (Columns){.x = "cycles", .y = "median"});
        add_results(sketch, panel, index++, group);
    }
}

static bool describe_distributions(Sketch *sketch, ChartPanel *panel)
{
    const bool is_life = sketch_is_life(sketch);
    const char *paper = json_text_at(sketch->results, "group_comparison.distribution");
    panel->x = (ChartAxis){
        .title = is_life ? sketch_term(sketch, "chart", "life-in-service")
                         : sketch_in_load_unit(sketch, sketch_phrase(sketch, "strength")),
        .scale = SCALE_LOG};
    panel->y = (ChartAxis){.title = sketch_phrase(sketch, "share"),
                           .scale = sketch_paper(paper),
                           .minimum = CHART_END(TAIL),
                           .maximum = CHART_END(1 - TAIL)};

    const Columns columns = {.x = "value", .y = "probability"};
    bool has_line = false;
    size_t index = 0;
    const json_t *group = NULL;
    json_array_foreach (json_at(sketch->results, "groups"), index, group) {
        ChartSeries line = series_of(sketch, index, SERIES_LINE);
        line.backdrop = false;
        sketch_series(panel, line, json_at(group, "plot.line"), columns);
        ChartSeries points = series_of(sketch, index, SERIES_POINTS);
        points.backdrop = true;
        sketch_series(panel, points, json_at(group, "plot.points"), columns);
        has_line = has_line || json_at(group, "plot.line") != NULL;
    }
    return has_line;
}

static bool describe_groups(Sketch *sketch)
{
    if (json_array_size(json_at(sketch->results, "groups")) == 0) {
        return false;
    }
    const bool has_curves = json_text_is(sketch->results, "protocol.type", "constant-amplitude") &&
                            json_text_is(sketch->results, "tests.kind", "cycles");
    put_flag(sketch->values, "has_curves", has_curves);
    sketch->chart->aspect = 0.42;
    ChartPanel *panel = chart_add_panel(sketch->chart);
    if (has_curves) {
        describe_curves(sketch, panel);
    }
    return has_curves || describe_distributions(sketch, panel);
}

const NamedChart group_charts[] = {
    {"groups", describe_groups},
    {NULL, NULL},
};

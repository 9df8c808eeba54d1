#include "generator/report/charts/sketch.h"

#include <glib.h>

const char *sketch_phrase(const Sketch *sketch, const char *key)
{
    return sketch_term(sketch, arena_format(sketch->arena, "chart.%s", sketch->name), key);
}

const char *sketch_term(const Sketch *sketch, const char *prefix, const char *name)
{
    const char *key = arena_format(sketch->arena, "%s.%s", prefix, name);
    return wording_phrase(sketch->wording, key, sketch->values);
}

bool sketch_is_life(const Sketch *sketch)
{
    return json_text_is(sketch->results, "kind", "life");
}

double sketch_first_load(const json_t *specimen)
{
    return json_number_at(json_array_get(json_at(specimen, "steps"), 0), "load");
}

ChartScale sketch_paper(const char *distribution)
{
    if (g_strcmp0(distribution, "normal") == 0 || g_strcmp0(distribution, "lognormal") == 0) {
        return SCALE_NORMAL_PROBABILITY;
    }
    return g_strcmp0(distribution, "loglogistic") == 0 ? SCALE_LOGISTIC_PROBABILITY
                                                       : SCALE_WEIBULL_PROBABILITY;
}

ChartSeries *sketch_add(ChartPanel *panel, ChartSeriesKind kind, const char *label,
                        ChartStyle style)
{
    return chart_add_series(panel, (ChartSeries){.kind = kind, .label = label, .style = style});
}

ChartGuide sketch_line(ChartGuideKind kind, double at, const char *label, ChartStyle style)
{
    return (ChartGuide){.kind = kind, .at = at, .label = label, .style = style};
}

const char *sketch_in_load_unit(Sketch *sketch, const char *title)
{
    put_text(sketch->values, "title", title);
    return sketch_term(sketch, "chart", "in-load-unit");
}

ChartGuide sketch_reference_load(const Sketch *sketch, ChartGuideKind kind)
{
    return sketch_line(kind, json_number_at(sketch->results, "service.fn"),
                       sketch_term(sketch, "chart", "reference-load"), STYLE_REFERENCE);
}

ChartGuide sketch_mean_strength(Sketch *sketch, ChartGuideKind kind)
{
    const double mean = json_number_at(sketch->results, "stress_strength.mean");
    put_number(sketch->values, "mean", mean);
    return sketch_line(kind, mean, sketch_term(sketch, "chart", "mean"),
                       (ChartStyle){.dash = DASH_DASH_DOT, .weight = WEIGHT_LIGHT});
}

static double number_in(const json_t *row, const char *column)
{
    return column != NULL ? json_number_at(row, column) : 0;
}

ChartPoint sketch_point(const json_t *row, Columns columns)
{
    return (ChartPoint){
        .x = number_in(row, columns.x),
        .y = number_in(row, columns.y),
        .low = number_in(row, columns.low),
        .high = number_in(row, columns.high),
        .label = columns.label != NULL ? json_text_at(row, columns.label) : NULL,
    };
}

ChartSeries *sketch_series(ChartPanel *panel, ChartSeries series, const json_t *table,
                           Columns columns)
{
    ChartSeries *added = chart_add_series(panel, series);
    FOR_EACH_ITEM (row, table) {
        chart_add_point(added, sketch_point(row, columns));
    }
    return added;
}

Span span_of_heights(const ChartPanel *panel)
{
    Span range = {NAN, NAN};
    for (size_t i = 0; i < panel->series_count; i++) {
        for (size_t j = 0; j < panel->series[i]->count; j++) {
            range = span_including(range, panel->series[i]->points[j].y);
        }
    }
    return range;
}

/* The binding criteria, and so the verdict, had another slope been assumed. */
#include <string.h>

#include "generator/report/charts/criteria.h"
#include "generator/report/charts/strength.h"

static ChartStyle verdict_tint(const char *verdict)
{
    if (strcmp(verdict, "qualified") == 0) {
        return (ChartStyle){.colour = COLOUR_GREEN, .weight = WEIGHT_LIGHT};
    }
    const bool open = strcmp(verdict, "inconclusive") == 0;
    return (ChartStyle){.colour = open ? COLOUR_GOLD : COLOUR_ALERT, .weight = WEIGHT_LIGHT};
}

/* Where the verdict changes between two swept slopes: known to a tenth next to the stated slope,
 * and otherwise put half way. */
static double boundary(const json_t *sweep, double below, double above)
{
    const double from = json_number_at(sweep, "holds_from");
    const double to = json_number_at(sweep, "holds_to");
    if (from > below && from <= above) {
        return from;
    }
    return to >= below && to < above ? to : (below + above) / 2;
}

static void add_verdict_spans(const Sketch *sketch, ChartPanel *panel, const json_t *sweep,
                              bool labelled)
{
    const json_t *rows = json_at(sweep, "slopes");
    double start = -HUGE_VAL;
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const json_t *row = json_array_get(rows, i);
        const json_t *next = json_array_get(rows, i + 1);
        const char *verdict = json_text_at(row, "verdict");
        if (verdict == NULL || json_text_is(next, "verdict", verdict)) {
            continue;
        }
        const double end = next == NULL ? HUGE_VAL
                                        : boundary(sweep, json_number_at(row, "slope"),
                                                   json_number_at(next, "slope"));
        chart_add_guide(
            panel, (ChartGuide){.kind = GUIDE_X_SPAN,
                                .at = start,
                                .until = end,
                                .label = labelled ? sketch_term(sketch, "verdict", verdict) : NULL,
                                .style = verdict_tint(verdict),
                                .backdrop = true});
        /* Tints alone would merge in greyscale. */
        chart_add_guide(
            panel,
            (ChartGuide){.kind = GUIDE_X_LINE, .at = end, .style = STYLE_FAINT, .backdrop = true});
        start = end;
    }
}

static void add_stated_slopes(const Sketch *sketch, ChartPanel *panel)
{
    const json_t *slope = json_at(sketch->results, "model.slope");
    const bool range = json_text_is(slope, "kind", "range");
    ChartGuide guide = sketch_line(GUIDE_X_LINE, json_number_at(slope, range ? "low" : "value"),
                                   sketch_phrase(sketch, "stated"), STYLE_REFERENCE);
    guide.in_legend = guide.backdrop = true;
    chart_add_guide(panel, guide);
    if (range) {
        guide.at = json_number_at(slope, "high");
        chart_add_guide(panel, guide);
    }
}

static ChartSeries *add_curve(Sketch *sketch, ChartPanel *panel, const char *criterion,
                              const char *field, ChartStyle style)
{
    const Columns columns = {.x = "slope",
                             .y = arena_format(sketch->arena, "criteria.%s.%s", criterion, field)};
    return sketch_series(panel,
                         (ChartSeries){.label = sketch_phrase(sketch, field), .style = style},
                         json_at(sketch->results, "slope_sensitivity.slopes"), columns);
}

static ChartPanel *add_panel(Sketch *sketch, const json_t *sweep, const char *criterion)
{
    ChartPanel *panel = chart_add_panel(sketch->chart);
    panel->x.whole_numbers = true;
    add_verdict_spans(sketch, panel, sweep, sketch->chart->panel_count == 1);
    add_stated_slopes(sketch, panel);

    add_curve(sketch, panel, criterion, "compared", (ChartStyle){.weight = WEIGHT_HEAVY});
    const json_t *decided = criterion_in(json_at(sketch->results, "decision"), criterion);
    if (json_number_at(decided, "estimate") > 0) {
        add_curve(sketch, panel, criterion, "estimate",
                  (ChartStyle){.dash = DASH_DASH_DOT, .weight = WEIGHT_LIGHT});
    }
    add_curve(sketch, panel, criterion, "limit", STYLE_LIMIT);

    panel->y = criterion_axis(sketch, criterion, span_of_heights(panel));
    panel->y.title = criterion_title(sketch, criterion);
    return panel;
}

bool describe_slope(Sketch *sketch)
{
    const json_t *sweep = json_at(sketch->results, "slope_sensitivity");
    if (json_array_size(json_at(sweep, "slopes")) < 2) {
        return false;
    }

    ChartPanel *last = NULL;
    for (size_t i = COUNT_OF(chart_criteria); i-- > 0;) {
        const json_t *criterion =
            criterion_in(json_at(sketch->results, "decision"), chart_criteria[i]);
        if (json_flag_at(criterion, "binding")) {
            last = add_panel(sketch, sweep, chart_criteria[i]);
        }
    }
    if (last == NULL) {
        return false;
    }
    last->x.title = sketch_phrase(sketch, "axis");
    sketch->chart->columns = 1;
    sketch->chart->aspect = 0.28 / sqrt((double)sketch->chart->panel_count);
    return true;
}

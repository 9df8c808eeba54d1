/* The S-N curves: load against life, and what is left over when a curve is taken away. */
#include <string.h>

#include "generator/report/charts/outcomes.h"

enum {
    MOST_DRAWN_INTERVALS = 200, /* more would merge, so only their ends are drawn */
};

static const char BASQUIN[] = "sn-basquin";
static const ChartStyle OUTER_STYLE = {.dash = DASH_DASHED, .weight = WEIGHT_LIGHT};

typedef struct {
    const char *name;
    const json_t *fit;
    size_t rank; /* among all curves, so that each keeps its colour from dossier to dossier */
} FittedCurve;

typedef struct {
    FittedCurve *items;
    size_t count;
} FittedCurves;

static FittedCurves fitted_curves(const Sketch *sketch)
{
    FittedCurves curves = {0};
    size_t rank = 0;
    FOR_EACH_MEMBER (name, fit, json_at(sketch->results, "estimators")) {
        if (strncmp(name, "sn-", 3) != 0) {
            continue;
        }
        if (json_text_is(fit, "status", "ok")) {
            ARENA_APPEND(sketch->arena, curves.items, curves.count, (FittedCurve){name, fit, rank});
        }
        rank++;
    }
    return curves;
}

static const char *leading_curve(const Sketch *sketch)
{
    const char *name = json_text_at(sketch->results, "sn_curve");
    return name != NULL ? name : BASQUIN;
}

static bool has_fixed_load(const Sketch *sketch)
{
    return json_text_is(sketch->results, "service.source", "fixed") &&
           json_number_at(sketch->results, "target.fn") > 0;
}

/* What the verdict holds against a fixed load. NAN if there is no such load. */
static double deciding_load(const Sketch *sketch)
{
    const json_t *results = sketch->results;
    if (!has_fixed_load(sketch)) {
        return NAN;
    }
    if (!json_text_is(results, "decision.standard", "none")) {
        return json_number_at(results, "decision.by_standard.load");
    }
    return json_number_at(results, "decision.margin") * json_number_at(results, "target.fn");
}

/* The results, a required load and what is held against it, and the low strengths at the target
 * life unless they lie far below them. */
static Span framed_loads(const Sketch *sketch, const FittedCurves *curves)
{
    Span loads = {NAN, NAN};
    FOR_EACH_ITEM (specimen, json_at(sketch->results, "specimens")) {
        loads = span_including(loads, sketch_first_load(specimen));
    }
    const Span widest = {loads.low / 3, loads.high * 3};
    for (size_t i = 0; i < curves->count; i++) {
        static const char *const paths[] = {"strength.low", "design_curve.load"};
        for (size_t k = 0; k < COUNT_OF(paths); k++) {
            const double load = json_number_at(curves->items[i].fit, paths[k]);
            if (load > widest.low && load < widest.high) {
                loads = span_including(loads, load);
            }
        }
    }
    if (has_fixed_load(sketch)) {
        loads = span_including(loads, json_number_at(sketch->results, "target.fn"));
        loads = span_including(loads, deciding_load(sketch));
    }
    const double margin = pow(loads.high / loads.low, 0.15);
    return (Span){loads.low / margin, loads.high * margin};
}

static ChartPanel *add_field(const Sketch *sketch, const FittedCurves *curves, const char *title)
{
    const json_t *rows = json_at(curves->items[0].fit, "curves");
    const json_t *last = json_array_get(rows, json_array_size(rows) - 1);
    const Span loads = framed_loads(sketch, curves);

    ChartPanel *panel = chart_add_panel(sketch->chart);
    panel->title = title;
    panel->x = (ChartAxis){.title = sketch_term(sketch, "chart", "life"),
                           .scale = SCALE_LOG,
                           .minimum = CHART_END(json_number_at(json_array_get(rows, 0), "cycles")),
                           .maximum = CHART_END(json_number_at(last, "cycles"))};
    panel->y = (ChartAxis){.title = sketch_term(sketch, "chart", "load"),
                           .scale = SCALE_LOG,
                           .minimum = CHART_END(loads.low),
                           .maximum = CHART_END(loads.high)};
    chart_add_guide(panel,
                    sketch_line(GUIDE_X_LINE, json_number_at(sketch->results, "target.cycles"),
                                "N₀", STYLE_REFERENCE));
    return panel;
}

static void add_line(ChartPanel *panel, ChartSeries line, const json_t *rows, const char *column)
{
    line.backdrop = true;
    sketch_series(panel, line, rows, (Columns){.x = "cycles", .y = column});
}

/* With nothing censored and a lognormal scatter, the two are one curve. */
static bool departs_from_least_squares(const json_t *rows)
{
    const json_t *last = json_array_get(rows, json_array_size(rows) - 1);
    return fabs(json_number_at(last, "least_squares") / json_number_at(last, "median") - 1) > 1e-3;
}

static void add_quantile_curves(const Sketch *sketch, ChartPanel *panel, const json_t *fit)
{
    const json_t *rows = json_at(fit, "curves");
    const ChartSeries outer = {.label = sketch_term(sketch, "chart", "sn-outer"),
                               .style = OUTER_STYLE};
    add_line(panel, (ChartSeries){.label = sketch_term(sketch, "chart", "sn-median")}, rows,
             "median");
    add_line(panel, outer, rows, "low");
    add_line(panel, outer, rows, "high");
    if (departs_from_least_squares(rows)) {
        const ChartSeries regression = {.label = sketch_term(sketch, "sn", "least-squares"),
                                        .style = {.colour = COLOUR_GREEN, .dash = DASH_DOTTED}};
        add_line(panel, regression, rows, "least_squares");
    }
}

static void add_specimens(const Sketch *sketch, ChartPanel *panel, ChartColour colour)
{
    const json_t *specimens = json_at(sketch->results, "specimens");
    ChartSeries *intervals =
        chart_add_series(panel, (ChartSeries){.label = sketch_term(sketch, "chart", "sn-interval"),
                                              .style = {.colour = COLOUR_GREY},
                                              .backdrop = true});
    const OutcomeSeries ends = outcomes_add_series(sketch, panel, ARROW_RIGHT);
    ends.failures->style.colour = colour;
    ends.runouts->style.colour = colour;

    FOR_EACH_ITEM (specimen, specimens) {
        const ChartPoint end = {.x = json_number_at(specimen, "cycles"),
                                .y = sketch_first_load(specimen)};
        outcomes_add_point(&ends, specimen, end);
        const double from = json_number_at(specimen, "cycles_from");
        if (!isnan(from) && json_array_size(specimens) <= MOST_DRAWN_INTERVALS) {
            chart_add_xy(intervals, fmax(from, panel->x.minimum.value), end.y);
            chart_add_point(intervals, end);
            chart_add_xy(intervals, NAN, NAN);
        }
    }
}

/* A fixed load is a point that the design curve must pass above; F_n is only a reference. */
static void add_requirement(const Sketch *sketch, ChartPanel *panel)
{
    if (!has_fixed_load(sketch)) {
        ChartGuide reference = sketch_reference_load(sketch, GUIDE_Y_LINE);
        reference.backdrop = true;
        chart_add_guide(panel, reference);
        return;
    }
    const char *label = sketch_term(sketch, "chart", "sn-requirement");
    chart_add_point(sketch_add(panel, SERIES_POINTS, label, STYLE_TARGET),
                    sketch_point(sketch->results, (Columns){"target.cycles", .y = "target.fn"}));
}

/* Where the verdict does not come from the curve that is drawn, the chart would otherwise seem to
 * give another. */
static void add_deciding_load(const Sketch *sketch, ChartPanel *panel, const char *curve)
{
    const double load = deciding_load(sketch);
    const bool is_own_curve = json_text_is(sketch->results, "decision.standard", "none") &&
                              json_text_is(sketch->results, "decision.estimator", curve);
    const bool is_apart = load > 0 && !is_own_curve;
    put_number(sketch->values, "deciding_load", is_apart ? load : (double)NAN);
    if (is_apart) {
        const ChartStyle style = {.colour = COLOUR_GREEN, .marker = MARKER_TRIANGLE};
        chart_add_xy(sketch_add(panel, SERIES_POINTS, sketch_phrase(sketch, "deciding"), style),
                     json_number_at(sketch->results, "target.cycles"), load);
    }
}

static bool describe_field(Sketch *sketch)
{
    const FittedCurves curves = fitted_curves(sketch);
    const char *name = sketch->argument != NULL ? sketch->argument : leading_curve(sketch);
    size_t index = 0;
    while (index < curves.count && strcmp(curves.items[index].name, name) != 0) {
        index++;
    }
    if (index == curves.count) {
        return false;
    }

    const json_t *fit = curves.items[index].fit;
    const json_t *design = json_at(fit, "design_curve.points");
    put_text(sketch->values, "curve", name);
    put_number(sketch->values, "survival", json_number_at(fit, "design_curve.survival"));
    put_flag(sketch->values, "has_design_curve", design != NULL);
    sketch->chart->aspect = 0.5;

    ChartPanel *panel = add_field(sketch, &curves, NULL);
    add_quantile_curves(sketch, panel, fit);
    const ChartSeries design_line = {.label = sketch_phrase(sketch, "design"),
                                     .style = {.colour = COLOUR_ALERT, .dash = DASH_DASH_DOT}};
    add_line(panel, design_line, design, "load");
    add_specimens(sketch, panel, COLOUR_INK);
    add_requirement(sketch, panel);
    add_deciding_load(sketch, panel, name);
    return true;
}

/* All but the leading curve, which has a chart of its own. */
static bool describe_fields(Sketch *sketch)
{
    const FittedCurves curves = fitted_curves(sketch);
    for (size_t i = 0; i < curves.count; i++) {
        const FittedCurve *curve = &curves.items[i];
        if (strcmp(curve->name, leading_curve(sketch)) != 0) {
            ChartPanel *panel =
                add_field(sketch, &curves, sketch_term(sketch, "sn.name", curve->name));
            add_specimens(sketch, panel, COLOUR_GREY);
            add_quantile_curves(sketch, panel, curve->fit);
        }
    }
    sketch->chart->aspect = sketch->chart->panel_count > 1 ? 0.27 : 0.4;
    sketch->chart->columns = 2;
    sketch->chart->shared_y = true;
    return sketch->chart->panel_count > 0;
}

static bool describe_comparison(Sketch *sketch)
{
    const FittedCurves curves = fitted_curves(sketch);
    if (curves.count < 2) {
        return false;
    }
    sketch->chart->aspect = 0.45;
    sketch->chart->shared_y = true;

    static const char *const columns[] = {"median", "low"};
    for (size_t k = 0; k < COUNT_OF(columns); k++) {
        ChartPanel *panel = add_field(sketch, &curves, sketch_phrase(sketch, columns[k]));
        add_specimens(sketch, panel, COLOUR_GREY);
        for (size_t i = 0; i < curves.count; i++) {
            const FittedCurve *curve = &curves.items[i];
            const ChartSeries line = {.label = sketch_term(sketch, "sn.name", curve->name),
                                      .style = chart_nth_style(curve->rank)};
            add_line(panel, line, json_at(curve->fit, "curves"), columns[k]);
        }
    }
    return true;
}

static void add_residuals(const Sketch *sketch, const FittedCurve *curve, double reach)
{
    ChartPanel *panel = chart_add_panel(sketch->chart);
    panel->title = sketch_term(sketch, "sn.name", curve->name);
    panel->x = (ChartAxis){.title = sketch_term(sketch, "chart", "load")};
    panel->y = (ChartAxis){.title = sketch_phrase(sketch, "axis"),
                           .minimum = CHART_END(-reach),
                           .maximum = CHART_END(reach)};
    chart_add_guide(panel, sketch_line(GUIDE_Y_LINE, 0, NULL, STYLE_REFERENCE));

    outcomes_add_rows(sketch, panel, json_at(curve->fit, "residuals"),
                      (Columns){.x = "load", .y = "score"}, -reach);
}

/* One scale for all panels. A run-out far short of its curve says nothing, and may fall off it. */
static double residual_reach(const FittedCurves *curves)
{
    double reach = 2.5;
    for (size_t i = 0; i < curves->count; i++) {
        FOR_EACH_ITEM (row, json_at(curves->items[i].fit, "residuals")) {
            const double score = json_number_at(row, "score");
            reach = fmax(reach, json_number_at(row, "failed") > 0 ? fabs(score) : score);
        }
    }
    return 1.25 * reach;
}

static bool describe_residuals(Sketch *sketch)
{
    const FittedCurves curves = fitted_curves(sketch);
    const double reach = residual_reach(&curves);
    sketch->chart->aspect = 0.2;
    sketch->chart->columns = curves.count == 4 ? 2 : 3;
    sketch->chart->shared_y = true;
    for (size_t i = 0; i < curves.count; i++) {
        add_residuals(sketch, &curves.items[i], reach);
    }
    return curves.count > 0;
}

const NamedChart curve_charts[] = {
    {"sn-field", describe_field},
    {"sn-fields", describe_fields},
    {"sn-curves", describe_comparison},
    {"sn-residuals", describe_residuals},
    {NULL, NULL},
};

/* The charts of a comparison, which are made from diff.json. */
#include "generator/report/charts/sketch.h"

enum {
    MOST_OVERLAID = 6, /* the latest; more would not be told apart */
};

static const json_t *dossiers_of(const Sketch *sketch)
{
    return json_at(sketch->results, "dossiers");
}

static const json_t *last_dossier(const Sketch *sketch)
{
    return json_array_get(dossiers_of(sketch), json_array_size(dossiers_of(sketch)) - 1);
}

static size_t first_overlaid(const Sketch *sketch)
{
    const size_t count = json_array_size(dossiers_of(sketch));
    return count > MOST_OVERLAID ? count - MOST_OVERLAID : 0;
}

static const char *label_of(Sketch *sketch, size_t index)
{
    put_number(sketch->values, "index", (double)index);
    return sketch_term(sketch, "diff", "label");
}

/* The newest has the accent colour and the full line. */
static ChartSeries series_of(Sketch *sketch, size_t index, ChartSeriesKind kind)
{
    const size_t age = json_array_size(dossiers_of(sketch)) - 1 - index;
    ChartSeries series = {
        .kind = kind, .label = label_of(sketch, index), .style = chart_nth_style(age)};
    if (kind != SERIES_LINE) {
        series.style.weight = WEIGHT_LIGHT;
    } else if (age == 0) {
        series.style.weight = WEIGHT_HEAVY;
    }
    return series;
}

/* False if no dossier has that curve. */
static bool overlay(Sketch *sketch, ChartPanel *panel, ChartSeriesKind kind, const char *curve,
                    Columns columns)
{
    const size_t earlier = panel->series_count;
    const json_t *dossiers = dossiers_of(sketch);
    for (size_t i = first_overlaid(sketch); i < json_array_size(dossiers); i++) {
        const json_t *points = json_at(json_array_get(dossiers, i), curve);
        if (json_array_size(points) > 0) {
            ChartSeries series = series_of(sketch, i, kind);
            series.backdrop = kind == SERIES_X_BAND;
            sketch_series(panel, series, points, columns);
        }
    }
    return panel->series_count > earlier;
}

/* Above the densities, a row for each dossier: its failures, and over them its mean's bounds. */
static void add_strength_rows(Sketch *sketch, ChartPanel *panel)
{
    const json_t *dossiers = dossiers_of(sketch);
    const double peak = span_of_heights(panel).high;
    const double pitch = 0.16 * peak;
    for (size_t i = first_overlaid(sketch); i < json_array_size(dossiers); i++) {
        const json_t *dossier = json_array_get(dossiers, i);
        const double height = peak + pitch * (double)(json_array_size(dossiers) - i);
        ChartSeries *failures =
            sketch_series(panel, series_of(sketch, i, SERIES_POINTS),
                          json_at(dossier, "curves.points"), (Columns){.x = "load"});
        for (size_t k = 0; k < failures->count; k++) {
            failures->points[k].y = height - 0.4 * pitch;
        }

        ChartSeries bounds = series_of(sketch, i, SERIES_X_INTERVALS);
        bounds.label = NULL;
        bounds.style.dash = DASH_SOLID;
        bounds.style.hollow = true;
        ChartPoint mean = sketch_point(json_at(dossier, "criteria.mean"), BOUNDED_ESTIMATE);
        mean.y = height;
        chart_add_point(chart_add_series(panel, bounds), mean);
    }
}

/* A line at the newest dossier's value, and a fainter one if the oldest had another. */
static void add_target_guides(Sketch *sketch, ChartPanel *panel, ChartGuideKind kind,
                              const char *field)
{
    const double newest = json_number_at(last_dossier(sketch), field);
    const double oldest = json_number_at(json_array_get(dossiers_of(sketch), 0), field);
    put_number(sketch->values, "value", newest);
    put_flag(sketch->values, "is_former", false);
    chart_add_guide(panel, sketch_line(kind, newest, sketch_phrase(sketch, field), STYLE_LIMIT));
    if (fabs(oldest - newest) > 1e-6 * newest) {
        put_number(sketch->values, "value", oldest);
        put_flag(sketch->values, "is_former", true);
        chart_add_guide(panel,
                        sketch_line(kind, oldest, sketch_phrase(sketch, field), STYLE_REFERENCE));
    }
}

static bool describe_strengths(Sketch *sketch)
{
    const Columns density = {.x = "load", .y = "density"};
    sketch->chart->aspect = 0.38;
    ChartPanel *panel = chart_add_panel(sketch->chart);
    panel->x.title = sketch_phrase(sketch, "load");
    panel->y = (ChartAxis){
        .title = sketch_term(sketch, "chart", "density"), .unnumbered = true, .from_zero = true};
    const json_t *service = json_at(last_dossier(sketch), "curves.service");
    if (json_array_size(service) > 0) {
        const ChartSeries series = {
            .kind = SERIES_AREA, .label = sketch_phrase(sketch, "service"), .style = STYLE_FAINT};
        sketch_series(panel, series, service, density);
    }
    add_target_guides(sketch, panel, GUIDE_X_LINE, "fn");
    const bool has_curve = overlay(sketch, panel, SERIES_LINE, "curves.strength", density);
    add_strength_rows(sketch, panel);
    return has_curve;
}

static bool describe_lives(Sketch *sketch)
{
    sketch->chart->aspect = 0.36;
    ChartPanel *panel = chart_add_panel(sketch->chart);
    panel->x = (ChartAxis){.title = sketch_phrase(sketch, "life"), .scale = SCALE_LOG};
    panel->y = (ChartAxis){
        .title = sketch_phrase(sketch, "failed"),
        .scale = sketch_paper(json_text_at(last_dossier(sketch), "distribution")),
    };
    add_target_guides(sketch, panel, GUIDE_X_LINE, "cycles");
    add_target_guides(sketch, panel, GUIDE_Y_LINE, "risk");
    overlay(sketch, panel, SERIES_X_BAND, "curves.bounds", BOUNDED_SHARE);
    const bool has_curve = overlay(sketch, panel, SERIES_LINE, "curves.life", BOUNDED_SHARE);
    overlay(sketch, panel, SERIES_POINTS, "curves.points", BOUNDED_SHARE);
    return has_curve;
}

/* Whether any dossier has an estimate. */
static bool add_criterion_panel(Sketch *sketch, const char *name, ChartScale scale)
{
    ChartPanel *panel = chart_add_panel(sketch->chart);
    put_text(sketch->values, "name", name);
    panel->x =
        (ChartAxis){.title = sketch_term(sketch, "summary", "criterion-name"), .scale = scale};
    ChartSeries *limits =
        sketch_add(panel, SERIES_POINTS, sketch_term(sketch, "summary", "limit"),
                   (ChartStyle){.colour = COLOUR_ALERT, .marker = MARKER_DIAMOND, .hollow = true});
    ChartSeries *estimates =
        sketch_add(panel, SERIES_X_INTERVALS, sketch_phrase(sketch, "estimate"), STYLE_PLAIN);

    bool has_estimate = false;
    const json_t *dossiers = dossiers_of(sketch);
    for (size_t i = 0; i < json_array_size(dossiers); i++) {
        const json_t *criterion = json_at(json_at(json_array_get(dossiers, i), "criteria"), name);
        ChartPoint point = sketch_point(criterion, BOUNDED_ESTIMATE);
        point.y =
            chart_add_category(panel, &panel->y, (ChartCategory){.label = label_of(sketch, i)});
        chart_add_point(estimates, point);
        has_estimate |= isfinite(point.x);
        if (json_flag_at(criterion, "binding")) {
            chart_add_xy(limits, json_number_at(criterion, "limit"), point.y);
        }
    }
    return has_estimate;
}

static bool describe_criteria(Sketch *sketch)
{
    if (!json_flag_at(sketch->results, "comparable")) {
        return false;
    }
    const bool is_life = json_text_is(last_dossier(sketch), "kind", "life");
    put_text(sketch->values, "kind", is_life ? "life" : "strength");
    sketch->chart->shared_y = true;
    add_criterion_panel(sketch, "mean", is_life ? SCALE_LOG : SCALE_LINEAR);
    add_criterion_panel(sketch, "sd", SCALE_LINEAR);
    return add_criterion_panel(sketch, "failure_probability", SCALE_LOG);
}

static bool describe_causes(Sketch *sketch)
{
    json_t *shares = json_at(sketch->results, "reliability_index.shares");
    if (!json_is_object(shares) || !json_flag_at(sketch->results, "changed")) {
        return false;
    }
    ChartPanel *panel = chart_add_panel(sketch->chart);
    panel->x = (ChartAxis){.title = sketch_phrase(sketch, "axis"), .from_zero = true};
    ChartSeries *parts = chart_add_series(panel, (ChartSeries){.kind = SERIES_BARS});
    FOR_EACH_MEMBER (cause, share, shares) {
        const ChartCategory row = {.label = sketch_term(sketch, "diff.cause", cause)};
        chart_add_xy(parts, json_number_value(share), chart_add_category(panel, &panel->y, row));
    }
    return true;
}

const NamedChart diff_charts[] = {
    {"diff-strengths", describe_strengths},
    {"diff-lives", describe_lives},
    {"diff-criteria", describe_criteria},
    {"diff-causes", describe_causes},
    {NULL, NULL},
};

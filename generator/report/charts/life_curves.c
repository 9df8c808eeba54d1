/* Fitted distributions against life, from each fit's `life_curve`: the hazard, the rival models,
 * and the failure modes. */

#include "generator/report/charts/life.h"
#include "generator/report/charts/outcomes.h"

enum {
    MOST_RIVALS = 4,
};

static const Columns SHARES = {.x = "cycles", .y = "probability"};
static const Columns HAZARDS = {.x = "cycles", .y = "hazard"};
static const ChartStyle OBSERVED = {.colour = COLOUR_GREY, .weight = WEIGHT_HEAVY};
static const ChartStyle ALL_MODES = {.colour = COLOUR_INK, .weight = WEIGHT_HEAVY};

static Span span_of_column(Span range, const json_t *rows, const char *column)
{
    FOR_EACH_ITEM (row, rows) {
        const double value = json_number_at(row, column);
        range = value > 0 ? span_including(range, value) : range;
    }
    return range;
}

static void frame_lives(ChartPanel *panel, Span lives)
{
    panel->x.minimum = CHART_END(lives.low);
    panel->x.maximum = CHART_END(lives.high);
}

static void add_curve(ChartPanel *panel, const json_t *fit, const char *label, ChartStyle style,
                      Columns columns)
{
    sketch_series(panel, (ChartSeries){.label = label, .style = style, .backdrop = true},
                  json_at(fit, "life_curve"), columns);
}

static const json_t *fit_of_mode(const json_t *mode)
{
    return json_object_get(json_at(mode, "estimators"), json_text_at(mode, "estimator"));
}

static bool modes_decide(const Sketch *sketch)
{
    return json_text_is(sketch->results, "decision.estimator", "competing-modes");
}

/* With the results of each mode too, if the heights are shares. */
static void add_modes(Sketch *sketch, ChartPanel *panel, Columns columns)
{
    size_t index = 0;
    FOR_EACH_MEMBER (name, mode, json_at(sketch->results, "modes")) {
        const ChartSeries points = {.kind = SERIES_POINTS,
                                    .label = outcomes_mode_label(sketch, name),
                                    .style = chart_nth_style(index++)};
        add_curve(panel, fit_of_mode(mode), points.label, points.style, columns);
        if (columns.y == SHARES.y) {
            sketch_series(panel, points, json_at(fit_of_mode(mode), "points"), SHARES);
        }
    }
}

static void add_observed_hazard(const Sketch *sketch, ChartPanel *panel, const json_t *spans)
{
    ChartSeries *series =
        sketch_add(panel, SERIES_LINE, sketch_phrase(sketch, "observed"), OBSERVED);
    FOR_EACH_ITEM (span, spans) {
        chart_add_point(series, sketch_point(span, (Columns){.x = "cycles_from", .y = "hazard"}));
        chart_add_point(series, sketch_point(span, HAZARDS));
        chart_add_xy(series, NAN, NAN);
    }
}

bool describe_hazard(Sketch *sketch)
{
    const json_t *fit = json_at(sketch->results, "decision.fit");
    const json_t *curve = json_at(fit, "life_curve");
    const json_t *observed = json_at(fit, "observed_hazard");
    const Span hazards =
        span_of_column(span_of_column((Span){NAN, NAN}, curve, "hazard"), observed, "hazard");
    if (curve == NULL || isnan(hazards.high)) {
        return false;
    }

    sketch->chart->aspect = 0.36;
    put_flag(sketch->values, "has_observed", json_array_size(observed) > 0);
    ChartPanel *panel = chart_add_panel(sketch->chart);
    panel->x =
        (ChartAxis){.title = sketch_term(sketch, "chart", "life-in-service"), .scale = SCALE_LOG};
    panel->y = (ChartAxis){.title = sketch_phrase(sketch, "rate"),
                           .scale = SCALE_LOG,
                           .minimum = CHART_END(fmax(hazards.low / 3, hazards.high * 1e-5)),
                           .maximum = CHART_END(hazards.high * 3)};
    frame_lives(panel, span_of_column((Span){NAN, NAN}, curve, "cycles"));
    add_observed_hazard(sketch, panel, observed);
    add_curve(panel, fit, sketch_term(sketch, "chart", "life-fit"),
              modes_decide(sketch) ? ALL_MODES : (ChartStyle){0}, HAZARDS);
    if (modes_decide(sketch)) {
        add_modes(sketch, panel, HAZARDS);
    }
    chart_add_guide(panel, life_target_guide(sketch, GUIDE_X_LINE));
    return true;
}

bool describe_life_models(Sketch *sketch)
{
    const json_t *fit = json_at(sketch->results, "decision.fit");
    const json_t *points = json_at(fit, "points");
    const json_t *ranking = json_at(sketch->results, "checks.ranking");
    if (json_array_size(points) < 2 || json_array_size(ranking) < 2 ||
        json_at(fit, "life_curve") == NULL) {
        return false;
    }

    const Span shares = span_of_column((Span){NAN, NAN}, points, "probability");
    sketch->chart->aspect = 0.42;
    ChartPanel *panel = life_add_paper(sketch, sketch_term(sketch, "chart", "life-in-service"),
                                       life_lowest_share(sketch, shares.low));
    panel->y.maximum = CHART_END(fmin(4 * shares.high, 0.99));
    frame_lives(panel, span_of_column((Span){NAN, NAN}, json_at(fit, "life_curve"), "cycles"));
    for (size_t i = 0; i < json_array_size(ranking); i++) {
        const char *name = json_text_at(json_array_get(ranking, i), "estimator");
        if (i < MOST_RIVALS || json_text_is(sketch->results, "decision.estimator", name)) {
            const json_t *rival = json_object_get(json_at(sketch->results, "estimators"), name);
            add_curve(panel, rival, sketch_term(sketch, "estimator", name),
                      chart_nth_style(panel->series_count), SHARES);
        }
    }
    const ChartSeries results = {.kind = SERIES_POINTS,
                                 .label = sketch_term(sketch, "chart.life-distribution", "results"),
                                 .style = {.colour = COLOUR_INK}};
    sketch_series(panel, results, points, SHARES);
    life_add_target(sketch, panel);
    return true;
}

bool describe_life_modes(Sketch *sketch)
{
    Span lives = {NAN, NAN};
    Span shares = {NAN, NAN};
    FOR_EACH_MEMBER (name, mode, json_at(sketch->results, "modes")) {
        lives = span_of_column(lives, json_at(fit_of_mode(mode), "life_curve"), "cycles");
        shares = span_of_column(shares, json_at(fit_of_mode(mode), "points"), "probability");
    }
    if (isnan(lives.low)) {
        return false;
    }

    sketch->chart->aspect = 0.36;
    ChartPanel *panel = life_add_paper(sketch, sketch_term(sketch, "chart", "life-in-service"),
                                       life_lowest_share(sketch, shares.low));
    frame_lives(panel, lives);
    const json_t *together = json_at(
        sketch->results, modes_decide(sketch) ? "decision.fit" : "estimators.competing-modes");
    const ChartSeries band = {.kind = SERIES_BAND,
                              .label = sketch_term(sketch, "chart", "bounds"),
                              .style = {.colour = COLOUR_GREY},
                              .backdrop = true};
    if (modes_decide(sketch)) {
        sketch_series(panel, band, json_at(together, "life_curve"), BOUNDED_SHARE);
    }
    add_curve(panel, together, sketch_phrase(sketch, "all"), ALL_MODES, SHARES);
    add_modes(sketch, panel, SHARES);
    put_flag(sketch->values, "has_band",
             modes_decide(sketch) && json_at(together, "life_curve") != NULL);
    life_add_target(sketch, panel);
    return true;
}

/* What was believed of each parameter, what the tests say, and the two together. */
#include <string.h>

#include "generator/report/charts/sketch.h"

/* A prior widened by less would only thicken the line of the stated one. */
static const double VISIBLE_WIDENING = 1.03;

static void add_curve(const Sketch *sketch, ChartPanel *panel, const json_t *prior,
                      const char *column, ChartSeries series)
{
    series.label = sketch_phrase(sketch, column);
    sketch_series(panel, series, json_at(prior, "curves"), (Columns){.x = "value", .y = column});
}

static const char *parameter_title(Sketch *sketch, const char *name)
{
    const char *title = sketch_term(sketch, "parameter", name);
    if (strcmp(name, "activation_energy") == 0) {
        return arena_format(sketch->arena, "%s (eV)", title);
    }
    const bool is_load = strcmp(name, "mean") == 0 || strcmp(name, "sd") == 0;
    return is_load ? sketch_in_load_unit(sketch, title) : title;
}

static void add_panel(Sketch *sketch, const char *name, const json_t *prior)
{
    ChartPanel *panel = chart_add_panel(sketch->chart);
    panel->x =
        (ChartAxis){.title = parameter_title(sketch, name), .per_cent = strcmp(name, "cv") == 0};
    panel->y = (ChartAxis){.unnumbered = true, .from_zero = true};

    add_curve(sketch, panel, prior, "prior",
              (ChartSeries){.style = {.colour = COLOUR_ORANGE, .dash = DASH_DASHED}});
    if (json_number_at(prior, "weighted_sd") > VISIBLE_WIDENING * json_number_at(prior, "sd")) {
        add_curve(sketch, panel, prior, "weighted_prior",
                  (ChartSeries){.style = {.colour = COLOUR_ORANGE, .dash = DASH_DOTTED}});
        put_flag(sketch->values, "has_weighted", true);
    }
    add_curve(sketch, panel, prior, "likelihood",
              (ChartSeries){
                  .style = {.colour = COLOUR_INK, .dash = DASH_DASH_DOT, .weight = WEIGHT_LIGHT}});
    add_curve(sketch, panel, prior, "posterior", (ChartSeries){.kind = SERIES_AREA});
}

/* The argument, if there is one, names the only parameter to show. */
static bool describe_priors(Sketch *sketch)
{
    const bool is_life = sketch_is_life(sketch);
    json_t *priors = json_at(sketch->results,
                             is_life ? "estimators.bayes-life.priors" : "estimators.bayes.priors");
    put_flag(sketch->values, "has_weighted", false);

    FOR_EACH_MEMBER (name, prior, priors) {
        const bool wanted = sketch->argument == NULL || strcmp(sketch->argument, name) == 0;
        if (wanted && json_array_size(json_at(prior, "curves")) > 0) {
            add_panel(sketch, name, prior);
        }
    }

    Chart *chart = sketch->chart;
    if (chart->panel_count == 0) {
        return false;
    }
    chart->columns = chart->panel_count == 4 ? 2 : 3;
    chart->aspect = 0.24;
    for (size_t i = 0; i < chart->panel_count; i += chart->columns) {
        chart->panels[i]->y.title = sketch_term(sketch, "chart", "density");
    }
    return true;
}

const NamedChart prior_charts[] = {
    {"priors", describe_priors},
    {NULL, NULL},
};

/* The charts of a study. Their argument names a group of its cells. */
#include "generator/report/charts/sketch.h"

/* Of the truth. A whisker that goes further gets an arrowhead. */
static const double HIGHEST_RATIO = 3;

/* In points: the height of a box, and what a row adds to its boxes. */
static const double BOX_ROOM = 9;
static const double ROW_ROOM = 14;

static const json_t *cell_at(const Sketch *sketch, size_t index)
{
    return json_array_get(json_at(sketch->results, "cells"), index);
}

static bool is_shown(const Sketch *sketch, const json_t *cell)
{
    return sketch->argument == NULL || json_text_is(cell, "group", sketch->argument);
}

static void add_row(ChartPanel *panel, Sketch *sketch, size_t index)
{
    put_number(sketch->values, "index", (double)index);
    const ChartCategory row = {.label = sketch_term(sketch, "study", "row")};
    chart_add_category(panel, &panel->y, row);
}

static double quartile(const json_t *scatter, size_t index)
{
    return json_number_value(json_array_get(json_at(scatter, "quartiles"), index));
}

static ChartPoint box_of(const json_t *scatter, double unit, double row)
{
    return (ChartPoint){
        .x = quartile(scatter, 1) / unit,
        .y = row,
        .low = json_number_at(scatter, "p5") / unit,
        .high = json_number_at(scatter, "p95") / unit,
        .lower_quartile = quartile(scatter, 0) / unit,
        .upper_quartile = quartile(scatter, 2) / unit,
    };
}

/* An estimator keeps its colour from figure to figure. Gives its longest whisker, or NaN. */
static double add_estimator(ChartPanel *panel, Sketch *sketch, const char *estimator,
                            const char *parameter, ChartStyle style)
{
    ChartSeries *boxes = NULL;
    double longest = NAN;
    size_t row = 0;
    for (size_t i = 0; cell_at(sketch, i) != NULL; i++) {
        if (!is_shown(sketch, cell_at(sketch, i))) {
            continue;
        }
        const json_t *outcome = json_at(json_at(cell_at(sketch, i), "estimators"), estimator);
        const json_t *scatter = json_at(json_at(outcome, "parameters"), parameter);
        const ChartPoint box = box_of(scatter, json_number_at(scatter, "truth"), (double)row++);
        if (!isfinite(box.x)) {
            continue;
        }
        if (boxes == NULL) {
            const char *label = sketch_term(sketch, "estimator", estimator);
            boxes = sketch_add(panel, SERIES_BOXES, label, style);
        }
        chart_add_point(boxes, box);
        longest = fmax(longest, box.high);
    }
    return longest;
}

static bool add_parameter_panel(Sketch *sketch, const char *parameter, ChartScale scale)
{
    ChartPanel *panel = chart_add_panel(sketch->chart);
    put_text(sketch->values, "parameter", parameter);
    panel->x = (ChartAxis){.title = sketch_phrase(sketch, "axis"), .scale = scale};
    panel->grouped = true;
    for (size_t i = 0; cell_at(sketch, i) != NULL; i++) {
        if (is_shown(sketch, cell_at(sketch, i))) {
            add_row(panel, sketch, i);
        }
    }

    double longest = NAN;
    const json_t *estimators = json_at(sketch->results, "estimators");
    for (size_t i = 0; i < json_array_size(estimators); i++) {
        const char *name = json_string_value(json_array_get(estimators, i));
        const ChartStyle style = {.colour = chart_nth_style(i).colour};
        longest = fmax(longest, add_estimator(panel, sketch, name, parameter, style));
    }
    if (scale == SCALE_LINEAR && longest > HIGHEST_RATIO) {
        panel->x.maximum = CHART_END(HIGHEST_RATIO);
    }
    chart_add_guide(panel, sketch_line(GUIDE_X_LINE, 1, NULL, STYLE_REFERENCE));
    const double row_height = ROW_ROOM + BOX_ROOM * (double)panel->series_count;
    sketch->chart->aspect =
        fmax(sketch->chart->aspect, row_height * (double)panel->y.category_count / CHART_WIDTH);
    return !isnan(longest);
}

static const json_t *first_shown(const Sketch *sketch)
{
    size_t index = 0;
    while (cell_at(sketch, index) != NULL && !is_shown(sketch, cell_at(sketch, index))) {
        index++;
    }
    return cell_at(sketch, index);
}

static bool describe_estimates(Sketch *sketch)
{
    if (first_shown(sketch) == NULL) {
        return false;
    }
    const bool is_life = json_text_is(first_shown(sketch), "kind", "life");
    sketch->chart->shared_y = true;
    const bool has_centre = add_parameter_panel(sketch, is_life ? "median_life" : "mean",
                                                is_life ? SCALE_LOG : SCALE_LINEAR);
    const bool has_scatter =
        add_parameter_panel(sketch, is_life ? "b10" : "sd", is_life ? SCALE_LOG : SCALE_LINEAR);
    return has_centre || has_scatter;
}

const NamedChart study_charts[] = {
    {"study-estimates", describe_estimates},
    {NULL, NULL},
};

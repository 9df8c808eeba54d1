/* What the named charts share: their words, and tables of results.json read into series. */
#pragma once

#include <math.h>

#include "estimators/core/span.h"
#include "generator/report/charts/family.h"
#include "generator/support/json.h"
#include "generator/support/json_put.h"

/* The phrase chart.NAME.`key`, for this chart's NAME. */
const char *sketch_phrase(const Sketch *sketch, const char *key);

/* The phrase `prefix`.`name`, as in ("estimator", "probit") or ("chart", "load"). */
const char *sketch_term(const Sketch *sketch, const char *prefix, const char *name);

bool sketch_is_life(const Sketch *sketch);

/* Of the first step of an item of `specimens`. */
double sketch_first_load(const json_t *specimen);

/* The scale of probability on which the distribution of that name is a straight line. */
ChartScale sketch_paper(const char *distribution);

/* A series with no points yet, and a guide at one value. Their labels may be NULL. */
ChartSeries *sketch_add(ChartPanel *panel, ChartSeriesKind kind, const char *label,
                        ChartStyle style);
ChartGuide sketch_line(ChartGuideKind kind, double at, const char *label, ChartStyle style);

/* "Mean" becomes "Mean (kN)". The phrases chart.load and chart.life are whole axis titles. */
const char *sketch_in_load_unit(Sketch *sketch, const char *title);

/* Labelled lines at F_n and at the deciding mean strength; never drawn where that is unknown. */
ChartGuide sketch_reference_load(const Sketch *sketch, ChartGuideKind kind);
ChartGuide sketch_mean_strength(Sketch *sketch, ChartGuideKind kind);

/* Where in a row each part of a point is, as paths for json_at. A part with no path is 0. */
typedef struct {
    const char *x;
    const char *y;
    const char *low;
    const char *high;
    const char *label;
} Columns;

#define BOUNDED_ESTIMATE ((Columns){.x = "estimate", .low = "lower", .high = "upper"})
#define BOUNDED_SHARE                                                                              \
    ((Columns){.x = "cycles", .y = "probability", .low = "lower", .high = "upper"})

/* A null or absent number gives NaN, which charts leave out. */
ChartPoint sketch_point(const json_t *row, Columns columns);

/* Adds the series with a point for each row. `table` is a list of objects, or NULL. */
ChartSeries *sketch_series(ChartPanel *panel, ChartSeries series, const json_t *table,
                           Columns columns);

/* Of the y of every point so far. */
Span span_of_heights(const ChartPanel *panel);

/* The same in every chart. */
#define STYLE_PLAIN ((ChartStyle){0})
#define STYLE_FAINT ((ChartStyle){.colour = COLOUR_GREY, .weight = WEIGHT_LIGHT})
#define STYLE_TARGET ((ChartStyle){.colour = COLOUR_ALERT, .marker = MARKER_DIAMOND})
#define STYLE_DERIVED ((ChartStyle){.colour = COLOUR_ORANGE, .marker = MARKER_DIAMOND})
#define STYLE_LIMIT ((ChartStyle){.colour = COLOUR_ALERT, .dash = DASH_DASHED})
#define STYLE_REFERENCE                                                                            \
    ((ChartStyle){.colour = COLOUR_INK, .dash = DASH_DOTTED, .weight = WEIGHT_LIGHT})

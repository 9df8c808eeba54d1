/* Specimens as markers that tell how each test ended, the same in every chart. */
#pragma once

#include "generator/report/charts/sketch.h"

typedef struct {
    ChartSeries *failures;
    ChartSeries *runouts;
    ChartSeries *excluded;
    json_t *modes;         /* of results.json */
    ChartSeries **by_mode; /* in their order; NULL unless there are several */
} OutcomeSeries;

/* Add them last, to lie on top. `runout_arrow` points to where a run-out's true value lies. Those
 * that stay empty stay out of the legend. */
OutcomeSeries outcomes_add_series(const Sketch *sketch, ChartPanel *panel, ChartArrow runout_arrow);

/* `specimen` is an item of `specimens`. */
void outcomes_add_point(const OutcomeSeries *series, const json_t *specimen, ChartPoint point);

/* Both, for rows whose `failed` is 1 or 0. Only those above `lowest` are drawn. */
void outcomes_add_rows(const Sketch *sketch, ChartPanel *panel, const json_t *rows, Columns columns,
                       double lowest);

const char *outcomes_mode_label(const Sketch *sketch, const char *mode);

/* A named chart is one file, one row in its family's table, and the phrases chart.NAME.caption and
 * chart.NAME.description. A family is one row in charts.c. */
#pragma once

#include "generator/report/charts/charts.h"

/* What a chart is made from, and what it leaves for its caption. */
typedef struct {
    Arena *arena;
    const json_t *results;
    Wording *wording;
    const char *name;
    const char *argument;
    Chart *chart;   /* with no panel yet */
    json_t *values; /* that its phrases may cite, the caption and description too */
} Sketch;

typedef struct {
    const char *name;
    bool (*describe)(Sketch *sketch); /* false if there is nothing to show */
} NamedChart;

/* Each ends in a row with no name. */
extern const NamedChart strength_charts[];
extern const NamedChart life_charts[];
extern const NamedChart curve_charts[];
extern const NamedChart group_charts[];
extern const NamedChart diff_charts[];
extern const NamedChart prior_charts[];
extern const NamedChart service_charts[];
extern const NamedChart check_charts[];
extern const NamedChart study_charts[];
extern const NamedChart case_charts[];

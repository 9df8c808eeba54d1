/* The charts that templates ask for by name, described from results.json alone. */
#pragma once

#include "estimators/core/arena.h"
#include "generator/report/language/wording.h"
#include "renderers/chart/chart.h"

typedef struct {
    Arena *arena;          /* for the chart's texts */
    Pool *pool;            /* for the chart */
    const json_t *results; /* must outlive the chart, which points to its texts */
    Wording *wording;
    const char *name;
    const char *argument; /* as in {{chart priors "mean"}}; may be NULL */
} ChartRequest;

typedef struct {
    Chart *chart;
    const char *caption;
} ReportChart;

typedef enum {
    CHART_READY,
    CHART_NO_DATA, /* this campaign has nothing that it could show */
    CHART_UNKNOWN,
} ChartStatus;

ChartStatus report_chart(ReportChart *figure, const ChartRequest *request);

/* Returns how many there are. */
size_t report_chart_names(const char ***names, Arena *arena);

/* The charts that templates ask for, each built once and handed to the document. */
#pragma once

#include "generator/report/charts/charts.h"
#include "generator/report/language/expansion.h"

typedef struct {
    const char *id;      /* its name, and its argument if it has one */
    const json_t *data;  /* what it is drawn from: a component has a chart of each case */
    ReportChart content; /* no chart if there is nothing to draw */
    bool is_shown;
} Figure;

typedef struct {
    ChartSource source;
    Document *document;
    Figure *items;
    size_t count;
} Figures;

Figures figures_open(Document *document);

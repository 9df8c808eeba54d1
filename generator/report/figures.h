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

struct Figures {
    Document *document;
    Figure *items;
    size_t count;
};

/* Whether the chart has something to show. Always false outside a document. */
bool figures_have(Wording *wording, const char *name, const char *argument);

bool figures_is_shown(Wording *wording, const char *name, const char *argument);

/* The figure's paragraph, with the id figure-ID; "" if there is nothing to show. */
const char *figures_markup(Wording *wording, const char *name, const char *argument);

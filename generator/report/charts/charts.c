#include "generator/report/charts/charts.h"

#include <string.h>

#include "generator/report/charts/family.h"
#include "generator/report/charts/sketch.h"

typedef struct {
    const NamedChart *charts;
    const char *needs; /* a key of the kind of document that they are made from */
} ChartFamily;

static const ChartFamily FAMILIES[] = {
    {strength_charts, "units"}, {life_charts, "units"},    {curve_charts, "units"},
    {prior_charts, "units"},    {service_charts, "units"}, {check_charts, "checks"},
    {group_charts, "units"},    {diff_charts, "dossiers"}, {study_charts, "cells"},
    {case_charts, "cases"},
};

static const NamedChart *find_chart(const ChartFamily **family, const char *name)
{
    for (*family = FAMILIES; *family < FAMILIES + COUNT_OF(FAMILIES); (*family)++) {
        for (const NamedChart *row = (*family)->charts; row->name != NULL; row++) {
            if (strcmp(row->name, name) == 0) {
                return row;
            }
        }
    }
    return NULL;
}

size_t report_chart_names(const char ***names, Arena *arena)
{
    size_t count = 0;
    *names = NULL;
    for (size_t i = 0; i < COUNT_OF(FAMILIES); i++) {
        for (const NamedChart *row = FAMILIES[i].charts; row->name != NULL; row++) {
            ARENA_APPEND(arena, *names, count, row->name);
        }
    }
    return count;
}

static Chart *chart_in_language(Pool *pool, Wording *wording)
{
    Chart *chart = chart_new(pool);
    chart->decimal_mark = wording_phrase(wording, "format.decimal-mark", NULL);
    chart->group_separator = wording_phrase(wording, "format.group-mark", NULL);
    json_t *no_number = json_pack("{ss}", "number", "");
    chart->per_cent_sign = wording_phrase(wording, "format.percent", no_number);
    json_decref(no_number);
    return chart;
}

ChartStatus report_chart(ReportChart *figure, const ChartRequest *request)
{
    *figure = (ReportChart){0};
    const ChartFamily *family = NULL;
    const NamedChart *named = find_chart(&family, request->name);
    if (named == NULL) {
        return CHART_UNKNOWN;
    }
    if (json_at(request->results, family->needs) == NULL) {
        return CHART_NO_DATA;
    }

    Sketch sketch = {.arena = request->arena,
                     .results = request->results,
                     .wording = request->wording,
                     .name = named->name,
                     .argument = request->argument,
                     .chart = chart_in_language(request->pool, request->wording),
                     .values = json_object()};
    const bool ready = named->describe(&sketch);
    if (ready) {
        sketch.chart->description = sketch_phrase(&sketch, "description");
        *figure = (ReportChart){sketch.chart, sketch_phrase(&sketch, "caption")};
    }
    json_decref(sketch.values);
    return ready ? CHART_READY : CHART_NO_DATA;
}

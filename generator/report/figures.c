#include "generator/report/figures.h"

#include <string.h>

#include "generator/report/language/formats.h"

enum {
    WORK_PER_CHART = 4000,
};

static Figure *find_or_build(Wording *wording, const char *name, const char *argument)
{
    Arena *arena = wording->arena;
    Figures *figures = (Figures *)wording->charts;
    const char *full_name = argument != NULL ? arena_format(arena, "%s-%s", name, argument) : name;
    Figure figure = {.id = format_identifier(arena, full_name), .data = wording->data};
    for (size_t i = 0; i < figures->count; i++) {
        if (figures->items[i].data == figure.data && strcmp(figures->items[i].id, figure.id) == 0) {
            return &figures->items[i];
        }
    }

    const ChartRequest request = {.arena = arena,
                                  .pool = document_pool(figures->document),
                                  .results = wording->data,
                                  .wording = wording,
                                  .name = name,
                                  .argument = argument};
    if (report_chart(&figure.content, &request) == CHART_UNKNOWN) {
        const char **known = NULL;
        const size_t count = report_chart_names(&known, arena);
        wording_fail_unknown(wording, "chart", name, known, count);
        return NULL;
    }
    wording_spend(wording, WORK_PER_CHART);
    ARENA_APPEND(arena, figures->items, figures->count, figure);
    return &figures->items[figures->count - 1];
}

static bool figures_have(Wording *wording, const char *name, const char *argument)
{
    if (wording->output == NULL || wording->output->kind != OUTPUT_DOCUMENT) {
        return false;
    }
    const Figure *figure = find_or_build(wording, name, argument);
    return figure != NULL && figure->content.chart != NULL;
}

static bool figures_is_shown(Wording *wording, const char *name, const char *argument)
{
    return figures_have(wording, name, argument) &&
           find_or_build(wording, name, argument)->is_shown;
}

/* The same chart of a later case takes a number, as it is another file. */
static const char *file_name_of(Arena *arena, const Figures *figures, const Figure *figure)
{
    size_t earlier = 0;
    for (const Figure *other = figures->items; other < figure; other++) {
        earlier += strcmp(other->id, figure->id) == 0 ? 1 : 0;
    }
    return earlier > 0 ? arena_format(arena, "%s_%zu", figure->id, earlier + 1) : figure->id;
}

static const char *figures_markup(Wording *wording, const char *name, const char *argument)
{
    if (!figures_have(wording, name, argument) || !wording_spend(wording, WORK_PER_CHART)) {
        return "";
    }
    Figure *figure = find_or_build(wording, name, argument);
    const Figures *figures = (const Figures *)wording->charts;
    Document *document = figures->document;
    const char *file_name = file_name_of(wording->arena, figures, figure);
    const char *anchor = "";
    if (!figure->is_shown) {
        document_add_chart(document, file_name, figure->content.chart);
        anchor = arena_format(wording->arena, " {#figure-%s}", figure->id);
        figure->is_shown = true;
    }
    const char *description = document_text(document, figure->content.chart->description);
    const char *caption = document_text(document, figure->content.caption);
    return arena_format(wording->arena, "\n![%s](chart:%s)\n%s%s\n\n", description, file_name,
                        caption, anchor);
}

Figures figures_open(Document *document)
{
    return (Figures){{figures_have, figures_is_shown, figures_markup}, .document = document};
}

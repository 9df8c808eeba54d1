/* The start and end of an expansion, and its mistakes. */
#include <stdarg.h>

#include "generator/report/language/expansion.h"
#include "generator/support/spelling.h"

enum {
    WORK_BUDGET = 2000000,
    MOST_NAMES_LISTED = 16,
};

Wording wording_open(const Catalogue *parts, const Catalogue *phrases, const json_t *data)
{
    Datum *root = ARENA_NEW(parts->arena, Datum, 1);
    Scope *scope = ARENA_NEW(parts->arena, Scope, 1);
    *root = datum_of_json(data);
    scope->item = root;

    Wording wording = {.arena = parts->arena,
                       .diagnostics = parts->diagnostics,
                       .parts = parts,
                       .phrases = phrases,
                       .data = data,
                       .marks = {".", ""},
                       .no_break = {"", ""},
                       .scope = scope,
                       .work = WORK_BUDGET +
                               WORK_BUDGET / 4 * json_object_size(json_object_get(data, "cases")),
                       .temporaries = json_array()};
    const NumberMarks marks = {wording_phrase(&wording, "format.decimal-mark", NULL),
                               wording_phrase(&wording, "format.group-mark", NULL)};
    const NoBreakSigns no_break = {wording_phrase(&wording, "format.no-break-before", NULL),
                                   wording_phrase(&wording, "format.no-break-after", NULL)};
    wording.marks = marks;
    wording.no_break = no_break;
    return wording;
}

bool wording_close(Wording *wording)
{
    json_decref(wording->temporaries);
    return !wording->failed;
}

static bool is_reported(const Diagnostics *diagnostics, Location location)
{
    for (size_t i = 0; i < diagnostics->count && location.file != NULL; i++) {
        const Diagnostic *earlier = &diagnostics->items[i];
        if (earlier->severity == SEVERITY_ERROR && earlier->location.line == location.line &&
            earlier->location.column == location.column &&
            g_strcmp0(earlier->location.file, location.file) == 0) {
            return true;
        }
    }
    return false;
}

static bool is_worth_reporting(const Wording *wording)
{
    return wording->work > 0 && !is_reported(wording->diagnostics, wording->location) &&
           (wording->diagnostics->dropped_count == 0 || !wording->failed);
}

Datum wording_fail(Wording *wording, const char *format, ...)
{
    if (is_worth_reporting(wording)) {
        va_list arguments;
        va_start(arguments, format);
        char *message = g_strdup_vprintf(format, arguments);
        va_end(arguments);
        diagnostics_error(wording->diagnostics, wording->location, "%s", message);
        g_free(message);
    }
    wording->failed = true;
    return (Datum){0};
}

static const char *advice_on(Arena *arena, const char *name, const char *const *known, size_t count)
{
    const char *nearest = spelling_nearest(name, known, count);
    if (nearest != NULL) {
        return arena_format(arena, "did you mean \"%s\"?", nearest);
    }
    if (count == 0 || count > MOST_NAMES_LISTED) {
        return "see the names in docs/templates.md";
    }
    const char *advice = arena_format(arena, "use one of %s", known[0]);
    for (size_t i = 1; i < count; i++) {
        advice = arena_format(arena, "%s, %s", advice, known[i]);
    }
    return advice;
}

Datum wording_fail_unknown(Wording *wording, const char *what, const char *name,
                           const char *const *known, size_t count)
{
    const char *advice =
        is_worth_reporting(wording) ? advice_on(wording->arena, name, known, count) : "";
    return wording_fail(wording, "unknown %s \"%s\"; %s", what, name, advice);
}

bool wording_spend(Wording *wording, size_t work)
{
    if (work >= wording->work) {
        wording_fail(wording, "the templates take more than 2 million steps or write more than "
                              "16 MB; cap their loops, as in #each specimens | first 500");
        wording->work = 0;
        return false;
    }
    wording->work -= work;
    return true;
}

bool wording_has_phrase(const Wording *wording, const char *key)
{
    return catalogue_find(wording->phrases, key) != NULL;
}

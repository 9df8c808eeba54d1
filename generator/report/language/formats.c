#include "generator/report/language/formats.h"

#include <string.h>

#include "generator/support/spelling.h"

static const Format *const tables[] = {number_formats, word_formats, list_formats};

const Format *format_find(const char *name)
{
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        for (const Format *format = tables[i]; format->name != NULL; format++) {
            if (strcmp(format->name, name) == 0) {
                return format;
            }
        }
    }
    return NULL;
}

const char *format_describe_unknown(Arena *arena, const char *name)
{
    const char **known = NULL;
    size_t count = 0;
    for (size_t i = 0; i < COUNT_OF(tables); i++) {
        for (const Format *format = tables[i]; format->name != NULL; format++) {
            ARENA_APPEND(arena, known, count, format->name);
        }
    }
    const char *nearest = spelling_nearest(name, known, count);
    if (nearest == NULL) {
        return arena_format(arena, "unknown format \"%s\"; see those in docs/templates.md", name);
    }
    return arena_format(arena, "unknown format \"%s\"; did you mean \"%s\"?", name, nearest);
}

static bool is_suited(FormatInput input, Datum datum)
{
    switch (input) {
    case TAKES_NUMBER:
        return datum.kind == DATUM_NUMBER;
    case TAKES_TEXT:
        return datum.kind == DATUM_TEXT;
    case TAKES_ITEMS:
        return datum.items != NULL;
    default:
        return true;
    }
}

Datum format_apply(const FormatCall *call)
{
    if (call->input.kind == DATUM_NULL) {
        return call->input;
    }
    if (!is_suited(call->format->input, call->input)) {
        return wording_fail(call->wording, "the format \"%s\" cannot take %s; use it as in %s",
                            call->format->name, datum_describe(call->input), call->format->example);
    }
    const Datum result = call->format->apply(call);
    wording_spend(call->wording, result.text != NULL ? strlen(result.text) / BYTES_PER_WORK : 0);
    return result;
}

Datum format_refuse(const FormatCall *call)
{
    return wording_fail(call->wording, "the format \"%s\" is misused; write it as in %s",
                        call->format->name, call->format->example);
}

const char *format_argument(const FormatCall *call, size_t index)
{
    return wording_write(call->wording, call->arguments[index]);
}

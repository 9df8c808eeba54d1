#include <stdlib.h>
#include <string.h>

#include "generator/report/language/dates.h"
#include "generator/report/language/formats.h"

static Datum joined(const FormatCall *call, const char *first, const char *second)
{
    return datum_of_text(arena_format(call->wording->arena, "%s\u00A0%s", first, second));
}

static Datum plural(const FormatCall *call)
{
    const Binding number = {"n", call->input};
    const char *form = wording_phrase_with(call->wording, "format.plural-form", &number, 1);
    const size_t chosen = CLAMP(strtoul(form, NULL, 10), 1, call->argument_count);
    return datum_of_text(format_argument(call, chosen - 1));
}

static Datum count(const FormatCall *call)
{
    return joined(call, wording_write(call->wording, call->input), plural(call).text);
}

static Datum unit(const FormatCall *call)
{
    const json_t *units = json_object_get(call->wording->data, "units");
    const Datum name = call->argument_count > 0 ? call->arguments[0]
                                                : datum_of_json(json_object_get(units, "load"));
    if (!datum_is_true(name)) {
        return call->input;
    }
    const char *words = wording_write(call->wording, name);
    const char *key = arena_format(call->wording->arena, "unit.%s", words);
    if (wording_has_phrase(call->wording, key)) {
        const Binding amount = {"amount", call->input};
        words = wording_phrase_with(call->wording, key, &amount, 1);
    }
    return joined(call, wording_write(call->wording, call->input), words);
}

static const char *key_of(const FormatCall *call)
{
    return arena_format(call->wording->arena, "%s.%s", format_argument(call, 0), call->input.text);
}

static Datum phrase(const FormatCall *call)
{
    return datum_of_text(wording_phrase(call->wording, key_of(call), NULL));
}

/* For names that may be the user's own, such as those of columns. */
static Datum term(const FormatCall *call)
{
    return wording_has_phrase(call->wording, key_of(call)) ? phrase(call) : call->input;
}

static Datum with_first_letter(const FormatCall *call, gunichar (*convert)(gunichar))
{
    const char *text = call->input.text;
    /* A leading Greek letter is a symbol, whose case is its meaning. */
    if (*text == '\0' || g_unichar_get_script(g_utf8_get_char(text)) == G_UNICODE_SCRIPT_GREEK) {
        return call->input;
    }
    char first[8] = {0};
    g_unichar_to_utf8(convert(g_utf8_get_char(text)), first);
    return datum_of_text(arena_format(call->wording->arena, "%s%s", first, g_utf8_next_char(text)));
}

static Datum capital(const FormatCall *call)
{
    return with_first_letter(call, g_unichar_toupper);
}

static Datum small(const FormatCall *call)
{
    return with_first_letter(call, g_unichar_tolower);
}

static Datum date(const FormatCall *call)
{
    Wording *wording = call->wording;
    const GDate parsed = date_parse_iso(call->input.text);
    if (!g_date_valid(&parsed)) {
        return wording_fail(wording, "\"%s\" is not a date; the format takes one like 2026-03-12",
                            call->input.text);
    }

    const char *month = wording_phrase(wording, "format.months", NULL);
    for (int i = 1; i < (int)g_date_get_month(&parsed); i++) {
        month += strcspn(month, " ");
        month += strspn(month, " ");
    }
    const Binding bindings[] = {
        {"day", datum_of_number(g_date_get_day(&parsed))},
        {"month", datum_of_text(arena_copy(wording->arena, month, strcspn(month, " ")))},
        {"year", datum_of_text(arena_format(wording->arena, "%d", g_date_get_year(&parsed)))},
    };
    return datum_of_text(wording_phrase_with(wording, "format.date", bindings, COUNT_OF(bindings)));
}

const char *format_identifier(Arena *arena, const char *text)
{
    char *copy = arena_copy(arena, text, strlen(text));
    for (char *letter = copy; *letter != '\0'; letter++) {
        *letter = g_ascii_isalnum(*letter) ? g_ascii_tolower(*letter) : '-';
    }
    return copy;
}

/* The one way for a value to enter the markup, so nothing but harmless letters may remain. */
static Datum identifier(const FormatCall *call)
{
    const char *text = wording_write(call->wording, call->input);
    return (Datum){.kind = DATUM_TEXT,
                   .text = format_identifier(call->wording->arena, text),
                   .is_markup = true};
}

static Datum is_part(const FormatCall *call)
{
    const char *name = call->argument_count > 0
                           ? arena_format(call->wording->arena, "%s/%s", format_argument(call, 0),
                                          call->input.text)
                           : call->input.text;
    return datum_of_boolean(catalogue_find(call->wording->parts, name) != NULL);
}

static Datum is_phrase(const FormatCall *call)
{
    return datum_of_boolean(wording_has_phrase(call->wording, key_of(call)));
}

static Datum is_chart(const FormatCall *call)
{
    const char *argument = call->argument_count > 0 ? format_argument(call, 0) : NULL;
    const ChartSource *charts = call->wording->charts;
    return datum_of_boolean(charts != NULL &&
                            charts->has(call->wording, call->input.text, argument));
}

static Datum is_drawn(const FormatCall *call)
{
    const char *argument = call->argument_count > 0 ? format_argument(call, 0) : NULL;
    const ChartSource *charts = call->wording->charts;
    return datum_of_boolean(charts != NULL &&
                            charts->has_shown(call->wording, call->input.text, argument));
}

const Format word_formats[] = {
    {"count", TAKES_NUMBER, 1, MAX_FORMAT_ARGUMENTS, "{{3 | count \"step\" \"steps\"}}", count},
    {"plural", TAKES_NUMBER, 1, MAX_FORMAT_ARGUMENTS, "{{3 | plural \"is\" \"are\"}}", plural},
    {"unit", TAKES_ANYTHING, 0, 1, "{{target.fn | digits 3 | unit}}", unit},
    {"phrase", TAKES_TEXT, 1, 1, "{{verdict | phrase \"verdict\"}}", phrase},
    {"term", TAKES_TEXT, 1, 1, "{{units.life | term \"unit\"}}", term},
    {"capital", TAKES_TEXT, 0, 0, "{{\"steel\" | capital}}", capital},
    {"small", TAKES_TEXT, 0, 0, "{{\"Steel\" | small}}", small},
    {"date", TAKES_TEXT, 0, 0, "{{report.date | date}}", date},
    {"identifier", TAKES_ANYTHING, 0, 0, "{{@key | identifier}}", identifier},
    {"is-part", TAKES_TEXT, 0, 1, "{{#if \"notes\" | is-part}}", is_part},
    {"is-phrase", TAKES_TEXT, 1, 1, "{{#if verdict | is-phrase \"verdict\"}}", is_phrase},
    {"is-chart", TAKES_TEXT, 0, 1, "{{#if \"slope\" | is-chart}}", is_chart},
    {"is-drawn", TAKES_TEXT, 0, 1, "{{#if \"slope\" | is-drawn}}", is_drawn},
    {0},
};

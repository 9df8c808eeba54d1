#include "generator/support/json.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include <glib.h>

enum {
    INDENT = 2,
    DIGITS = 15,
};

static const size_t DUMP_FLAGS =
    JSON_INDENT(INDENT) | JSON_REAL_PRECISION(DIGITS) | JSON_ENCODE_ANY;

json_t *json_at(const json_t *value, const char *path)
{
    const size_t length = strcspn(path, ".");
    json_t *member = json_object_getn(value, path, length);
    return path[length] == '\0' ? member : json_at(member, path + length + 1);
}

double json_number_or_nan(const json_t *value)
{
    return json_is_number(value) ? json_number_value(value) : (double)NAN;
}

double json_number_at(const json_t *value, const char *path)
{
    return json_number_or_nan(json_at(value, path));
}

const char *json_text_at(const json_t *value, const char *path)
{
    return json_string_value(json_at(value, path));
}

bool json_text_is(const json_t *value, const char *path, const char *text)
{
    return g_strcmp0(json_text_at(value, path), text) == 0;
}

bool json_texts_agree(const json_t *first, const json_t *second, const char *path)
{
    return json_text_is(first, path, json_text_at(second, path));
}

bool json_flag_at(const json_t *value, const char *path)
{
    return json_is_true(json_at(value, path));
}

/* Jansson's iterators take no const, though they change nothing. */
static json_t *iterable(const json_t *items)
{
    const union {
        const json_t *constant;
        json_t *variable;
    } same = {items};
    return same.variable;
}

Cursor cursor_start(const json_t *items)
{
    if (json_is_array(items)) {
        return (Cursor){items, 0, json_array_size(items), NULL, json_array_get(items, 0)};
    }
    void *first = json_object_iter(iterable(items));
    return (Cursor){items, 0, json_object_size(items), json_object_iter_key(first),
                    json_object_iter_value(first)};
}

void cursor_advance(Cursor *cursor)
{
    cursor->index++;
    if (cursor->key == NULL) {
        cursor->item = json_array_get(cursor->items, cursor->index);
        return;
    }
    void *next =
        json_object_iter_next(iterable(cursor->items), json_object_key_to_iter(cursor->key));
    cursor->key = json_object_iter_key(next);
    cursor->item = json_object_iter_value(next);
}

json_t *json_number_or_null(double number)
{
    const bool is_whole = fabs(number) < 1e15 && number == trunc(number);
    if (is_whole) {
        return json_integer((json_int_t)number);
    }
    return isfinite(number) ? json_real(number) : json_null();
}

json_t *json_text_or_null(const char *text)
{
    if (text == NULL) {
        return json_null();
    }
    char *valid = g_utf8_make_valid(text, -1);
    json_t *value = json_string(valid);
    g_free(valid);
    return value;
}

json_t *json_text_or_number(const char *text, double number)
{
    return text != NULL ? json_text_or_null(text) : json_number_or_null(number);
}

Bytes json_to_bytes(Arena *arena, const json_t *value)
{
    /* A document too long for the first guess is written twice, so that it is held only once. */
    const size_t guess = MEGABYTE / 4;
    char *text = ARENA_NEW(arena, char, guess + 2);
    const size_t length = json_dumpb(value, text, guess, DUMP_FLAGS);
    if (length > guess) {
        text = ARENA_NEW(arena, char, length + 2);
        json_dumpb(value, text, length, DUMP_FLAGS);
    }
    text[length] = '\n';
    return (Bytes){text, length + 1};
}

void json_append_nested(GString *text, const json_t *value, int depth)
{
    char *dumped = json_dumps(value, DUMP_FLAGS);
    for (const char *line = dumped; line != NULL;) {
        const size_t length = strcspn(line, "\n");
        g_string_append_c(text, '\n');
        for (int i = 0; i < depth * INDENT; i++) {
            g_string_append_c(text, ' ');
        }
        g_string_append_len(text, line, (gssize)length);
        line = line[length] != '\0' ? line + length + 1 : NULL;
    }
    free(dumped);
}

json_t *json_from_bytes(Bytes text, const char *name, Diagnostics *diagnostics)
{
    json_error_t error;
    json_t *value = json_loadb(text.data, text.length, JSON_REJECT_DUPLICATES, &error);
    if (value == NULL) {
        const Location location = {name, (size_t)MAX(error.line, 0), (size_t)MAX(error.column, 0)};
        diagnostics_error(diagnostics, location,
                          "this is not valid JSON (%s); use the file as qualify wrote it",
                          error.text);
    }
    return value;
}

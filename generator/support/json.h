/* Reading and writing JSON documents without ceremony. A path is keys joined by dots, as
 * "decision.criteria.mean"; any value may be NULL, and what is absent is never an error. */
#pragma once

#include <glib.h>
#include <jansson.h>

#include "generator/support/files.h"

double json_number_or_nan(const json_t *value);
json_t *json_at(const json_t *value, const char *path);
double json_number_at(const json_t *value, const char *path);    /* NAN unless a number */
const char *json_text_at(const json_t *value, const char *path); /* NULL unless a string */
bool json_text_is(const json_t *value, const char *path, const char *text);
bool json_texts_agree(const json_t *first, const json_t *second, const char *path);
bool json_flag_at(const json_t *value, const char *path); /* false unless true */

/* Loops that declare their own variables. Their outer `for` runs once, and keeps the place. */
typedef struct {
    json_t *container;
    size_t next;
    void *member;
    bool is_done;
} JsonCursor;

JsonCursor json_cursor(const json_t *container);
json_t *json_next_member(JsonCursor *cursor, const char **name);

/* NOLINTBEGIN(bugprone-macro-parentheses): the arguments are names to declare */
#define FOR_EACH_ITEM(item, array)                                                                 \
    for (JsonCursor item##_at = json_cursor(array); !item##_at.is_done; item##_at.is_done = true)  \
        for (json_t * item; (item = json_array_get(item##_at.container, item##_at.next++)) != NULL;)
#define FOR_EACH_MEMBER(name, value, object)                                                       \
    for (JsonCursor name##_at = json_cursor(object); !name##_at.is_done; name##_at.is_done = true) \
        for (const char *name = NULL; !name##_at.is_done; name##_at.is_done = true)                \
            for (json_t * value; (value = json_next_member(&name##_at, &name)) != NULL;)
/* NOLINTEND(bugprone-macro-parentheses) */

/* New values: null for a number that is not finite, or for NULL. Broken UTF-8 is mended. */
json_t *json_number_or_null(double number);
json_t *json_text_or_null(const char *text);
json_t *json_text_or_number(const char *text, double number); /* the number if the text is NULL */

/* Indented, with a last line end. Fifteen digits give back any number as its user typed it. */
Bytes json_to_bytes(Arena *arena, const json_t *value);

/* On a new line, as json_to_bytes would write it that many levels down in a document. */
void json_append_nested(GString *text, const json_t *value, int depth);

/* NULL after an error that points into the file called `name`. */
json_t *json_from_bytes(Bytes text, const char *name, Diagnostics *diagnostics);

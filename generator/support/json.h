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

/* The items of a list or a map, in order. A list has no keys. */
typedef struct {
    const json_t *items;
    size_t index; /* of `item` */
    size_t count;
    const char *key;
    json_t *item; /* NULL past the end */
} Cursor;

Cursor cursor_start(const json_t *items);
void cursor_advance(Cursor *cursor);

/* Loops that declare their own variables. Their outer `for` runs once, to hold the cursor. */
/* NOLINTBEGIN(bugprone-macro-parentheses): the arguments are names to declare */
#define FOR_EACH_ITEM(value, list)                                                                 \
    for (Cursor value##_at = cursor_start(list); value##_at.item != NULL; value##_at.item = NULL)  \
        for (json_t * value; (value = value##_at.item) != NULL; cursor_advance(&value##_at))
#define FOR_EACH_MEMBER(name, value, map)                                                          \
    for (Cursor name##_at = cursor_start(map); name##_at.key != NULL; name##_at.key = NULL)        \
        for (const char *name = name##_at.key; name != NULL; name = NULL)                          \
            for (json_t * value; (name = name##_at.key, value = name##_at.item) != NULL;           \
                 cursor_advance(&name##_at))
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

/* Reading and writing JSON documents without ceremony. A path is keys joined by dots, as
 * "decision.criteria.mean"; any value may be NULL, and what is absent is never an error. */
#pragma once

#include <glib.h>
#include <jansson.h>

#include "generator/support/files.h"

json_t *json_at(const json_t *value, const char *path);
double json_number_at(const json_t *value, const char *path);    /* NAN unless a number */
const char *json_text_at(const json_t *value, const char *path); /* NULL unless a string */
bool json_text_is(const json_t *value, const char *path, const char *text);
bool json_texts_agree(const json_t *first, const json_t *second, const char *path);
bool json_flag_at(const json_t *value, const char *path); /* false unless true */

/* New values: null for a number that is not finite, or for NULL. Broken UTF-8 is mended. */
json_t *json_number_or_null(double number);
json_t *json_text_or_null(const char *text);

/* Indented, with a last line end. Fifteen digits give back any number as its user typed it. */
Bytes json_to_bytes(Arena *arena, const json_t *value);

/* On a new line, as json_to_bytes would write it that many levels down in a document. */
void json_append_nested(GString *text, const json_t *value, int depth);

/* NULL after an error that points into the file called `name`. */
json_t *json_from_bytes(Bytes text, const char *name, Diagnostics *diagnostics);

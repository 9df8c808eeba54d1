/* Filling a JSON object member by member. A number that is not finite, and a NULL text, become
 * null. */
#pragma once

#include "generator/support/json.h"
#include "generator/support/text.h"

void put_null(json_t *object, const char *key);
void put_number(json_t *object, const char *key, double number);
void put_count(json_t *object, const char *key, size_t count);
void put_text(json_t *object, const char *key, const char *text);
void put_flag(json_t *object, const char *key, bool flag);

void put_numbers(json_t *object, const char *key, const double *numbers, size_t count);
void put_counts(json_t *object, const char *key, const size_t *counts, size_t count);
void put_texts(json_t *object, const char *key, Texts texts);

/* These give the new, empty member, which its parent owns. */
json_t *put_object(json_t *object, const char *key);
json_t *put_array(json_t *object, const char *key);
json_t *append_object(json_t *array);

/* Unless `is_given`, the member is null and this gives NULL, into which all of the above put
 * nothing. */
json_t *put_object_if(json_t *object, const char *key, bool is_given);

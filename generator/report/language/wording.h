/* Phrases and numbers in the report's language, as plain text. docs/templates.md has the formats.
 */
#pragma once

#include <jansson.h>
#include <stdbool.h>

/* A language's phrases over one JSON document. What it gives lives in the run's arena, and is
 * never NULL: a mistake is reported to the run's diagnostics, and fails the report. */
typedef struct Wording Wording;

/* A name in the phrase is sought in `values` (an object, or NULL), then in the document. */
const char *wording_phrase(Wording *wording, const char *key, const json_t *values);
bool wording_has_phrase(const Wording *wording, const char *key);

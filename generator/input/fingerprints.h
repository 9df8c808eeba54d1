/* Recognises specimens that an earlier phase has already counted.
 *
 * Run-outs and pass/fail results repeat by nature, so one alike proves nothing. What does is a
 * failure with the same name, loads and cycles, or a table that starts with all of the earlier one:
 * under any names if it has two timed failures, else under the same names. */
#pragma once

#include <jansson.h>

#include "generator/input/results_table.h"
#include "generator/support/text.h"

/* Of the specimens in a results.json, and of those that it took its own priors from. */
Texts fingerprints_of_phase(Arena *arena, const json_t *earlier);

/* NULL if none matches; else what was recognised, as "specimen '3'". */
const char *fingerprints_recognise(Texts known, Arena *arena, const Results *results);

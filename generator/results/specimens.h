/* The list of specimens in results.json.
 *
 * A row takes 1.5 kB as JSON objects, and a fifth of that as text. So for a document, a very long
 * list is abridged in memory, and written in full only into the file. */
#pragma once

#include <glib.h>

#include "generator/results/sections.h"

/* For a run-out it is only a lower limit, and for an inspection an upper one. NAN without cycles.
 */
double specimen_equivalent_strength(const Specimen *specimen, const Analysis *analysis);

/* If the campaign `abridges_specimens` and has over 10,000 rows, those after the first 500 are
 * merged where they are alike, each into the first of them with their whole count. The member
 * `abridged` then says how many `rows` there were. */
void put_specimens(json_t *results, const ResultsSource *source);

/* The text of results.json with every row, if the list was abridged; otherwise NULL. */
GString *specimens_unabridged_text(json_t *results, const Campaign *campaign, Arena *arena);

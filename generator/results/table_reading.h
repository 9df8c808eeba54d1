/* results.json's `table_reading`: how the table of results was understood. */
#pragma once

#include <jansson.h>

#include "generator/input/results_table.h"

/* A new reference; JSON's null if the results came from no table. */
json_t *table_reading_json(const Results *results);

/* Its parts that a table of any kind has: how the file is written, and the first skipped rows. */
json_t *table_dialect_json(const Table *table);
json_t *table_skipped_json(const Table *table);

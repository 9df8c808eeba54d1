/* The keys that say how a laboratory's own file is laid out. */
#pragma once

#include "generator/input/keys/keys.h"
#include "generator/input/results_table.h"

/* The keys of every map that names a table. */
extern const KeyMap table_keys;

/* Reads table_keys. */
void layout_read_options(TableOptions *options, Field map);

/* Those, and the keys of `results` that say what its columns mean. */
void layout_read_results(ResultsLayout *layout, Field map);

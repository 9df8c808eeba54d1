/* A table of cycles that are already counted: a range or an amplitude, a mean and a count a row. */
#pragma once

#include "generator/input/service/data_file.h"

/* Of an entry's `columns`. */
extern const KeyMap spectrum_column_keys;

/* Reads and encloses it, and fills the signal's `sha256`, `column`, `unit` and `count`. */
bool spectrum_table_read(LoadSignal *signal, const DataFile *file, CampaignReader *reader);

/* The column that counts cycles in a table that was named as a signal, or NO_COLUMN. `load` is the
 * column of the loads, or NO_COLUMN if that is not known. */
size_t spectrum_table_find_counts(const Table *table, size_t load);

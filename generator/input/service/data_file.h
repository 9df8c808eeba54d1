/* A table that the campaign names beside its results: customers' loads, a signal, or stresses. */
#pragma once

#include "generator/input/keys/layout.h"
#include "generator/input/keys/reader.h"
#include "generator/input/table/heading.h"

typedef struct {
    Field field; /* the path, or the map that holds it */
    FileReference reference;
    TableOptions options;
    const char *column; /* NULL: find it */
} DataFile;

/* From a path, or from a map of `file` and any others among `keys`. Its options point to it,
 * so it must not move. */
bool data_file_describe(DataFile *file, Field field, const KeyMap *keys);

/* Reads it whole. It is for the caller to enclose `source`, once the cells have been read too. */
bool data_file_read(Table *table, SourceFile *source, const DataFile *file, CampaignReader *reader);

/* Raises a finding for the first skipped row that could have been data. */
void data_file_note_skipped(const Table *table, CampaignReader *reader);

/* Reports a table without data. */
bool data_file_check_rows(const Table *table, Diagnostics *diagnostics);

/* The column that the campaign names, else the only one that can hold loads. */
bool data_file_load_column(size_t *column, const Table *table, const DataFile *file);

/* The same, with no error. */
bool data_file_find_load_column(size_t *column, const Table *table, const DataFile *file);

/* Whether a header is that of names or serial numbers, or of the time. */
bool data_file_holds_names(const Table *table, size_t column);
bool data_file_holds_times(const Table *table, size_t column);

/* Whether it is that of the customers' shares. A weight in kilograms is the vehicle's. */
bool data_file_holds_shares(const Table *table, size_t column);

/* Reports a header such as "Load x1000". */
bool data_file_check_scale(const Table *table, size_t column, Diagnostics *diagnostics);

/* Reads a number, which `unit` may follow if it is not NULL. */
bool data_file_number(double *value, const Table *table, Cell cell, size_t column, const char *unit,
                      Diagnostics *diagnostics);

/* Reports a value that no load or stress has, and that loggers write for an overload. */
bool data_file_check_size(double value, Location at, Diagnostics *diagnostics);

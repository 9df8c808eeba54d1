/* A table that the campaign names beside its results: customers' loads, a signal, or stresses. */
#pragma once

#include "generator/input/keys/layout.h"
#include "generator/input/keys/reader.h"
#include "generator/input/results/vocabulary.h"
#include "generator/input/table/content.h"
#include "generator/input/table/heading.h"

typedef struct {
    Field field; /* the path, or the map that holds it */
    const KeyMap *keys;
    FileReference reference;
    TableOptions options;
    const char *column; /* NULL: find it */
} DataFile;

/* From a path, or from a map of `file` and any others among `keys`. Its options point to it,
 * so it must not move. */
bool data_file_describe(DataFile *file, Field field, const KeyMap *keys);

/* A kind of table's own reading of the cells. It sets the meaning of each column that it uses. */
typedef struct DataReader DataReader;
struct DataReader {
    const char *role; /* among the dossier's inputs */
    bool (*read)(DataReader *reader);
    const DataFile *file;
    CampaignReader *campaign;
    Table table;
    SourceFile source;
};

/* Reads the table whole, hands it to the reader, and encloses it if all was well. */
bool data_file_read(DataReader *reader);

/* Keeps the start of a table for `inspect`, however far it was understood. */
void data_file_keep(CampaignReader *reader, const DataFile *file, const Table *table);

/* Reports a table without data. */
bool data_file_check_rows(const Table *table, Diagnostics *diagnostics);

/* The columns that a kind of table may have, each under the key by which a campaign can name it. */
typedef struct {
    const KeyMap *keys;
    size_t (*guess)(const Table *table, size_t column); /* a key's index, or any larger number */
    size_t alternatives; /* the first so many: if one of them is named, none is guessed */
} ColumnKinds;

/* For each kind, the column that `map` names, else the one that is guessed, else NO_COLUMN. */
bool data_file_find_columns(size_t *columns, Table *table, Field map, const ColumnKinds *kinds);

/* The column that the campaign names, else the only one that can hold loads, else NO_COLUMN. */
size_t data_file_find_load(const Table *table, const DataFile *file);

/* The same, with an error if there is none or it is scaled. */
bool data_file_load_column(size_t *column, Table *table, const DataFile *file);

/* For TableOptions, whose context is the DataFile. */
bool data_file_knows_header(Arena *scratch, const char *header, const void *context);

typedef enum {
    DATA_NAMES, /* or serial numbers */
    DATA_TIMES,
    DATA_SHARES, /* of the market */
    DATA_OTHER,
} DataLabel;

/* What a header says of a column that holds no loads. */
DataLabel data_file_label(const Table *table, size_t column);

/* Raises a finding for any words over a column in use that are neither its role's nor `known`. */
void data_file_check_words(const DataReader *reader, size_t column, Role role, const char *known);

/* Raises one for the first unread column of numbers, which `key` could give a meaning. */
void data_file_note_unread(const DataReader *reader, const char *key);

/* Reports a header such as "Load x1000". */
bool data_file_check_scale(const Table *table, size_t column, Diagnostics *diagnostics);

/* Reads a number, which `unit` may follow if it is not NULL. */
bool data_file_number(double *value, const Table *table, Cell cell, size_t column, const char *unit,
                      Diagnostics *diagnostics);

/* Reports a value that no load or stress has, and that loggers write for an overload. */
bool data_file_check_size(double value, Location at, Diagnostics *diagnostics);

/* A file's rows of cells, before any is known to be a title, the header or data. */
#pragma once

#include <glib.h>

#include "generator/input/table/table.h"
#include "generator/input/workbook/cell_range.h"

enum {
    SEARCHED_ROWS = 300, /* for the header */
    CELL_MERGED = 0x80,  /* added to a CellKind */
};

/* Never empty. A table may hold 40 million cells, so they are kept small. */
struct TableRow {
    const char **texts;
    unsigned char *kinds; /* NULL: all CELL_TEXT */
    Location *locations;  /* for inline rows: the row's own, then its cells' */
    size_t count;         /* up to the last cell that is not empty */
    size_t line;
    size_t columns_before; /* in the file, to the left of its range */
    size_t block;          /* which of the selection's ranges it is from */
};

typedef struct {
    Arena *arena;
    const char *file;
    const TableOptions *options;
    GHashTable *known_headers; /* the answers so far, as each is costly and asked for often */
    char separator;
    TableRow *rows;
    size_t row_count;
    /* A workbook's merged cells. The text of each is in its first cell, and in those below that. */
    CellRange *merges;
    size_t merge_count;
    bool drops_far_columns; /* those past the limit, in place of refusing them */
    bool is_sample;         /* stops at SEARCHED_ROWS */
    Diagnostics *diagnostics;
} Grid;

/* Copies the row's lists, but not its texts. An empty row is passed over. False past a limit, and
 * once a sample is full. */
bool grid_add_row(Grid *grid, TableRow row);

void grid_refuse_rows(Location at, Diagnostics *diagnostics);
void grid_refuse_columns(Location at, Diagnostics *diagnostics);

/* Drops the empty cells at its end. */
void row_trim(TableRow *row);

/* Adds empty cells. */
void row_widen(TableRow *row, Arena *arena, size_t count);

const char *row_text(const TableRow *row, size_t column);
size_t row_first_column(const TableRow *row); /* that is not empty */
const char *row_first_text(const TableRow *row);
bool row_is_merged_from_above(const TableRow *row, size_t column);
size_t row_filled_count(const TableRow *row);
bool row_has_number(const TableRow *row);
size_t row_number_count(const TableRow *row);

bool grid_knows_header(const Grid *grid, const char *text);
size_t grid_known_header_count(const Grid *grid, const TableRow *row);

/* Whether a cell starts with # or //, and is no error of a spreadsheet. */
bool text_is_comment(const char *text);

/* What stands where a number should: "#DIV/0!", "NaN", "Inf". */
bool text_is_lost_number(const char *text);

/* Nothing, or a dash. */
bool text_is_blank(const char *text);

/* A number, perhaps after <, > or ± and before a unit. */
bool text_is_number(const char *text);

/* What follows the < or >, the ±, or either, that the text may start with. */
const char *text_after_bound(const char *text);
const char *text_after_plus_or_minus(const char *text);
const char *text_bare_number(const char *text);

/* Finds the header and the data among the grid's rows, which the table takes over. */
bool table_lay_out(Table *table, const Grid *grid);

/* For a row read after the table: cuts it to the range, and gives whether it is to be used. */
bool table_is_data(const Table *table, TableRow *row);

bool table_check_width(const Table *table, const TableRow *row, Diagnostics *diagnostics);
void table_skip_row(Table *table, const TableRow *row, SkipReason reason);
void table_sort_skipped(Table *table);

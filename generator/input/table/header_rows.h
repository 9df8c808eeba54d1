/* Which rows of a grid are its header, and what they call each column. */
#pragma once

#include "generator/input/table/grid.h"

enum {
    MOST_NAMING_ROWS = 8,
};

typedef struct {
    const TableRow *names[MOST_NAMING_ROWS]; /* from the top; none if the table has no header */
    size_t name_count;
    size_t main;           /* among them, the one with the most known headers */
    const TableRow *units; /* or NULL */
    size_t data;           /* the grid's first row below the header */
} HeaderRows;

/* The header among the grid's first rows. Without one, `data` is the first row of numbers. */
HeaderRows header_rows_find(const Grid *grid, const TableOptions *options);

/* The nearest header above a row that is known to be the first of the data. */
HeaderRows header_rows_above(const Grid *grid, size_t data, const TableOptions *options);

/* Whether a row may name the columns, rather than fill them. */
bool row_is_header_like(const TableRow *row, const TableOptions *options);

/* The header, unit and aside of one column. */
TableColumn header_rows_column(const HeaderRows *header, size_t column, Arena *arena,
                               const TableOptions *options);

/* Whether a cell starts with # or //, and is no error of a spreadsheet. */
bool text_is_comment(const char *text);

/* Whether two rows have their numbers in the same columns. */
bool rows_have_numbers_alike(const TableRow *first, const TableRow *second);

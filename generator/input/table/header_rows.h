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
    const TableRow *title; /* just above, whose words may bear on the columns below them; or NULL */
    size_t data;           /* the grid's first row below the header */
} HeaderRows;

/* The header among the grid's first rows. Without one, `data` is the first row of numbers. */
HeaderRows header_rows_find(const Grid *grid);

/* The nearest header above a row that is known to be the first of the data. */
HeaderRows header_rows_above(const Grid *grid, size_t data);

/* Whether a row may name the columns, rather than fill them. */
bool grid_is_header_like(const Grid *grid, const TableRow *row);

/* Whether a row is a comment, and so no header. A line that starts with # is none if its first
 * column is called so, or if it is the table's only list of names, as NumPy writes it. */
bool grid_is_remark(const Grid *grid, size_t index);

/* The header, unit and aside of one column. */
TableColumn column_named_by(const Grid *grid, const HeaderRows *header, size_t column);

/* Whether its reader knows a header, or `where` or `ignore` names it. */
bool column_name_is_known(const Grid *grid, const char *header);

/* Whether two rows have their numbers in the same columns. */
bool rows_have_numbers_alike(const TableRow *first, const TableRow *second);

/* What `range`, `where` and `ignore` leave of a table. */
#pragma once

#include "generator/input/table/grid.h"

/* Cuts a row to the range's columns, which may leave it empty. */
void selection_crop_row(TableRow *row, CellRange range);

/* The grid's rows cut to the range's columns, less those that this leaves empty. */
Grid selection_crop(const Grid *grid, CellRange range);

/* A RowFilter at work on the rows of one table, in their order. */
typedef struct {
    const RowFilter *filter;
    size_t column;
    bool labels_runs; /* a value heads its rows, and holds for the empty cells below it */
    bool may_label_runs;
    bool kept_last;
} RowTest;

typedef struct {
    RowTest *items;
    size_t count;
} RowTests;

/* Empties the ignored columns, and moves the rows that the filters leave out to the skipped ones.
 * `tests` can then go on with any later rows. */
bool selection_apply(RowTests *tests, Table *table, const TableOptions *options,
                     Diagnostics *diagnostics);

bool selection_keeps(RowTests tests, const TableRow *row);

/* Whether `where` or `ignore` names this header. */
bool selection_names(const Selection *selection, const char *header);

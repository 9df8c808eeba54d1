/* Which rows below a header are data. Whatever might be is kept, to be read or refused, and every
 * row that is left out is listed. */
#pragma once

#include "generator/input/table/header_rows.h"
#include "generator/input/table/selection.h"

/* The rows above the data, and what the data's first cells show. */
struct Layout {
    HeaderRows header;
    CellRange range; /* from the first line of data */
    RowTests tests;
    size_t width;
    size_t first_column;
    bool names_start_with_hash;   /* "#1", "#2" */
    bool names_are_summary_words; /* "min", "max" */
};

/* Gives the table those of the grid's rows that are data, and lists the others as skipped. */
bool data_rows_take(Table *table, Layout *layout, const Grid *below_header);

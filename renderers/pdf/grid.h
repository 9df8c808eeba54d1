/* A table's cells, shaped and fitted into columns. */
#pragma once

#include "renderers/pdf/columns.h"
#include "renderers/pdf/frame.h"

#define GRID_EDGE_PADDING 4.0

/* The widest parts of a column's numbers, before and after their units digit. */
typedef struct {
    double whole;
    double decimals;
} Numbers;

typedef struct {
    Frame frame; /* wider than the table will be, until it is scaled by `zoom` */
    const DocumentTable *table;
    Paragraph *cells;
    Column *columns;
    Numbers *numbers;
    double zoom; /* of the type, below 1 if the table is too wide */
    double gap;  /* between columns */
} TableGrid;

TableGrid grid_new(const Frame *frame, const DocumentTable *table);

/* Wrapped and aligned in its column, under a new element of the row's. */
Galley grid_cell_lines(const TableGrid *grid, const Frame *row_frame, size_t row, size_t column);

/* From a workbook to a grid. */
#pragma once

#include "generator/input/table/grid.h"

/* Fills the grid from the sheet that the options name, or the only one that could be meant, and
 * sets the table's `sheet` and `format_name`. */
bool sheet_read(Table *table, Grid *grid, Bytes content);

/* Each cell as it is shown. */
bool sheet_fill_grid(Grid *grid, Workbook *workbook, const Sheet *sheet);

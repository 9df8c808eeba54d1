/* Text tables, after RFC 4180 but with any separator and line end. libcsv does not serve: it either
 * refuses an inch mark in a cell, or lets a stray quote swallow the rows that follow. */
#pragma once

#include "generator/input/table/grid.h"

struct Splitter {
    char *next; /* the text is cut into cells in place */
    size_t line;
    char separator; /* ' ' for runs of spaces; 0 for a single column */
    bool needs_two_spaces;
    size_t
        quoted_row; /* the line of the first quoted cell that holds what looks like a row, or 0 */
    const char *texts[MAX_TABLE_COLUMNS];
};

typedef enum {
    SPLIT_ROW,
    SPLIT_END,
    SPLIT_TOO_WIDE,
    SPLIT_OPEN_QUOTE,
} SplitStatus;

/* The row's cells last until the next call. */
SplitStatus splitter_next(TableRow *row, Splitter *splitter);
void splitter_report(SplitStatus status, Location at, Diagnostics *diagnostics);

/* Fills the grid from where the splitter stands. */
bool splitter_fill(Grid *grid, Splitter *splitter);

/* Starts at the text's first row, with the separator that a "sep=" line states or the rows show. */
bool splitter_start(Splitter *splitter, char *text, const Grid *grid);

/* Cells and rectangles of cells, as spreadsheets name them. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* All count from 1, and both ends belong to it. */
typedef struct {
    size_t first_line;
    size_t last_line;
    size_t first_column;
    size_t last_column;
} CellRange;

typedef struct {
    size_t line; /* 0 if the name has no digits */
    size_t column;
    const char *rest;
} CellName;

/* Reads the "B12", "b12" or "$B$12" that the text starts with. A part that is absent is 0. */
CellName cell_name_parse(const char *text);

/* "A4:F20", or a single cell. In "A4:F" and "A:F" the lines have no end, and in "4:20" the columns:
 * an end that is open is SIZE_MAX. False for any other text, or if it ends before it starts. */
bool cell_range_parse(CellRange *range, const char *text);

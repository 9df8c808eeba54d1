/* A table for the terminal, its columns as wide as their cells. */
#pragma once

#include "estimators/core/arena.h"

typedef struct {
    Arena *arena;
    const char *alignment; /* a letter a column: 'l' for left, 'r' for right */
    const char **cells;    /* row by row */
    size_t cell_count;
} TextGrid;

/* The next cells, which are not copied and may be toned. A row ends when it is full. */
#define GRID_ADD(grid, ...) grid_add(grid, (const char *const[]){__VA_ARGS__, NULL})
void grid_add(TextGrid *grid, const char *const *cells);

void grid_print(const TextGrid *grid, size_t indent);

/* A table for the terminal, its columns as wide as their cells. */
#pragma once

#include "estimators/core/arena.h"

typedef struct {
    Arena *arena;
    const char *alignment; /* a letter a column: 'l' for left, 'r' for right */
    const char **cells;    /* row by row */
    size_t cell_count;
} TextGrid;

/* The next cell, which is not copied and may be toned. A row ends when it is full. */
void grid_add(TextGrid *grid, const char *cell);

void grid_print(const TextGrid *grid, size_t indent);

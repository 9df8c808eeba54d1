#include "generator/cli/grid.h"

#include <string.h>

#include <glib.h>

#include "generator/cli/terminal.h"

enum {
    GUTTER = 2,
};

void grid_add(TextGrid *grid, const char *const *cells)
{
    for (; *cells != NULL; cells++) {
        ARENA_APPEND(grid->arena, grid->cells, grid->cell_count, *cells);
    }
}

void grid_print(const TextGrid *grid, size_t indent)
{
    const size_t column_count = strlen(grid->alignment);
    size_t *widths = ARENA_NEW(grid->arena, size_t, column_count);
    for (size_t i = 0; i < grid->cell_count; i++) {
        widths[i % column_count] = MAX(widths[i % column_count], terminal_columns(grid->cells[i]));
    }

    size_t owed = indent; /* spaces are printed only before text, so that no line ends in them */
    for (size_t i = 0; i < grid->cell_count; i++) {
        const size_t column = i % column_count;
        const size_t width = terminal_columns(grid->cells[i]);
        const size_t slack = widths[column] - width;
        const size_t before = grid->alignment[column] == 'r' ? slack : 0;
        owed += before;
        if (width > 0) {
            printf("%*s%s", (int)owed, "", grid->cells[i]);
            owed = 0;
        }
        owed += slack - before + GUTTER;
        if (column + 1 == column_count) {
            putchar('\n');
            owed = indent;
        }
    }
}

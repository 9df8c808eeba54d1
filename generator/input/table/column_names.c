/* What the rows of a header call each column. */
#include <string.h>

#include "generator/input/table/header_rows.h"
#include "generator/input/table/heading.h"
#include "generator/input/table/selection.h"

static bool has_text_below(const HeaderRows *header, size_t level, size_t column)
{
    for (size_t i = level + 1; i < header->name_count; i++) {
        if (*row_text(header->names[i], column) != '\0' &&
            !row_is_merged_from_above(header->names[i], column)) {
            return true;
        }
    }
    return false;
}

/* What one row of the header says of a column. A heading over several, whether merged or not,
 * stands in the first of them. */
static const char *text_over(const HeaderRows *header, size_t level, size_t column)
{
    const TableRow *row = header->names[level];
    if (level > 0 && row_is_merged_from_above(row, column)) {
        return "";
    }
    while (*row_text(row, column) == '\0' && column > 0 && has_text_below(header, level, column) &&
           has_text_below(header, level, column - 1)) {
        column--;
    }
    return row_text(row, column);
}

static const char *joined(Arena *arena, const char *first, const char *second)
{
    if (*first == '\0' || *second == '\0') {
        return *first == '\0' ? second : first;
    }
    return arena_format(arena, "%s %s", first, second);
}

/* A column's header, in the pieces that may be kept or set aside. */
typedef struct {
    const char *above;
    const char *main;
    const char *below;
    const char *units;   /* among the rows below, in brackets */
    const char *numbers; /* such as a run-out limit, which must not be taken for a scale */
} Pieces;

static Pieces pieces_of(const HeaderRows *header, size_t column, Arena *arena)
{
    Pieces pieces = {"", "", "", "", ""};
    for (size_t level = 0; level < header->name_count; level++) {
        const char *text = text_over(header, level, column);
        const char **piece = &pieces.below;
        double number = 0;
        if (level == header->main) {
            /* A heading from the column to the left does not name this one by itself. */
            piece = *row_text(header->names[level], column) != '\0' ? &pieces.main : &pieces.above;
        } else if (words_match(text, text_over(header, header->main, column))) {
            continue;
        } else if (number_parse(&number, text, DECIMAL_UNKNOWN) != NUMBER_INVALID) {
            piece = &pieces.numbers;
        } else if (level < header->main) {
            piece = &pieces.above;
        } else if (strlen(text) > 1 && heading_is_unit(text)) {
            piece = &pieces.units;
        }
        *piece = joined(arena, *piece, text);
    }
    return pieces;
}

/* A unit among the names gives way to that in the row of units, unless it has a scale. */
static const char *fuller_unit(Arena *arena, const char *among_names, const char *stated)
{
    Unit unit;
    const bool gives_way = *stated != '\0' && unit_parse(&unit, among_names) && unit.scale == 1;
    return gives_way ? stated : joined(arena, among_names, stated);
}

bool column_name_is_known(const Grid *grid, const char *header)
{
    return (*header != '\0' && selection_names(&grid->options->selection, header)) ||
           grid_knows_header(grid, header);
}

TableColumn column_named_by(const Grid *grid, const HeaderRows *header, size_t column)
{
    Arena *arena = grid->arena;
    const Pieces pieces = pieces_of(header, column, arena);
    const char *lower = joined(arena, pieces.main, pieces.below);
    const char *upper = joined(arena, pieces.above, pieces.main);
    const char *whole = joined(arena, pieces.above, lower);
    const char *unit = header->units != NULL && !row_is_merged_from_above(header->units, column)
                           ? row_text(header->units, column)
                           : "";
    const char *spare_unit = fuller_unit(arena, pieces.units, unit);

    /* The fullest name that is known. What it leaves out is checked if the column is used. */
    const TableColumn readings[] = {
        {.header = joined(arena, whole, pieces.units), .unit = unit, .aside = ""},
        {.header = whole, .unit = spare_unit, .aside = ""},
        {.header = lower, .unit = spare_unit, .aside = pieces.above},
        {.header = *pieces.main != '\0' ? upper : "", .unit = spare_unit, .aside = pieces.below},
        {.header = pieces.main,
         .unit = spare_unit,
         .aside = joined(arena, pieces.above, pieces.below)},
        {.header = pieces.below, .unit = spare_unit, .aside = upper},
    };
    /* After other words, the symbol N would be a newton. */
    size_t chosen = strlen(pieces.main) == 1 && *pieces.above != '\0' ? 2 : 0;
    chosen = strlen(pieces.below) == 1 && header->units != NULL ? 3 : chosen;
    while (header->name_count > 1 && chosen < COUNT_OF(readings) &&
           !column_name_is_known(grid, readings[chosen].header)) {
        chosen++;
    }
    TableColumn named = readings[chosen < COUNT_OF(readings) ? chosen : 0];
    const char *title = header->title != NULL ? row_text(header->title, column) : "";
    named.aside = joined(arena, joined(arena, title, named.aside), pieces.numbers);
    named.aside = *named.aside != '\0' ? named.aside : NULL;
    return named;
}

/* A sheet's cells in a grid, each meaning what it shows. */
#include <math.h>
#include <string.h>

#include <glib.h>

#include "generator/input/table/sheet.h"
#include "generator/input/table/unit.h"

enum {
    JULIAN_DAY_OF_ZERO = 693594, /* 30 December 1899, in GLib's count */
    DAYS_TO_1904 = 1462,
    LAST_DAY = 2900000,
};

typedef struct {
    SheetSink sink;
    Grid *grid;
    Workbook *workbook;
    TableRow row; /* being filled */
    const char *texts[MAX_TABLE_COLUMNS];
    unsigned char kinds[MAX_TABLE_COLUMNS];
} GridFiller;

static const char *date_text(Arena *arena, const Workbook *workbook, const char *stored)
{
    const double days = g_ascii_strtod(stored, NULL);
    if (!(days >= 1 && days < LAST_DAY)) {
        return arena_format(arena, "%s days", stored);
    }
    GDate date;
    g_date_clear(&date, 1);
    g_date_set_julian(&date, JULIAN_DAY_OF_ZERO + (guint32)days +
                                 (workbook->counts_from_1904 ? DAYS_TO_1904 : 0));
    return arena_format(arena, "%04d-%02d-%02d", g_date_get_year(&date),
                        (int)g_date_get_month(&date), g_date_get_day(&date));
}

/* With all its digits. Of the format's own texts it keeps those that bear on the value: a > or a <,
 * a unit, and whatever follows a number that is scaled. */
static const char *number_text(Arena *arena, const char *stored, const NumberFormat *format)
{
    Unit unit;
    const bool is_bound = *format->before != '\0' && *text_after_bound(format->before) == '\0';
    const bool has_unit = format->power != 0 || (unit_parse(&unit, format->after) &&
                                                 (unit.symbol != NULL || unit.scale != 1));
    if (!is_bound && !has_unit) {
        return stored;
    }
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(digits, sizeof digits, "%.15g",
                    g_ascii_strtod(stored, NULL) * pow(10, format->power));
    const char *after = has_unit ? format->after : "";
    return arena_format(arena, "%s%s%s%s", is_bound ? format->before : "", digits,
                        g_ascii_isalpha(*after) ? " " : "", after);
}

static SheetCell as_shown(const GridFiller *filler, SheetCell cell)
{
    if (cell.kind == CELL_NUMBER && cell.format != NULL && cell.format->is_date) {
        cell.text = date_text(filler->grid->arena, filler->workbook, cell.text);
        cell.kind = CELL_DATE;
    } else if (cell.kind == CELL_NUMBER && cell.format != NULL) {
        cell.text = number_text(filler->grid->arena, cell.text, cell.format);
    }
    return cell;
}

static bool finish_row(GridFiller *filler)
{
    const TableRow row = filler->row;
    filler->row.count = 0;
    return grid_add_row(filler->grid, row);
}

static bool put_cell(SheetSink *sink, SheetCell cell)
{
    GridFiller *filler = (GridFiller *)sink;
    const Grid *grid = filler->grid;
    if (*cell.text == '\0' || cell.column == 0) {
        return true;
    }
    if (cell.line != filler->row.line && !finish_row(filler)) {
        return false;
    }
    filler->row.line = cell.line;
    if (cell.column > MAX_TABLE_COLUMNS) {
        if (grid->is_sample || grid->drops_far_columns) {
            return true;
        }
        grid_refuse_columns((Location){grid->file, cell.line, cell.column}, grid->diagnostics);
        return false;
    }

    for (; filler->row.count < cell.column; filler->row.count++) {
        filler->texts[filler->row.count] = "";
        filler->kinds[filler->row.count] = CELL_TEXT;
    }
    const SheetCell shown = as_shown(filler, cell);
    filler->texts[cell.column - 1] = shown.text;
    filler->kinds[cell.column - 1] = (unsigned char)shown.kind;
    return shown.text == cell.text || workbook_spend(filler->workbook, strlen(shown.text));
}

static void add_merge(SheetSink *sink, CellRange range)
{
    Grid *grid = ((GridFiller *)sink)->grid;
    ARENA_APPEND(grid->arena, grid->merges, grid->merge_count, range);
}

static size_t first_row_from(const Grid *grid, size_t line)
{
    size_t low = 0;
    size_t high = grid->row_count;
    while (low < high) {
        const size_t middle = low + (high - low) / 2;
        if (grid->rows[middle].line < line) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

/* A cell merged downwards, such as a specimen's name beside its steps, holds for each row. */
static bool fill_merged(const Grid *grid, Workbook *workbook, CellRange range)
{
    const size_t first = first_row_from(grid, range.first_line);
    const size_t column = range.first_column - 1;
    if (first == grid->row_count || grid->rows[first].line != range.first_line ||
        *row_text(&grid->rows[first], column) == '\0') {
        return true;
    }
    const TableRow *source = &grid->rows[first];
    for (size_t i = first + 1; i < grid->row_count && grid->rows[i].line <= range.last_line; i++) {
        TableRow *row = &grid->rows[i];
        size_t cost = strlen(source->texts[column]);
        if (column >= row->count) {
            row_widen(row, grid->arena, column + 1);
            cost += row->count * sizeof *row->texts;
        }
        row->texts[column] = source->texts[column];
        row->kinds[column] = source->kinds[column] | CELL_MERGED;
        if (!workbook_spend(workbook, cost)) {
            return false;
        }
    }
    return true;
}

bool sheet_fill_grid(Grid *grid, Workbook *workbook, const Sheet *sheet)
{
    GridFiller filler = {
        .sink = {grid->arena, put_cell, add_merge}, .grid = grid, .workbook = workbook};
    filler.row = (TableRow){.texts = filler.texts, .kinds = filler.kinds};
    bool is_filled = workbook_read_sheet(&filler.sink, workbook, sheet) &&
                     (finish_row(&filler) || grid->is_sample);
    for (size_t i = 0; is_filled && i < grid->merge_count; i++) {
        is_filled = fill_merged(grid, workbook, grid->merges[i]);
    }
    return is_filled;
}

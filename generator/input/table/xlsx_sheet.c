/* A sheet's cells. A formula gives the value that the spreadsheet last calculated. */
#include <string.h>

#include "generator/input/table/xlsx_part.h"

enum {
    LETTER_COUNT = 26,
    LAST_COLUMN = 16384,
    JULIAN_DAY_OF_ZERO = 693594, /* 30 December 1899, in GLib's count */
    DAYS_TO_1904 = 1462,
    LAST_DAY = 2900000,
};

typedef enum {
    STORED_NUMBER,
    STORED_SHARED_TEXT,
    STORED_TEXT,
    STORED_BOOLEAN,
    STORED_DATE,
    STORED_ERROR,
} StoredType;

typedef struct {
    Workbook *workbook;
    Grid *grid;
    TableRow row;
    const char *texts[MAX_TABLE_COLUMNS];
    unsigned char kinds[MAX_TABLE_COLUMNS];
    size_t column; /* of the cell being read, from 1 */
    StoredType type;
    bool has_date_style;
    bool has_formula;
    bool is_phonetic;
    GString *value;
} SheetReader;

typedef struct {
    size_t line;
    size_t column;
    const char *rest;
} Reference;

/* "B12". Parts that are absent are 0. */
static Reference parse_reference(const char *text)
{
    Reference reference = {0};
    for (; g_ascii_isupper(*text); text++) {
        const size_t column = LETTER_COUNT * reference.column + (size_t)(*text - 'A') + 1;
        reference.column = MIN(column, LAST_COLUMN);
    }
    char *rest = NULL;
    reference.line = g_ascii_strtoull(text, &rest, 10);
    reference.rest = rest;
    return reference;
}

static StoredType stored_type(const char *name)
{
    static const char *const names[] = {
        [STORED_NUMBER] = "n",  [STORED_SHARED_TEXT] = "s", [STORED_TEXT] = "str",
        [STORED_BOOLEAN] = "b", [STORED_DATE] = "d",        [STORED_ERROR] = "e",
    };
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (strcmp(name, names[i]) == 0) {
            return (StoredType)i;
        }
    }
    return *name == '\0' ? STORED_NUMBER : STORED_TEXT;
}

static void start_cell(SheetReader *reader, const char **attributes)
{
    const Workbook *workbook = reader->workbook;
    const size_t column = parse_reference(part_attribute(attributes, "r")).column;
    const guint64 style = g_ascii_strtoull(part_attribute(attributes, "s"), NULL, 10);
    reader->column = column > 0 ? column : reader->column + 1;
    reader->type = stored_type(part_attribute(attributes, "t"));
    reader->has_date_style = style < workbook->style_count && workbook->is_date_style[style];
    reader->has_formula = false;
    g_string_truncate(reader->value, 0);
}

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

static bool find_shared_text(Cell *cell, const SheetReader *reader)
{
    Workbook *workbook = reader->workbook;
    guint64 index = 0;
    if (!g_ascii_string_to_unsigned(reader->value->str, 10, 0, G_MAXUINT32, &index, NULL) ||
        index >= workbook->string_count) {
        workbook_refuse(workbook, "a cell refers to a text that is not there");
        return false;
    }
    cell->text = workbook->strings[index];
    return workbook_spend(workbook, strlen(cell->text));
}

static bool find_value(Cell *cell, const SheetReader *reader)
{
    Arena *arena = reader->grid->arena;
    if (reader->value->len == 0) {
        if (reader->has_formula && reader->type != STORED_TEXT) {
            *cell = (Cell){.text = "a formula that was never calculated", .kind = CELL_ERROR};
        }
        return true;
    }
    if (reader->type == STORED_SHARED_TEXT) {
        return find_shared_text(cell, reader);
    }

    cell->text = part_take_text(arena, reader->value);
    if (reader->type == STORED_BOOLEAN) {
        cell->text = *cell->text == '0' ? "FALSE" : "TRUE";
    } else if (reader->type == STORED_ERROR) {
        cell->kind = CELL_ERROR;
    } else if (reader->type == STORED_DATE) {
        cell->kind = CELL_DATE;
    } else if (reader->type == STORED_NUMBER && reader->has_date_style) {
        *cell = (Cell){.text = date_text(arena, reader->workbook, cell->text), .kind = CELL_DATE};
    } else if (reader->type == STORED_NUMBER) {
        cell->kind = CELL_NUMBER;
    }
    return true;
}

static bool end_cell(SheetReader *reader)
{
    Cell cell = {.text = ""};
    if (!find_value(&cell, reader)) {
        return false;
    }
    if (*cell.text == '\0' || reader->column == 0) {
        return true;
    }
    if (reader->column > MAX_TABLE_COLUMNS) {
        if (!reader->grid->is_sample) {
            const Location at = {reader->grid->file, reader->row.line, reader->column};
            grid_refuse_columns(at, reader->grid->diagnostics);
        }
        return reader->grid->is_sample;
    }

    for (; reader->row.count < reader->column; reader->row.count++) {
        reader->texts[reader->row.count] = "";
        reader->kinds[reader->row.count] = CELL_TEXT;
    }
    reader->texts[reader->column - 1] = cell.text;
    reader->kinds[reader->column - 1] = (unsigned char)cell.kind;
    return true;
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
static bool fill_merged(const SheetReader *reader, const char *range)
{
    const Grid *grid = reader->grid;
    const Reference top = parse_reference(range);
    const size_t first = first_row_from(grid, top.line);
    if (*top.rest != ':' || first == grid->row_count || grid->rows[first].line != top.line ||
        *row_text(&grid->rows[first], top.column - 1) == '\0') {
        return true;
    }
    const size_t column = top.column - 1;
    const TableRow *source = &grid->rows[first];
    const size_t last_line = parse_reference(top.rest + 1).line;
    for (size_t i = first + 1; i < grid->row_count && grid->rows[i].line <= last_line; i++) {
        TableRow *row = &grid->rows[i];
        size_t cost = strlen(source->texts[column]);
        if (column >= row->count) {
            row_widen(row, grid->arena, column + 1);
            cost += row->count * sizeof *row->texts;
        }
        row->texts[column] = source->texts[column];
        row->kinds[column] = source->kinds[column] | CELL_MERGED;
        if (!workbook_spend(reader->workbook, cost)) {
            return false;
        }
    }
    return true;
}

static bool start_in_sheet(void *data, const char *name, const char **attributes)
{
    SheetReader *reader = data;
    reader->is_phonetic = strcmp(name, "rPh") == 0 || (reader->is_phonetic && *name == 't');
    if (strcmp(name, "c") == 0) {
        start_cell(reader, attributes);
    } else if (strcmp(name, "f") == 0) {
        reader->has_formula = true;
    } else if (strcmp(name, "row") == 0) {
        const size_t line = parse_reference(part_attribute(attributes, "r")).line;
        reader->row.line = line > 0 ? line : reader->row.line + 1;
        reader->row.count = 0;
        reader->column = 0;
    } else if (strcmp(name, "mergeCell") == 0) {
        Grid *grid = reader->grid;
        grid->merges = ARENA_GROW(grid->arena, CellRange, grid->merges, grid->merge_count);
        grid->merge_count +=
            cell_range_parse(&grid->merges[grid->merge_count], part_attribute(attributes, "ref"));
        return fill_merged(reader, part_attribute(attributes, "ref"));
    }
    return true;
}

static bool end_in_sheet(void *data, const char *name, const char *text)
{
    SheetReader *reader = data;
    if (strcmp(name, "v") == 0 || (strcmp(name, "t") == 0 && !reader->is_phonetic)) {
        g_string_append(reader->value, text);
    } else if (strcmp(name, "c") == 0) {
        return end_cell(reader);
    } else if (strcmp(name, "row") == 0) {
        return grid_add_row(reader->grid, reader->row);
    }
    return true;
}

bool workbook_read_sheet(Grid *grid, Workbook *workbook, const char *part)
{
    SheetReader reader = {.workbook = workbook, .grid = grid, .value = g_string_new(NULL)};
    reader.row = (TableRow){.texts = reader.texts, .kinds = reader.kinds};
    const bool is_read =
        workbook_parse(workbook, part, (PartHandlers){start_in_sheet, end_in_sheet}, &reader);
    g_string_free(reader.value, TRUE);
    return is_read;
}

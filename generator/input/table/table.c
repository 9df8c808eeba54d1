#include "generator/input/table/table.h"

#include <string.h>

#include <glib.h>

#include "generator/input/table/delimited.h"
#include "generator/input/table/heading.h"
#include "generator/input/table/sheet.h"
#include "generator/input/text/words.h"

/* Test rigs export both under the name of a workbook. */
static bool is_markup(const char *text)
{
    static const char *const starts[] = {"<?xml", "<!doctype html", "<html", "<table"};
    for (size_t i = 0; i < COUNT_OF(starts); i++) {
        if (g_ascii_strncasecmp(text + strspn(text, " \r\n"), starts[i], strlen(starts[i])) == 0) {
            return true;
        }
    }
    return false;
}

static bool read_text(Table *table, Grid *grid, Bytes content)
{
    const TableOptions *options = grid->options;
    DecodedText decoded;
    Splitter *splitter = ARENA_NEW(grid->arena, Splitter, 1);
    if (!encoding_decode(&decoded, grid->arena, content, options->encoding, grid->file,
                         grid->diagnostics)) {
        return false;
    }
    if (is_markup(decoded.text)) {
        return FAIL(grid->diagnostics, (Location){.file = grid->file},
                    "this is an XML file or a web page; save the table as .xlsx or CSV");
    }
    encoding_warn_of_guess(&decoded, grid->file, options->key, grid->diagnostics);
    if (!splitter_start(splitter, decoded.text, grid)) {
        return false;
    }
    table->format = TABLE_TEXT;
    table->format_name = "text";
    table->encoding = decoded.encoding;
    table->encoding_is_guessed = decoded.is_guessed;
    table->separator = grid->separator = splitter->separator;
    table->splitter = splitter;
    const bool is_filled = splitter_fill(grid, splitter);
    table->quoted_row = splitter->quoted_row;
    return is_filled;
}

static bool selects_near_columns(const Selection *selection)
{
    for (size_t i = 0; i < selection->range_count; i++) {
        if (selection->ranges[i].last_column > MAX_TABLE_COLUMNS) {
            return false;
        }
    }
    return selection->range_count > 0;
}

bool table_read(Table *table, Arena *arena, Bytes content, const char *file,
                const TableOptions *options, Diagnostics *diagnostics)
{
    *table = (Table){
        .arena = arena,
        .key = options->key,
        .decimal = options->decimal,
        .decimal_is_stated = options->decimal != DECIMAL_UNKNOWN,
    };
    Grid grid = {
        .arena = arena,
        .file = file,
        .options = options,
        .known_headers = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
        .drops_far_columns = selects_near_columns(&options->selection),
        .diagnostics = diagnostics,
    };
    const bool is_read =
        (workbook_is_one(content) ? sheet_read : read_text)(table, &grid, content) &&
        table_lay_out(table, &grid);
    g_hash_table_destroy(grid.known_headers);
    if (is_read) {
        table_find_decimal(table);
    }
    return is_read;
}

static const char *copied(Arena *arena, const char *text)
{
    return text != NULL ? arena_copy(arena, text, strlen(text)) : NULL;
}

const Table *table_copy_start(Arena *arena, const Table *table)
{
    Table *copy = ARENA_NEW(arena, Table, 1);
    *copy = *table;
    copy->arena = arena;
    copy->sheet = copied(arena, table->sheet);
    copy->column_count = copy->row_count = copy->skipped_count = 0;
    for (size_t i = 0; i < table->column_count; i++) {
        TableColumn column = table->columns[i];
        column.header = copied(arena, column.header);
        column.unit = copied(arena, column.unit);
        column.aside = copied(arena, column.aside);
        ARENA_APPEND(arena, copy->columns, copy->column_count, column);
    }
    for (size_t i = 0; i < MIN(table->row_count, SHOWN_ROWS) && !table->rows_are_examples; i++) {
        TableRow row = table->rows[i];
        row_widen(&row, arena, row.count);
        for (size_t column = 0; column < row.count; column++) {
            row.texts[column] = copied(arena, row.texts[column]);
        }
        ARENA_APPEND(arena, copy->rows, copy->row_count, row);
    }
    for (size_t i = 0; i < MIN(table->skipped_count, SHOWN_SKIPPED_ROWS); i++) {
        SkippedRow row = table->skipped[i];
        row.text = copied(arena, row.text);
        ARENA_APPEND(arena, copy->skipped, copy->skipped_count, row);
    }
    return copy;
}

Table table_inline(Arena *arena, Location at)
{
    return (Table){.arena = arena, .at = at, .key = "results", .format_name = "inline"};
}

bool table_add_row(Table *table, Location at, Diagnostics *diagnostics)
{
    if (table->row_count == MAX_TABLE_ROWS) {
        grid_refuse_rows(at, diagnostics);
        return false;
    }
    TableRow row = {.locations = &at, .line = at.line};
    row_widen(&row, table->arena, table->column_count);
    ARENA_APPEND(table->arena, table->rows, table->row_count, row);
    return true;
}

static char *trimmed_copy(Arena *arena, const char *text)
{
    return words_trim(arena_copy(arena, text, strlen(text)));
}

bool table_add_cell(Table *table, const char *header, Location header_at, const char *text,
                    Location text_at, Diagnostics *diagnostics)
{
    enum {
        MOST_INLINE_COLUMNS = 32
    }; /* more than have a meaning, and every key must have one */
    size_t column = 0;
    while (column < table->column_count && strcmp(table->columns[column].header, header) != 0) {
        column++;
    }
    if (column == MOST_INLINE_COLUMNS) {
        return FAIL(diagnostics, header_at,
                    "the rows have more than %d different keys, which is the limit; keep "
                    "those that name a column of results",
                    MOST_INLINE_COLUMNS);
    }
    if (column == table->column_count) {
        table->columns = ARENA_GROW(table->arena, TableColumn, table->columns, column);
        table->columns[table->column_count++] = (TableColumn){
            .header = arena_copy(table->arena, header, strlen(header)),
            .unit = "",
            .at = header_at,
        };
    }

    TableRow *row = &table->rows[table->row_count - 1];
    if (column >= row->count) {
        row_widen(row, table->arena, table->column_count);
    }
    row->texts[column] = trimmed_copy(table->arena, text);
    row->locations[column + 1] = text_at;
    return true;
}

Location table_row_location(const Table *table, size_t row)
{
    const TableRow *stored = &table->rows[row];
    if (stored->locations != NULL) {
        return stored->locations[0];
    }
    return (Location){table->at.file, stored->line, 0};
}

Cell table_cell(const Table *table, size_t row, size_t column)
{
    const TableRow *stored = &table->rows[row];
    Cell cell = {.text = row_text(stored, column), .at = table_row_location(table, row)};
    const bool is_stored = *cell.text != '\0';
    if (stored->locations == NULL) {
        cell.at.column = stored->columns_before + column + 1;
    } else if (is_stored) {
        cell.at = stored->locations[column + 1];
    }
    if (stored->kinds != NULL && is_stored) {
        cell.kind = (CellKind)(stored->kinds[column] & ~CELL_MERGED);
        cell.is_merged = (stored->kinds[column] & CELL_MERGED) != 0;
    }
    return cell;
}

typedef enum {
    MATCH_EXACT,
    MATCH_FOLDED,
    MATCH_WITHOUT_UNIT,
    MATCH_COUNT,
} Match;

static bool header_matches(Arena *arena, const char *header, const char *wanted, Match match)
{
    if (match == MATCH_EXACT) {
        return strcmp(header, wanted) == 0;
    }
    return words_match(match == MATCH_FOLDED ? header : heading_parse(arena, header).name, wanted);
}

bool table_find_column(size_t *column, const Table *table, const char *header)
{
    for (Match match = MATCH_EXACT; match < MATCH_COUNT; match++) {
        size_t found = 0;
        for (size_t i = 0; i < table->column_count; i++) {
            if (header_matches(table->arena, table->columns[i].header, header, match)) {
                *column = i;
                found++;
            }
        }
        if (found > 0) {
            return found == 1;
        }
    }
    guint64 number = 0;
    header += g_str_has_prefix(header, "column ") ? strlen("column ") : 0;
    if (table->column_count == 0 ||
        !g_ascii_string_to_unsigned(header, 10, 1, table->column_count, &number, NULL)) {
        return false;
    }
    *column = number - 1;
    return true;
}

bool table_require_column(size_t *column, const Table *table, ColumnName name,
                          Diagnostics *diagnostics)
{
    if (table_find_column(column, table, name.text)) {
        return true;
    }
    return FAIL(diagnostics, name.at,
                "the table has no column \"%s\", or several; give the name or the number of "
                "one of %s",
                name.text, table_list_columns(table));
}

const char *table_list_columns(const Table *table)
{
    enum {
        LISTED_COLUMNS = 12,
    };
    const char *list = "";
    for (size_t column = 0; column < MIN(table->column_count, LISTED_COLUMNS); column++) {
        list = arena_format(table->arena, "%s%s%s", list, column > 0 ? ", " : "",
                            table_column_name(table, column));
    }
    return table->column_count > LISTED_COLUMNS ? arena_format(table->arena, "%s, …", list) : list;
}

const char *table_column_name(const Table *table, size_t column)
{
    const char *header = table->columns[column].header;
    if (*header == '\0') {
        return arena_format(table->arena, "column %zu", column + 1);
    }
    return arena_format(table->arena, "\"%s\"", words_excerpt(table->arena, header));
}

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

static bool read_text(Table *table, Grid *grid, Bytes content, const TableOptions *options)
{
    DecodedText decoded;
    Splitter *splitter = ARENA_NEW(grid->arena, Splitter, 1);
    if (!encoding_decode(&decoded, grid->arena, content, options->encoding, grid->file,
                         grid->diagnostics)) {
        return false;
    }
    if (is_markup(decoded.text)) {
        diagnostics_error(grid->diagnostics, (Location){.file = grid->file},
                          "this is an XML file or a web page; save the table as .xlsx or CSV");
        return false;
    }
    encoding_warn_of_guess(&decoded, grid->file, options->key, grid->diagnostics);
    if (!splitter_start(splitter, decoded.text, grid->file, options, grid->diagnostics)) {
        return false;
    }
    table->format = TABLE_TEXT;
    table->encoding = decoded.encoding;
    table->encoding_is_guessed = decoded.is_guessed;
    table->separator = splitter->separator;
    table->splitter = splitter;
    return splitter_fill(grid, splitter);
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

/* Each separator and each possible header row asks about the same texts, and an answer is costly.
 */
typedef struct {
    const TableOptions *options;
    GHashTable *answers;
} KnownHeaders;

static bool is_known_header(const char *header, const void *context)
{
    const KnownHeaders *known = context;
    void *answer = NULL;
    if (!g_hash_table_lookup_extended(known->answers, header, NULL, &answer)) {
        answer = GINT_TO_POINTER(known->options->is_known_header(header, known->options->context));
        g_hash_table_insert(known->answers, g_strdup(header), answer);
    }
    return answer != NULL;
}

static bool read_table(Table *table, Arena *arena, Bytes content, const char *file,
                       const TableOptions *options, Diagnostics *diagnostics)
{
    *table = (Table){.arena = arena, .key = options->key, .format = TABLE_WORKBOOK};
    Grid grid = {.arena = arena, .file = file, .diagnostics = diagnostics};
    grid.drops_far_columns = selects_near_columns(&options->selection);
    const bool is_read = workbook_is_one(content) ? sheet_read(&grid, table, content, options)
                                                  : read_text(table, &grid, content, options);
    if (!is_read || !table_lay_out(table, &grid, options)) {
        return false;
    }
    table_find_decimal(table, options->decimal);
    return true;
}

bool table_read(Table *table, Arena *arena, Bytes content, const char *file,
                const TableOptions *options, Diagnostics *diagnostics)
{
    const KnownHeaders known = {options,
                                g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL)};
    TableOptions remembering = *options;
    if (options->is_known_header != NULL) {
        remembering.is_known_header = is_known_header;
        remembering.context = &known;
    }
    const bool is_read = read_table(table, arena, content, file, &remembering, diagnostics);
    g_hash_table_destroy(known.answers);
    return is_read;
}

Table table_inline(Arena *arena, Location at)
{
    return (Table){.arena = arena, .at = at, .key = "results", .format = TABLE_INLINE};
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
        diagnostics_error(diagnostics, header_at,
                          "the rows have more than %d different keys, which is the limit; keep "
                          "those that name a column of results",
                          MOST_INLINE_COLUMNS);
        return false;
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
    diagnostics_error(diagnostics, name.at,
                      "the table has no column \"%s\", or several; give the name or the number of "
                      "one of %s",
                      name.text, table_list_columns(table));
    return false;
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

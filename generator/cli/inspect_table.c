#include "generator/cli/inspect_table.h"

#include <math.h>
#include <string.h>

#include <glib.h>

#include "generator/cli/terminal.h"
#include "generator/input/table/heading.h"
#include "generator/results/table_reading.h"
#include "generator/support/json.h"
#include "generator/support/text.h"

const char *inspect_shown(Arena *arena, const char *text)
{
    return text != NULL ? words_excerpt(arena, text_printable(arena, text)) : "";
}

TextGrid inspect_section(Arena *arena, const char *title, const char *alignment,
                         const char *const *headings)
{
    printf("\n%s\n", terminal_toned(arena, TONE_STRONG, title));
    TextGrid grid = {.arena = arena, .alignment = alignment};
    for (; headings != NULL && *headings != NULL; headings++) {
        GRID_ADD(&grid, terminal_toned(arena, TONE_FAINT, *headings));
    }
    return grid;
}

const char *inspect_counted(Arena *arena, const char *title, size_t listed, size_t count)
{
    return listed < count ? arena_format(arena, "%s (the first %zu of %zu)", title, listed, count)
                          : arena_format(arena, "%s (%zu)", title, count);
}

void inspect_print_list(TextGrid grid, const json_t *list, const char *const *members)
{
    FOR_EACH_ITEM (item, list) {
        for (const char *const *member = members; *member != NULL; member++) {
            const double number = json_number_at(item, *member);
            const char *text = isnan(number)
                                   ? inspect_shown(grid.arena, json_text_at(item, *member))
                                   : arena_format(grid.arena, "%.15g", number);
            GRID_ADD(&grid, *text != '\0' ? text : "(empty)");
        }
    }
    grid_print(&grid, INSPECT_INDENT);
}

TextGrid inspect_file(const Table *table)
{
    static const char *const facts[][2] = {
        {"Format", "format"},       {"Sheet", "sheet"},          {"Encoding", "encoding"},
        {"Separator", "separator"}, {"Decimal mark", "decimal"},
    };
    Arena *arena = table->arena;
    printf("%s\n", terminal_toned(arena, TONE_STRONG, text_printable(arena, table->at.file)));
    TextGrid grid = {.arena = arena, .alignment = "ll"};
    json_t *dialect = table_dialect_json(table);
    for (size_t i = 0; i < COUNT_OF(facts); i++) {
        const char *fact = inspect_shown(arena, json_text_at(dialect, facts[i][1]));
        const bool is_guessed = strcmp(facts[i][1], "encoding") == 0 && table->encoding_is_guessed;
        if (*fact != '\0') {
            GRID_ADD(&grid, facts[i][0],
                     is_guessed ? arena_format(arena, "%s (a guess)", fact) : fact);
        }
    }
    json_decref(dialect);
    return grid;
}

static const char *meaning_of(const TableColumn *column)
{
    if (column->meaning != NULL) {
        return column->meaning;
    }
    if (column->is_filtered) {
        return "chooses rows";
    }
    return column->is_ignored ? "ignored" : "not read";
}

static const char *first_cell(const Table *table, size_t column)
{
    for (size_t row = 0; row < table->row_count; row++) {
        const char *text = table_cell(table, row, column).text;
        if (*text != '\0') {
            return text;
        }
    }
    return "";
}

void inspect_print_columns(const Table *table, const char *const *units)
{
    Arena *arena = table->arena;
    TextGrid grid =
        inspect_section(arena, "Columns", "rllll",
                        (const char *[]){"No.", "Header", "Read as", "Unit", "First cell", NULL});
    for (size_t column = 0; column < table->column_count; column++) {
        const char *header = table->columns[column].header;
        const char *cell = first_cell(table, column);
        const char *unit =
            units != NULL ? units[column] : heading_of_column(table, column).unit.symbol;
        if (*header != '\0' || *cell != '\0' || table->row_count == 0) {
            GRID_ADD(&grid, arena_format(arena, "%zu", column + 1), inspect_shown(arena, header),
                     meaning_of(&table->columns[column]), inspect_shown(arena, unit),
                     inspect_shown(arena, cell));
        }
    }
    grid_print(&grid, INSPECT_INDENT);
}

void inspect_print_skipped(const Table *table, size_t count)
{
    json_t *skipped = table_skipped_json(table);
    const json_t *rows = json_at(skipped, "first");
    if (count > 0) {
        const char *title =
            inspect_counted(table->arena, "Skipped rows", json_array_size(rows), count);
        const TextGrid grid = inspect_section(
            table->arena, title, "rll", (const char *[]){"Line", "Taken for", "Begins with", NULL});
        inspect_print_list(grid, rows, (const char *[]){"line", "reason", "text", NULL});
    }
    json_decref(skipped);
}

void inspect_print_keys(Arena *arena, const char *section, const KeyMap *keys)
{
    const char *title = arena_format(arena, "Keys under '%s' that would change this", section);
    TextGrid grid = inspect_section(arena, text_printable(arena, title), "ll", NULL);
    for (; keys != NULL; keys = keys->more) {
        for (const Key *key = keys->keys; key < keys->keys + keys->count; key++) {
            if (!words_among(key->name, "file|rows|repeats|customer|weight")) {
                GRID_ADD(&grid, key->name,
                         g_strdelimit(arena_format(arena, "%s", key->meaning), "`", '\''));
            }
        }
    }
    grid_print(&grid, INSPECT_INDENT);
}

static const char *as_understood(const Table *table, size_t row, size_t column)
{
    const Cell cell = table_cell(table, row, column);
    Diagnostics ignored = {.arena = table->arena};
    double value = 0;
    const char *unit = "";
    if (table->columns[column].holds_names || *cell.text == '\0') {
        return inspect_shown(table->arena, cell.text);
    }
    return table_number(&value, &unit, table, cell, column, &ignored)
               ? arena_format(table->arena, "%.15g", value)
               : "?";
}

static void print_first_rows(const Table *table)
{
    Arena *arena = table->arena;
    const char **headings = ARENA_NEW(arena, const char *, table->column_count + 2);
    size_t count = 0;
    headings[count++] = "Line";
    for (size_t column = 0; column < table->column_count; column++) {
        headings[count] = table->columns[column].meaning;
        count += headings[count] != NULL;
    }
    if (count == 1 || table->row_count == 0) {
        return;
    }
    const char *alignment = memset(ARENA_NEW(arena, char, count + 1), 'r', count);
    TextGrid grid = inspect_section(arena, "First rows", alignment, headings);
    for (size_t row = 0; row < table->row_count; row++) {
        GRID_ADD(&grid, arena_format(arena, "%zu", table_row_location(table, row).line));
        for (size_t column = 0; column < table->column_count; column++) {
            if (table->columns[column].meaning != NULL) {
                GRID_ADD(&grid, as_understood(table, row, column));
            }
        }
    }
    grid_print(&grid, INSPECT_INDENT);
}

void inspect_print_data(const DataTable *data)
{
    TextGrid facts = inspect_file(data->start);
    GRID_ADD(&facts, "Named under", inspect_shown(facts.arena, data->key));
    grid_print(&facts, INSPECT_INDENT);
    inspect_print_columns(data->start, NULL);
    print_first_rows(data->start);
    inspect_print_skipped(data->start, data->skipped_count);
}

#include "generator/input/table/selection.h"

#include <string.h>

#include <glib.h>

#include "generator/input/table/names.h"
#include "generator/input/text/words.h"

enum {
    MOST_LABELS = 100, /* of runs of rows */
    LISTED_VALUES = 8,
};

void selection_crop_row(TableRow *row, CellRange range)
{
    const size_t before = MIN(range.first_column - 1, row->count);
    row->count = MIN(row->count, range.last_column) - before;
    row->texts += before;
    if (row->kinds != NULL) {
        row->kinds += before;
    }
    row->columns_before = range.first_column - 1;
    row_trim(row);
}

Grid selection_crop(const Grid *grid, CellRange range)
{
    Grid cropped = *grid;
    cropped.rows = ARENA_NEW(grid->arena, TableRow, grid->row_count);
    cropped.row_count = 0;
    for (size_t i = 0; i < grid->row_count; i++) {
        TableRow row = grid->rows[i];
        selection_crop_row(&row, range);
        if (row.count > 0) {
            cropped.rows[cropped.row_count++] = row;
        }
    }
    return cropped;
}

/* The campaign's -1 is the table's "-1,0", and its 20 the table's "20 °C". */
static bool is_value(const char *text, const char *wanted)
{
    static const DecimalMark marks[] = {DECIMAL_POINT, DECIMAL_COMMA};
    double number = 0;
    if (!text_is_number(text) || number_parse(&number, wanted, DECIMAL_POINT) != NUMBER_READ) {
        return names_are_same(text, wanted);
    }
    for (size_t i = 0; i < COUNT_OF(marks); i++) {
        double found = 0;
        const char *unit = "";
        if (number_parse_start(&found, &unit, text, marks[i]) == NUMBER_READ &&
            number_tidy(found) == number) {
            return true;
        }
    }
    return false;
}

static bool passes(RowTest *test, const TableRow *row)
{
    const char *text = row_text(row, test->column);
    if (*text != '\0' || !test->labels_runs) {
        test->kept_last = false;
        for (size_t i = 0; i < test->filter->value_count && !test->kept_last; i++) {
            test->kept_last = is_value(text, test->filter->values[i]);
        }
    }
    return test->kept_last;
}

bool selection_keeps(RowTests tests, const TableRow *row)
{
    bool is_kept = true;
    for (size_t i = 0; i < tests.count; i++) {
        is_kept = passes(&tests.items[i], row) && is_kept;
    }
    return is_kept;
}

/* The column's first different values, up to MOST_LABELS. */
typedef struct {
    const char *texts[MOST_LABELS];
    size_t count;
    bool has_repeats;
} Labels;

static Labels labels_of(const Table *table, size_t column)
{
    Labels labels = {0};
    for (size_t row = 0; row < table->row_count && labels.count < MOST_LABELS; row++) {
        const char *text = table_cell(table, row, column).text;
        size_t place = 0;
        while (place < labels.count && strcmp(labels.texts[place], text) != 0) {
            place++;
        }
        labels.has_repeats = labels.has_repeats || place < labels.count;
        if (*text != '\0' && place == labels.count) {
            labels.texts[labels.count++] = text;
        }
    }
    return labels;
}

static bool has_value(const Table *table, size_t column, const char *wanted)
{
    for (size_t row = 0; row < table->row_count; row++) {
        if (is_value(table_cell(table, row, column).text, wanted)) {
            return true;
        }
    }
    return false;
}

/* A mistyped value would drop its rows in silence. */
static bool check_values(const Table *table, const RowTest *test, const Labels *labels,
                         Diagnostics *diagnostics)
{
    Arena *arena = table->arena;
    const RowFilter *filter = test->filter;
    size_t found = 0;
    while (found < filter->value_count && has_value(table, test->column, filter->values[found])) {
        found++;
    }
    if (found == filter->value_count) {
        return true;
    }
    const char *list = labels->count == 0 ? "only empty cells" : "";
    for (size_t i = 0; i < MIN(labels->count, LISTED_VALUES); i++) {
        list = arena_format(arena, "%s%s\"%s\"", list, i > 0 ? ", " : "",
                            words_excerpt(arena, labels->texts[i]));
    }
    diagnostics_error(diagnostics, filter->column.at,
                      "no row has \"%s\" in %s; give %s.where what the column holds: %s%s",
                      words_excerpt(arena, filter->values[found]),
                      table_column_name(table, test->column), table->key, list,
                      labels->count > LISTED_VALUES ? ", …" : "");
    return false;
}

static bool start_test(RowTest *test, Table *table, const TableOptions *options,
                       Diagnostics *diagnostics)
{
    if (!table_require_column(&test->column, table, test->filter->column, diagnostics)) {
        return false;
    }
    table->columns[test->column].is_filtered = true;
    if (table->row_count == 0) {
        return true;
    }
    const Labels labels = labels_of(table, test->column);
    test->labels_runs =
        labels.count > 1 && !labels.has_repeats && *table_cell(table, 0, test->column).text != '\0';
    return options->is_head || check_values(table, test, &labels, diagnostics);
}

/* A header that stands twice is ignored twice. */
static bool mark_ignored(Table *table, ColumnName name, Diagnostics *diagnostics)
{
    bool is_found = false;
    for (size_t column = 0; column < table->column_count; column++) {
        if (strcmp(table->columns[column].header, name.text) == 0) {
            table->columns[column].is_ignored = is_found = true;
        }
    }
    size_t column = 0;
    if (!is_found && table_require_column(&column, table, name, diagnostics)) {
        table->columns[column].is_ignored = is_found = true;
    }
    return is_found;
}

static void empty_ignored_cells(TableRow *row, const Table *table)
{
    for (size_t column = 0; column < row->count; column++) {
        if (table->columns[column].is_ignored) {
            row->texts[column] = "";
        }
    }
}

static bool keeps_any(RowTests tests, const Table *table)
{
    for (size_t i = 0; i < table->row_count; i++) {
        if (selection_keeps(tests, &table->rows[i])) {
            return true;
        }
    }
    return false;
}

bool selection_apply(RowTests *tests, Table *table, const TableOptions *options,
                     Diagnostics *diagnostics)
{
    const Selection *selection = &options->selection;
    *tests = (RowTests){ARENA_NEW(table->arena, RowTest, selection->filter_count),
                        selection->filter_count};
    bool is_sound = true;
    for (size_t i = 0; i < selection->filter_count; i++) {
        tests->items[i].filter = &selection->filters[i];
        is_sound = start_test(&tests->items[i], table, options, diagnostics) && is_sound;
    }
    for (size_t i = 0; i < selection->ignored_count; i++) {
        is_sound = mark_ignored(table, selection->ignored[i], diagnostics) && is_sound;
    }
    if (!is_sound || selection->filter_count + selection->ignored_count == 0) {
        return is_sound;
    }

    if (options->is_head && !keeps_any(*tests, table)) {
        table->rows_are_examples = true;
    }
    size_t kept = 0;
    for (size_t i = 0; i < table->row_count; i++) {
        TableRow *row = &table->rows[i];
        if (!selection_keeps(*tests, row) && !table->rows_are_examples) {
            table_skip_row(table, row, SKIPPED_FILTERED);
            continue;
        }
        empty_ignored_cells(row, table);
        if (row_filled_count(row) > 0) {
            table->rows[kept++] = *row;
        }
    }
    table->row_count = kept;
    return true;
}

bool selection_names(const Selection *selection, const char *header)
{
    bool is_named = false;
    for (size_t i = 0; i < selection->filter_count; i++) {
        is_named = is_named || words_match(header, selection->filters[i].column.text);
    }
    for (size_t i = 0; i < selection->ignored_count; i++) {
        is_named = is_named || words_match(header, selection->ignored[i].text);
    }
    return is_named;
}

#include "generator/input/table/selection.h"

#include <string.h>

#include "generator/input/table/names.h"
#include "generator/input/text/words.h"

enum {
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
        for (size_t i = 0; i < test->filter->values.count && !test->kept_last; i++) {
            test->kept_last = is_value(text, test->filter->values.items[i]);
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

/* Gives whether any label is the value. */
static bool check_value(const NameList *labels, const char *wanted, Location at,
                        Diagnostics *diagnostics)
{
    const char *first = NULL;
    for (size_t i = 0; i < labels->count; i++) {
        const char *label = is_value(labels->names[i], wanted) ? labels->names[i] : NULL;
        if (first != NULL && label != NULL) {
            diagnostics_warning(diagnostics, at, "the rows of both \"%s\" and \"%s\" are read",
                                first, label);
            break;
        }
        first = first != NULL ? first : label;
    }
    return first != NULL;
}

/* A mistyped value would drop its rows in silence. */
static bool check_values(const Table *table, const RowTest *test, const NameList *labels,
                         Diagnostics *diagnostics)
{
    Arena *arena = table->arena;
    const RowFilter *filter = test->filter;
    size_t found = 0;
    while (found < filter->values.count &&
           check_value(labels, filter->values.items[found], filter->column.at, diagnostics)) {
        found++;
    }
    if (found == filter->values.count) {
        return true;
    }
    const char *list = "";
    for (size_t i = 0; i < MIN(labels->count, LISTED_VALUES); i++) {
        list = arena_format(arena, "%s%s\"%s\"", list, i > 0 ? ", " : "",
                            words_excerpt(arena, labels->names[i]));
    }
    return FAIL(diagnostics, filter->column.at,
                "no row has \"%s\" in %s; give %s.where what the column holds: %s%s",
                words_excerpt(arena, filter->values.items[found]),
                table_column_name(table, test->column), table->key, list,
                labels->count > LISTED_VALUES ? ", …" : "");
}

static bool start_test(RowTest *test, Table *table, bool is_head, Diagnostics *diagnostics)
{
    if (!table_require_column(&test->column, table, test->filter->column, diagnostics)) {
        return false;
    }
    table->columns[test->column].is_filtered = true;
    NameList labels = {.arena = table->arena};
    size_t filled = 0;
    bool has_neighbours = false;
    for (size_t i = 0; i < table->row_count; i++) {
        const char *text = row_text(&table->rows[i], test->column);
        name_list_number(&labels, text);
        filled += *text != '\0';
        has_neighbours |=
            i > 0 && *text != '\0' && *row_text(&table->rows[i - 1], test->column) != '\0';
    }
    name_list_close(&labels);
    /* The empty cell is among the labels. One other label, written several times, is a tick. */
    test->may_label_runs = (labels.count > 2 || filled == 1) && *labels.names[0] != '\0';
    test->labels_runs =
        test->may_label_runs && filled > 1 && (labels.count == filled + 1 || !has_neighbours);
    return is_head || table->row_count == 0 || check_values(table, test, &labels, diagnostics);
}

/* Where labels repeat, an empty cell may still mean "as above". */
static void warn_of_unlabelled(const Table *table, RowTest test, Diagnostics *diagnostics)
{
    for (size_t i = 0; i < table->row_count && test.may_label_runs; i++) {
        const bool kept_above = test.kept_last;
        const Cell cell = table_cell(table, i, test.column);
        if (!passes(&test, &table->rows[i]) && kept_above && *cell.text == '\0') {
            diagnostics_warning(diagnostics, cell.at,
                                "%s is empty here, so %s.where leaves this row out; if it belongs "
                                "with the row above, choose the rows with %s.range",
                                table_column_name(table, test.column), table->key, table->key);
            return;
        }
    }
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
        is_sound = start_test(&tests->items[i], table, options->is_head, diagnostics) && is_sound;
        warn_of_unlabelled(table, tests->items[i], diagnostics);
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

/* Which rows are the title, the header, the units, the data and the footer. Whatever might be data
 * is kept, to be read or refused, and every row that is left out is listed. */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <glib.h>

#include "generator/input/table/header_rows.h"
#include "generator/input/table/selection.h"
#include "generator/input/table/summary_rows.h"
#include "generator/input/text/words.h"

static void add_skipped(Table *table, SkippedRow row)
{
    ARENA_APPEND(table->arena, table->skipped, table->skipped_count, row);
}

void table_skip_row(Table *table, const TableRow *row, SkipReason reason)
{
    add_skipped(table, (SkippedRow){row->line, reason, row_first_text(row)});
}

static int compare_lines(const void *first, const void *second)
{
    const size_t one = ((const SkippedRow *)first)->line;
    const size_t other = ((const SkippedRow *)second)->line;
    return (one > other) - (one < other);
}

void table_sort_skipped(Table *table)
{
    if (table->skipped_count > 0) {
        qsort(table->skipped, table->skipped_count, sizeof *table->skipped, compare_lines);
    }
}

static bool is_same_row(const TableRow *first, const TableRow *second)
{
    if (second == NULL || first->count != second->count) {
        return false;
    }
    for (size_t column = 0; column < first->count; column++) {
        if (strcmp(first->texts[column], second->texts[column]) != 0) {
            return false;
        }
    }
    return true;
}

static bool is_rule(const TableRow *row)
{
    for (size_t column = 0; column < row->count; column++) {
        const char *text = row->texts[column];
        if (text[strspn(text, "-=_:+* ")] != '\0') {
            return false;
        }
    }
    return strlen(row_first_text(row)) > 2;
}

/* The rows above the data, and what the data's first cells show. */
struct Layout {
    HeaderRows header;
    CellRange range; /* from the first line of data */
    RowTests tests;
    size_t width;
    size_t first_column;
    bool names_start_with_hash;   /* "#1", "#2" */
    bool names_are_summary_words; /* "min", "max" */
};

static void study_names(Layout *layout, const TableRow *rows, size_t count)
{
    size_t with_numbers = 0;
    for (size_t i = 0; i < count; i++) {
        if (!row_has_number(&rows[i])) {
            continue;
        }
        if (with_numbers++ == 0) {
            layout->names_are_summary_words =
                row_is_summary(&rows[i]) || row_may_be_summary(&rows[i]);
        }
        const char *name = row_first_text(&rows[i]);
        const bool is_numbered = name[0] == '#' && g_ascii_isdigit(name[1]);
        if (!is_numbered && !row_is_summary(&rows[i])) {
            return;
        }
    }
    layout->names_start_with_hash = with_numbers > 0;
}

/* A line of prose. In a single column it must have several words, or it may be a mistyped value. */
static bool is_prose(const TableRow *row, const Layout *layout)
{
    const char *text = row_first_text(row);
    const bool is_alone = row->count <= layout->first_column + 1 && row_filled_count(row) == 1;
    const bool starts_with_word = g_unichar_isalpha(g_utf8_get_char(text)) || *text == '*';
    return is_alone && starts_with_word &&
           (layout->width > layout->first_column + 1 || strchr(text, ' ') != strrchr(text, ' ') ||
            strchr(text, ':') != NULL);
}

static bool repeats_header(const TableRow *row, const HeaderRows *header)
{
    bool is_repeated = is_same_row(row, header->units);
    for (size_t i = 0; i < header->name_count; i++) {
        is_repeated = is_repeated || is_same_row(row, header->names[i]);
    }
    return is_repeated;
}

static bool find_skip_reason(SkipReason *reason, const TableRow *row, const Layout *layout)
{
    const char *first = row_first_text(row);
    if (repeats_header(row, &layout->header)) {
        *reason = SKIPPED_REPEATED_HEADER;
    } else if (text_is_comment(first)) {
        const bool has_numbers = row_has_number(row);
        *reason =
            has_numbers || text_is_number(first + 1) ? SKIPPED_COMMENTED_OUT : SKIPPED_COMMENT;
        return !has_numbers || !layout->names_start_with_hash;
    } else if (is_rule(row) || is_prose(row, layout)) {
        *reason = SKIPPED_COMMENT;
    } else if (!layout->names_are_summary_words && row_is_summary(row)) {
        *reason = SKIPPED_FOOTER;
    } else {
        return false;
    }
    return true;
}

static bool is_data(const TableRow *row, const Layout *layout)
{
    const char *first = row->texts[0];
    SkipReason reason = SKIPPED_COMMENT;
    return g_ascii_isdigit(first[*first == '-' ? 1 : 0]) || !find_skip_reason(&reason, row, layout);
}

bool table_is_data(const Table *table, TableRow *row)
{
    const Layout *layout = table->layout;
    selection_crop_row(row, layout->range);
    return row->count > 0 && row->line >= layout->range.first_line &&
           row->line <= layout->range.last_line && is_data(row, layout) &&
           selection_keeps(layout->tests, row);
}

/* Where the separator may also stand inside a number, a cell too many shifts all the others. */
bool table_check_width(const Table *table, const TableRow *row, Diagnostics *diagnostics)
{
    const Layout *layout = table->layout;
    const Location at = {table->at.file, row->line, 0};
    if (table->separator == ',' && layout->header.name_count > 0 && row->count > layout->width) {
        diagnostics_error(diagnostics, at,
                          "this row has %zu cells, but the header has %zu; put quotes around "
                          "cells that hold a comma, or leave the other columns out of %s.range",
                          row->count, layout->width, table->key);
        return false;
    }
    if (table->separator == ' ' && row->count != layout->width) {
        diagnostics_error(diagnostics, at,
                          "spaces divide this row into %zu cells, but the first into %zu; "
                          "separate the cells with tabs or semicolons",
                          row->count, layout->width);
        return false;
    }
    return true;
}

static void name_columns(Table *table, const HeaderRows *header, const TableOptions *options)
{
    table->columns = ARENA_NEW(table->arena, TableColumn, table->column_count);
    for (size_t column = 0; column < table->column_count; column++) {
        table->columns[column] = header_rows_column(header, column, table->arena, options);
        table->columns[column].at =
            (Location){table->at.file, table->at.line, table->columns_before + column + 1};
    }
}

static bool is_beside_summary(const TableRow *rows, size_t count, size_t index)
{
    return (index > 0 && row_is_summary(&rows[index - 1])) ||
           (index + 1 < count && row_is_summary(&rows[index + 1]));
}

static bool check_summaries(const Table *table, const TableRow *rows, size_t count,
                            Diagnostics *diagnostics)
{
    for (size_t i = 0; i < count && !table->layout->names_are_summary_words; i++) {
        const TableRow *row = &rows[i];
        const bool is_doubtful = row_may_be_summary(row) || (row_has_statistic_letter(row) &&
                                                             is_beside_summary(rows, count, i));
        if (is_doubtful && is_data(row, table->layout)) {
            diagnostics_error(
                diagnostics, (Location){table->at.file, row->line, 0},
                "this row may hold statistics of the others; if so, leave it out of %s.range, "
                "and if not, give it another label",
                table->key);
            return false;
        }
    }
    return true;
}

static bool take_data(Table *table, TableRow *rows, size_t count, const Layout *layout,
                      Diagnostics *diagnostics)
{
    bool is_sound = true;
    table->rows = rows;
    table->column_count = layout->width;
    for (size_t i = 0; i < count; i++) {
        SkipReason reason = SKIPPED_COMMENT;
        if (find_skip_reason(&reason, &rows[i], layout)) {
            table_skip_row(table, &rows[i], reason);
            continue;
        }
        if (table->row_count == MAX_TABLE_ROWS) {
            grid_refuse_rows((Location){table->at.file, rows[i].line, 0}, diagnostics);
            return false;
        }
        is_sound = table_check_width(table, &rows[i], diagnostics) && is_sound;
        table->column_count = MAX(table->column_count, rows[i].count);
        rows[table->row_count++] = rows[i];
    }
    return is_sound;
}

static bool check_title(const Table *table, const Grid *grid, size_t title_count)
{
    for (size_t i = 0; i < title_count && table->row_count > 0; i++) {
        const TableRow *row = &grid->rows[i];
        const bool is_telling = row_number_count(row) > 1 || text_is_number(row->texts[0]);
        if (is_telling && row->count == table->rows[0].count &&
            !text_is_comment(row_first_text(row)) && row->line < table->at.line &&
            rows_have_numbers_alike(row, &table->rows[0])) {
            diagnostics_error(grid->diagnostics, (Location){grid->file, row->line, 0},
                              "this row looks like data, but stands above the header on line %zu; "
                              "set %s.range to the block that you mean, such as \"%zu:%zu\"",
                              table->at.line, table->key, table->at.line,
                              table->rows[table->row_count - 1].line);
            return false;
        }
    }
    return true;
}

/* The grid's rows from one index up to another. */
static Grid rows_between(const Grid *grid, size_t first, size_t end)
{
    Grid part = *grid;
    part.rows += first;
    part.row_count = end - first;
    return part;
}

/* The index of the first row below a line. */
static size_t row_after(const Grid *grid, size_t line)
{
    size_t row = 0;
    while (row < grid->row_count && grid->rows[row].line <= line) {
        row++;
    }
    return row;
}

/* One range's rows, cut to its columns, and where the header and the data stand among them. */
typedef struct {
    Grid grid;
    size_t first; /* of the stated rows */
    size_t end;
    HeaderRows header; /* its `data` counts from the grid's top */
} RowBlock;

/* A range may or may not take in its header, and a first row may be that of the header. */
static void find_block_header(RowBlock *block, const TableOptions *options)
{
    const Grid *grid = &block->grid;
    const size_t first_row = options->selection.first_row;
    const size_t data = first_row > 0 ? MIN(row_after(grid, first_row - 1), block->end) : 0;
    const bool states_data =
        data > block->first &&
        (data == block->end || !row_is_header_like(&grid->rows[data], options));
    if (!states_data) {
        block->first = MAX(block->first, data);
    }

    const Grid stated = rows_between(grid, block->first, block->end);
    block->header = states_data ? header_rows_above(&stated, data - block->first, options)
                                : header_rows_find(&stated, options);
    block->header.data += block->first;
    if (block->header.name_count == 0 && block->first > 0) {
        block->header = header_rows_above(grid, states_data ? data : block->first, options);
    }
}

static bool is_in_a_range(size_t line, const Selection *selection)
{
    bool is_inside = selection->range_count == 0;
    for (size_t i = 0; i < selection->range_count; i++) {
        const CellRange *range = &selection->ranges[i];
        is_inside = is_inside || (line >= range->first_line && line <= range->last_line);
    }
    return is_inside;
}

static void skip_rows_above(Table *table, const RowBlock *block, const Selection *selection)
{
    const HeaderRows *header = &block->header;
    for (size_t i = 0; i < header->data; i++) {
        const TableRow *row = &block->grid.rows[i];
        bool is_header = false;
        for (size_t j = 0; j < header->name_count; j++) {
            is_header = is_header || row == header->names[j];
        }
        const bool is_listed_elsewhere =
            i < block->first && is_in_a_range(row->line, selection) && selection->range_count > 1;
        if (row == header->units) {
            table_skip_row(table, row, SKIPPED_UNITS);
        } else if (!is_header && !is_listed_elsewhere) {
            const bool is_title = i >= block->first && row->line <= table->at.line;
            table_skip_row(table, row, is_title ? SKIPPED_TITLE : SKIPPED_OUTSIDE);
        }
    }
}

static void skip_rows_below(Table *table, const RowBlock *block, const Selection *selection)
{
    for (size_t i = block->end; i < block->grid.row_count; i++) {
        if (!is_in_a_range(block->grid.rows[i].line, selection)) {
            table_skip_row(table, &block->grid.rows[i], SKIPPED_OUTSIDE);
        }
    }
}

static Layout *new_layout(Table *table, const RowBlock *block, CellRange range)
{
    const HeaderRows *header = &block->header;
    const TableRow *first = header->name_count > 0
                                ? header->names[header->main]
                                : &block->grid.rows[MIN(header->data, block->end - 1)];
    Layout *layout = ARENA_NEW(table->arena, Layout, 1);
    *layout = (Layout){.header = *header, .range = range, .width = first->count};
    for (size_t i = 0; i < header->name_count; i++) {
        layout->width = MAX(layout->width, header->names[i]->count);
    }
    while (*first->texts[layout->first_column] == '\0') {
        layout->first_column++;
    }
    table->at = (Location){block->grid.file, first->line, 0};
    table->columns_before = range.first_column - 1;
    table->layout = layout;
    return layout;
}

/* NULL after an error. */
static Layout *lay_out_block(Table *table, const Grid *grid, CellRange range,
                             const TableOptions *options)
{
    const Selection *selection = &options->selection;
    RowBlock block = {.grid = selection->range_count > 0 ? selection_crop(grid, range) : *grid};
    block.first = row_after(&block.grid, range.first_line - 1);
    block.end = row_after(&block.grid, range.last_line);
    if (block.first == block.end) {
        diagnostics_error(grid->diagnostics, (Location){grid->file, range.first_line, 0},
                          "%s.range holds no cells; correct it", table->key);
        return NULL;
    }
    if (selection->first_row > block.grid.rows[block.end - 1].line + 1) {
        diagnostics_error(grid->diagnostics, (Location){.file = grid->file},
                          "%s.first_row is %zu, but the table ends on line %zu; correct it",
                          table->key, selection->first_row, block.grid.rows[block.end - 1].line);
        return NULL;
    }
    find_block_header(&block, options);
    Layout *layout = new_layout(table, &block, range);
    layout->range.first_line = MAX(range.first_line, selection->first_row);
    skip_rows_above(table, &block, selection);
    skip_rows_below(table, &block, selection);

    const Grid data = rows_between(&block.grid, block.header.data, block.end);
    study_names(layout, data.rows, data.row_count);
    if (!check_summaries(table, data.rows, data.row_count, grid->diagnostics) ||
        !take_data(table, data.rows, data.row_count, layout, grid->diagnostics)) {
        return NULL;
    }
    name_columns(table, &block.header, options);
    const Grid stated = rows_between(&block.grid, block.first, block.end);
    const size_t title_count = selection->first_row > 0 ? 0 : block.header.data - block.first;
    return check_title(table, &stated, title_count) ? layout : NULL;
}

/* The head of a long file, which ends before the stated rows begin. */
static Layout *lay_out_examples(Table *table, const Grid *grid, CellRange range,
                                const TableOptions *options)
{
    TableOptions from_top = *options;
    from_top.selection.first_row = 0;
    const CellRange columns = {1, range.last_line, range.first_column, range.last_column};
    Layout *layout = lay_out_block(table, grid, columns, &from_top);
    if (layout != NULL) {
        layout->range.first_line = MAX(range.first_line, options->selection.first_row);
    }
    table->rows_are_examples = true;
    return layout;
}

/* Columns that nobody knows may be named after their block, and so differ. */
static bool check_same_columns(const Table *table, const Table *block, const TableOptions *options,
                               Diagnostics *diagnostics)
{
    static const TableColumn none = {.header = "", .unit = ""};
    for (size_t i = 0; i < MAX(table->column_count, block->column_count); i++) {
        const TableColumn *one = i < table->column_count ? &table->columns[i] : &none;
        const TableColumn *other = i < block->column_count ? &block->columns[i] : &none;
        const bool are_same =
            words_match(one->header, other->header) && words_match(one->unit, other->unit);
        const bool matters = options->is_known_header == NULL ||
                             options->is_known_header(one->header, options->context) ||
                             options->is_known_header(other->header, options->context);
        if (!are_same && (matters || i >= table->column_count)) {
            diagnostics_error(diagnostics, other != &none ? other->at : block->at,
                              "column %zu of this block is not headed as that of the first; keep "
                              "in %s.range only blocks with the same columns and units",
                              i + 1, table->key);
            return false;
        }
    }
    return true;
}

static bool add_block(Table *table, const Grid *grid, size_t index, const TableOptions *options)
{
    Table block = {.arena = table->arena, .key = table->key, .separator = table->separator};
    if (lay_out_block(&block, grid, options->selection.ranges[index], options) == NULL ||
        !check_same_columns(table, &block, options, grid->diagnostics)) {
        return false;
    }
    if (table->row_count + block.row_count > MAX_TABLE_ROWS) {
        grid_refuse_rows(block.at, grid->diagnostics);
        return false;
    }
    TableRow *rows = ARENA_NEW(table->arena, TableRow, table->row_count + block.row_count);
    memcpy(rows, table->rows, table->row_count * sizeof *rows);
    table->rows = rows;
    for (size_t i = 0; i < block.row_count; i++) {
        rows[table->row_count] = block.rows[i];
        rows[table->row_count++].block = index;
    }
    for (size_t i = 0; i < block.skipped_count; i++) {
        if (block.skipped[i].reason != SKIPPED_OUTSIDE) {
            add_skipped(table, block.skipped[i]);
        }
    }
    return true;
}

bool table_lay_out(Table *table, const Grid *grid, const TableOptions *options)
{
    static const CellRange everything = {1, SIZE_MAX, 1, SIZE_MAX};
    const Selection *selection = &options->selection;
    if (grid->row_count == 0) {
        diagnostics_error(grid->diagnostics, (Location){.file = grid->file},
                          "the table is empty; give it at least a row of column names");
        return false;
    }
    const CellRange range = selection->range_count > 0 ? selection->ranges[0] : everything;
    const size_t start = MAX(range.first_line, selection->first_row);
    Layout *layout = options->is_head && start > grid->rows[grid->row_count - 1].line
                         ? lay_out_examples(table, grid, range, options)
                         : lay_out_block(table, grid, range, options);
    bool is_sound = layout != NULL;
    for (size_t i = 1; i < selection->range_count && is_sound; i++) {
        is_sound = add_block(table, grid, i, options);
    }
    is_sound = is_sound && selection_apply(&layout->tests, table, options, grid->diagnostics);
    table_sort_skipped(table);
    return is_sound;
}

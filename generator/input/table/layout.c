/* Where in a grid the header and the data of each range stand. */
#include <string.h>

#include "generator/input/table/data_rows.h"
#include "generator/input/text/words.h"

static bool check_title(const Table *table, const Grid *grid, size_t title_count)
{
    for (size_t i = 0; i < title_count && table->row_count > 0; i++) {
        const TableRow *row = &grid->rows[i];
        const bool is_telling = row_number_count(row) > 1 || text_is_number(row->texts[0]);
        if (is_telling && row->count == table->rows[0].count &&
            !text_is_comment(row_first_text(row)) && row->line < table->at.line &&
            rows_have_numbers_alike(row, &table->rows[0])) {
            return FAIL(grid->diagnostics, (Location){grid->file, row->line, 0},
                        "this row looks like data, but stands above the header on line %zu; "
                        "set %s.range to the block that you mean, such as \"%zu:%zu\"",
                        table->at.line, table->key, table->at.line,
                        table->rows[table->row_count - 1].line);
        }
        if (i > 1 && row_number_count(row) > 1 && rows_have_numbers_alike(row, row - 1) &&
            grid_is_header_like(grid, row - 2)) {
            diagnostics_warning(grid->diagnostics, (Location){grid->file, row[-2].line, 0},
                                "this looks like another table, and is not read; set %s.range to "
                                "the blocks that you mean",
                                table->key);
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
static void find_block_header(RowBlock *block)
{
    const Grid *grid = &block->grid;
    const size_t first_row = grid->options->selection.first_row;
    const size_t data = first_row > 0 ? MIN(row_after(grid, first_row - 1), block->end) : 0;
    const bool states_data = data > block->first &&
                             (data == block->end || !grid_is_header_like(grid, &grid->rows[data]));
    if (!states_data) {
        block->first = MAX(block->first, data);
    }

    const Grid stated = rows_between(grid, block->first, block->end);
    block->header =
        states_data ? header_rows_above(&stated, data - block->first) : header_rows_find(&stated);
    block->header.data += block->first;
    if (block->header.name_count == 0 && block->first > 0) {
        block->header = header_rows_above(grid, states_data ? data : block->first);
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
    layout->first_column = row_first_column(first);
    table->at = (Location){block->grid.file, first->line, 0};
    table->layout = layout;
    return layout;
}

/* NULL after an error. */
static Layout *lay_out_block(Table *table, const Grid *grid, CellRange range)
{
    const Selection *selection = &grid->options->selection;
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
    find_block_header(&block);
    Layout *layout = new_layout(table, &block, range);
    layout->range.first_line = MAX(range.first_line, selection->first_row);
    skip_rows_above(table, &block, selection);
    skip_rows_below(table, &block, selection);

    const Grid data = rows_between(&block.grid, block.header.data, block.end);
    if (!data_rows_take(table, layout, &data)) {
        return NULL;
    }
    table->columns = ARENA_NEW(table->arena, TableColumn, table->column_count);
    for (size_t column = 0; column < table->column_count; column++) {
        table->columns[column] = column_named_by(grid, &block.header, column);
        table->columns[column].at =
            (Location){grid->file, table->at.line, range.first_column + column};
    }
    const Grid stated = rows_between(&block.grid, block.first, block.end);
    const size_t title_count = selection->first_row > 0 ? 0 : block.header.data - block.first;
    return check_title(table, &stated, title_count) ? layout : NULL;
}

/* The head of a long file, which ends before the stated rows begin. */
static Layout *lay_out_examples(Table *table, const Grid *grid, CellRange range)
{
    TableOptions options = *grid->options;
    options.selection.first_row = 0;
    Grid from_top = *grid;
    from_top.options = &options;
    const CellRange columns = {1, range.last_line, range.first_column, range.last_column};
    Layout *layout = lay_out_block(table, &from_top, columns);
    if (layout != NULL) {
        layout->range.first_line = MAX(range.first_line, grid->options->selection.first_row);
    }
    table->rows_are_examples = true;
    return layout;
}

/* "Load A" and "Load 2" are both "load". */
static const char *without_tags(Arena *arena, const char *header)
{
    Label label;
    label_read(&label, header);
    const WordSet tags = label_find(&label, "a|b|c|d|e|1|2|3|4|5|6|7|8|9|i|ii|iii|iv");
    return label_text(arena, &label, ~tags | 1U);
}

/* Columns that nobody knows may be named after their block, and so differ. */
static bool check_same_columns(const Table *table, const Table *block, const Grid *grid)
{
    static const TableColumn none = {.header = "", .unit = ""};
    for (size_t i = 0; i < MAX(table->column_count, block->column_count); i++) {
        const TableColumn *one = i < table->column_count ? &table->columns[i] : &none;
        const TableColumn *other = i < block->column_count ? &block->columns[i] : &none;
        const bool are_same = words_match(without_tags(grid->arena, one->header),
                                          without_tags(grid->arena, other->header)) &&
                              words_match(one->unit, other->unit);
        const bool matters =
            grid_knows_header(grid, one->header) || grid_knows_header(grid, other->header);
        if ((!are_same && matters) || i >= table->column_count) {
            return FAIL(grid->diagnostics, other != &none ? other->at : block->at,
                        "column %zu of this block is not headed as that of the first; keep "
                        "in %s.range only blocks with the same columns and units",
                        i + 1, table->key);
        }
    }
    return true;
}

static bool add_block(Table *table, const Grid *grid, size_t index)
{
    Table block = {.arena = table->arena, .key = table->key, .separator = table->separator};
    if (lay_out_block(&block, grid, grid->options->selection.ranges[index]) == NULL ||
        !check_same_columns(table, &block, grid)) {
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
            ARENA_APPEND(table->arena, table->skipped, table->skipped_count, block.skipped[i]);
        }
    }
    return true;
}

bool table_lay_out(Table *table, const Grid *grid)
{
    static const CellRange everything = {1, SIZE_MAX, 1, SIZE_MAX};
    const TableOptions *options = grid->options;
    const Selection *selection = &options->selection;
    if (grid->row_count == 0) {
        return FAIL(grid->diagnostics, (Location){.file = grid->file},
                    "the table is empty; give it at least a row of column names");
    }
    const CellRange range = selection->range_count > 0 ? selection->ranges[0] : everything;
    const size_t start = MAX(range.first_line, selection->first_row);
    Layout *layout = options->is_head && start > grid->rows[grid->row_count - 1].line
                         ? lay_out_examples(table, grid, range)
                         : lay_out_block(table, grid, range);
    bool is_sound = layout != NULL;
    for (size_t i = 1; i < selection->range_count && is_sound; i++) {
        is_sound = add_block(table, grid, i);
    }
    is_sound = is_sound && selection_apply(&layout->tests, table, options, grid->diagnostics);
    table_sort_skipped(table);
    return is_sound;
}

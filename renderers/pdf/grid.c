#include "renderers/pdf/grid.h"

#include <math.h>

#define LEAST_GAP 10.0
#define WIDEST_TEXT_GAP 36.0
#define LONGEST_UNBROKEN 11.0 /* a multiple of the type's size */
#define SMALLEST_TYPE 0.72
#define KEY_SHARE 0.3

static Paragraph *grid_cell(const TableGrid *grid, size_t row, size_t column)
{
    return &grid->cells[row * grid->table->column_count + column];
}

static void shape_cell(TableGrid *grid, size_t row, size_t column)
{
    const DocumentTable *table = grid->table;
    const DocumentCell *cell = table_cell_at(table, row, column);
    TextStyle style = grid->frame.style;
    style.strong = table_row_is_header(table, row);
    style.tabular = cell->units_end > 0;
    style.colour = table_column_holds_keys(table, column) ? PDF_MUTED : style.colour;
    *grid_cell(grid, row, column) = paragraph_new(grid->frame.typesetter, cell->text, style);
}

static void measure_column(TableGrid *grid, size_t index)
{
    const DocumentTable *table = grid->table;
    Column *column = &grid->columns[index];
    Numbers *numbers = &grid->numbers[index];
    for (size_t row = 0; row < table->row_count; row++) {
        shape_cell(grid, row, index);
        const DocumentCell *cell = table_cell_at(table, row, index);
        const Paragraph *paragraph = grid_cell(grid, row, index);
        double width = paragraph_width(paragraph);
        double *widest = table_row_is_header(table, row) ? &column->header : &column->body;
        *widest = fmax(*widest, width);
        if (cell->units_end > 0) {
            double whole = paragraph_width_before(paragraph, cell->units_end);
            numbers->whole = fmax(numbers->whole, whole);
            numbers->decimals = fmax(numbers->decimals, width - whole);
        }
    }
    column->least = numbers->whole + numbers->decimals;
    column->body = fmax(column->body, column->least);
}

static void measure_words(TableGrid *grid, size_t index)
{
    Column *column = &grid->columns[index];
    double longest = LONGEST_UNBROKEN * grid->frame.style.size;
    for (size_t row = 0; row < grid->table->row_count && column->least < longest; row++) {
        const Paragraph *paragraph = grid_cell(grid, row, index);
        if (paragraph_width(paragraph) > column->least) {
            column->least = fmax(column->least, fmin(paragraph_longest_word(paragraph), longest));
        }
    }
}

/* Spare room goes between the columns, so that numbers stay under their headers. */
static void spread_columns(TableGrid *grid, double room)
{
    const DocumentTable *table = grid->table;
    size_t last = table->column_count - 1;
    double spare = room;
    for (size_t i = 0; i <= last; i++) {
        spare -= grid->columns[i].width;
    }

    if (table_column_holds_keys(table, 0)) {
        double added = fmin(spare, fmax(0, KEY_SHARE * room - grid->columns[0].width));
        grid->columns[0].width += added;
    } else if (table->alignments[last] == ALIGN_LEFT) {
        grid->gap += fmin(spare / (double)(last + 1), WIDEST_TEXT_GAP);
    } else if (last > 0) {
        grid->gap += spare / (double)last;
    }
}

/* Measures the columns, and returns the zoom that they need to keep their words whole. */
static double measure_columns(TableGrid *grid)
{
    size_t count = grid->table->column_count;
    double inner = grid->frame.width - 2 * GRID_EDGE_PADDING;
    double natural = (double)(count - 1) * LEAST_GAP;
    for (size_t i = 0; i < count; i++) {
        measure_column(grid, i);
        natural += fmax(grid->columns[i].body, grid->columns[i].header);
    }
    double least = (double)(count - 1) * LEAST_GAP;
    for (size_t i = 0; i < count && natural > inner; i++) {
        measure_words(grid, i);
        least += grid->columns[i].least;
    }
    return least > inner ? fmax(SMALLEST_TYPE, inner / (least + 1)) : 1;
}

static void fit_columns(TableGrid *grid)
{
    size_t count = grid->table->column_count;
    grid->zoom = measure_columns(grid);
    grid->frame.width /= grid->zoom;
    double inner = grid->frame.width - 2 * GRID_EDGE_PADDING;
    grid->gap = fmin(LEAST_GAP, inner / (double)count / 4);
    double room = inner - (double)(count - 1) * grid->gap;
    columns_fit(grid->columns, count, room);
    spread_columns(grid, room);
}

TableGrid grid_new(const Frame *frame, const DocumentTable *table)
{
    Document *document = frame->document;
    size_t count = table->column_count;
    TableGrid grid = {
        .frame = frame_within(frame, "Table"),
        .table = table,
        .cells = document_allocate(document, table->row_count * count, sizeof(Paragraph)),
        .columns = document_allocate(document, count, sizeof(Column)),
        .numbers = document_allocate(document, count, sizeof(Numbers)),
    };
    grid.frame.style = frame_secondary_style(frame);
    fit_columns(&grid);
    return grid;
}

Galley grid_cell_lines(const TableGrid *grid, const Frame *row_frame, size_t row, size_t column)
{
    const DocumentTable *table = grid->table;
    const Numbers *numbers = &grid->numbers[column];
    Paragraph *paragraph = grid_cell(grid, row, column);
    bool heads = table_cell_heads(table, row, column);
    StructureTag *tag = frame_tag(row_frame, heads ? "TH" : "TD");
    if (heads) {
        tag->scope = table_row_is_header(table, row) ? "Column" : "Row";
    }
    double width = grid->columns[column].width;
    const double tolerance = 0.01;

    size_t units_end = table_cell_at(table, row, column)->units_end;
    if (units_end > 0 && numbers->whole + numbers->decimals <= width + tolerance) {
        Galley lines = paragraph_lines(paragraph, tag, ALIGN_LEFT, width);
        galley_indent(&lines,
                      width - numbers->decimals - paragraph_width_before(paragraph, units_end));
        return lines;
    }
    if (paragraph_width(paragraph) > width + tolerance) {
        paragraph_wrap(paragraph, width);
    }
    return paragraph_lines(paragraph, tag, table->alignments[column], width);
}

/* Tables with horizontal rules only, whose rows are the strips. */
#include "renderers/pdf/grid.h"
#include "renderers/pdf/layout.h"

#define CELL_PADDING 0.22 /* multiples of the type's size */
#define HEADER_PADDING 0.36

enum {
    ROWS_KEPT_WHOLE = 11, /* in a short table, or in a group of rows that continue one another */
    LINES_WORTH_DIVIDING = 8, /* in the body of a short table */
};

/* Lines `first` to `end` of a row's cells. A header's cells rest on its rule. */
static Box row_box(const TableGrid *grid, const Galley *cells, size_t first, size_t end,
                   bool header)
{
    const TextStyle *style = &grid->frame.style;
    double line_height = style->size * style->leading;
    double padding = style->size * (header ? HEADER_PADDING : CELL_PADDING);
    Box box = {.width = grid->frame.width,
               .height = (double)(end - first) * line_height + 2 * padding};
    if (header) {
        box_add_rectangle(&box, grid->frame.document, PDF_TINT,
                          (cairo_rectangle_t){0, 0, box.width, box.height});
    }

    double x = GRID_EDGE_PADDING;
    for (size_t column = 0; column < grid->table->column_count; column++) {
        const Galley *cell = &cells[column];
        size_t drop = header && cell->count < end ? end - cell->count : 0;
        for (size_t line = first; line < MIN(end, cell->count); line++) {
            box_place(&box, cell->strips[line].box, x,
                      padding + (double)(line + drop - first) * line_height);
        }
        x += grid->columns[column].width + grid->gap;
    }
    return box;
}

static void add_rule(Box *box, const TableGrid *grid, double y, bool heavy)
{
    double thickness = heavy ? RULE_WIDTH : HAIRLINE;
    box_add_rectangle(box, grid->frame.document, heavy ? PDF_ACCENT : PDF_RULE,
                      (cairo_rectangle_t){0, y - thickness / 2, box->width, thickness});
}

/* One strip, unless the row is so tall that pages must be able to divide it. Returns how many lines
 * of text it has. */
static size_t add_row(Galley *rows, const TableGrid *grid, Galley *cells, size_t row)
{
    const DocumentTable *table = grid->table;
    Frame frame = frame_within(&grid->frame, "TR");
    size_t line_count = 0;
    for (size_t column = 0; column < table->column_count; column++) {
        cells[column] = grid_cell_lines(grid, &frame, row, column);
        line_count = MAX(line_count, cells[column].count);
    }
    size_t most_lines = (size_t)(frame.page_height / 4 / (frame.style.size * frame.style.leading));
    bool header = table_row_is_header(table, row) && line_count <= most_lines;
    for (size_t first = 0; first < line_count; first += most_lines) {
        size_t end = MIN(first + most_lines, line_count);
        Box box = row_box(grid, cells, first, end, header);
        if (row == 0 && first == 0 && !header) {
            add_rule(&box, grid, 0, false);
        }
        bool is_continued = end == line_count && table_row_continues(table, row + 1);
        if (is_continued) {
            box.height -= CELL_PADDING * frame.style.size;
        } else if (end == line_count) {
            add_rule(&box, grid, box.height, header);
        }
        galley_add(rows, frame.document, box)->bond = is_continued ? BOND_FIRM : BOND_NONE;
    }
    return line_count;
}

static void repeat_header(Galley *rows, Document *document)
{
    Box *header = document_allocate(document, 1, sizeof *header);
    *header = rows->strips[0].box;
    for (size_t i = 1; i < rows->count; i++) {
        rows->strips[i].header = header;
    }
}

/* At least two rows stay with the header, and two go to the last page. A long group is freed. */
static void bond_rows(Galley *rows)
{
    size_t grouped = 0;
    for (size_t i = 0; i + 1 < rows->count; i++) {
        Strip *row = &rows->strips[i];
        grouped = row->bond == BOND_FIRM ? grouped + 1 : 0;
        bool in_short_group = grouped > 0 && grouped < ROWS_KEPT_WHOLE;
        bool is_at_an_end = i < 2 || i + 2 == rows->count;
        row->bond = in_short_group || is_at_an_end ? BOND_FIRM : BOND_NONE;
    }
}

static void keep_if_short(Galley *rows, const Frame *frame, size_t body_lines)
{
    if (rows->count > ROWS_KEPT_WHOLE || galley_height(rows) >= frame->page_height / 3) {
        return;
    }
    if (body_lines >= LINES_WORTH_DIVIDING) {
        galley_keep_loosely(rows);
    } else {
        galley_keep_whole(rows);
    }
}

void layout_table(Galley *galley, const Frame *frame, const Block *block)
{
    Document *document = frame->document;
    const DocumentTable *table = &block->table;
    if (block->label != NULL) {
        Galley caption = layout_caption(frame, block);
        layout_anchor(&caption, frame, block);
        galley_keep(&caption, 0);
        galley_append(galley, document, &caption);
        galley_space(galley, 0.6 * frame->gap);
    }
    TableGrid grid = grid_new(frame, table);

    Galley rows = {0};
    Galley *cells = document_allocate(document, table->column_count, sizeof *cells);
    if (table->has_header) {
        add_row(&rows, &grid, cells, 0);
    }
    bool has_short_header = rows.count == 1;
    size_t body_lines = 0;
    for (size_t row = table_first_body_row(table); row < table->row_count; row++) {
        body_lines += add_row(&rows, &grid, cells, row);
    }
    galley_scale(&rows, grid.zoom);
    if (has_short_header) {
        repeat_header(&rows, document);
    }
    bond_rows(&rows);
    keep_if_short(&rows, &grid.frame, body_lines);
    galley_append(galley, document, &rows);
}

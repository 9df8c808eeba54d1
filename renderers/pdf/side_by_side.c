/* Facts, signatures and columns. */
#include <math.h>

#include "renderers/pdf/columns.h"
#include "renderers/pdf/layout.h"

#define COLUMN_GAP 16.0
#define SIGNING_ROOM 20.0

enum {
    MOST_FIELDS_IN_A_ROW = 6
};

static Frame field_frame(const Frame *frame, size_t row)
{
    Frame inside = frame_within(frame, "P");
    inside.style.leading = TIGHT_LEADING;
    if (row == 0) {
        inside.style.size *= 0.82;
        inside.style.colour = PDF_MUTED;
    }
    return inside;
}

static Galley field_lines(const Frame *frame, const DocumentTable *table, size_t column)
{
    Galley lines = {0};
    for (size_t row = 0; row < table->row_count; row++) {
        Frame inside = field_frame(frame, row);
        Galley cell = frame_text(&inside, table_cell_at(table, row, column)->text);
        galley_append(&lines, frame->document, &cell);
        galley_space(&lines, 1);
    }
    return lines;
}

/* Facts take the room that they need, and signatures share it equally. */
static Column measure_field(const Frame *frame, const Block *block, size_t column)
{
    Column measured = {0};
    for (size_t row = 0; row < block->table.row_count && block->kind == BLOCK_FACTS; row++) {
        Text text = table_cell_at(&block->table, row, column)->text;
        Paragraph paragraph = paragraph_new(frame->typesetter, text, field_frame(frame, row).style);
        measured.body = fmax(measured.body, paragraph_width(&paragraph));
    }
    return measured;
}

static void share_fields(double *widths, const Frame *frame, const Block *block, size_t first,
                         size_t count)
{
    Column columns[MOST_FIELDS_IN_A_ROW] = {0};
    for (size_t i = 0; i < count; i++) {
        columns[i] = measure_field(frame, block, first + i);
    }
    double spare = frame->width - (double)(count - 1) * COLUMN_GAP;
    columns_fit(columns, count, spare);
    for (size_t i = 0; i < count; i++) {
        spare -= columns[i].width;
    }
    for (size_t i = 0; i < count; i++) {
        widths[i] = columns[i].width + spare / (double)count;
    }
}

static void add_stacked(Galley *galley, const Frame *frame, const Galley *parts, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        galley_append(galley, frame->document, &parts[i]);
        galley_space(galley, frame->gap);
    }
}

/* False, with nothing added, if a part is too long to be kept on one page. */
static bool add_side_by_side(Galley *galley, const Frame *frame, const Galley *parts,
                             const double *widths, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (!frame_can_bind(frame, &parts[i])) {
            return false;
        }
    }
    Box row = {0};
    double x = 0;
    for (size_t i = 0; i < count; i++) {
        box_place(&row, galley_bind(&parts[i]), x, 0);
        x += widths[i] + COLUMN_GAP;
    }
    galley_add(galley, frame->document, row);
    return true;
}

static void add_field_row(Galley *galley, const Frame *frame, const Block *block, size_t first,
                          size_t count)
{
    Galley fields[MOST_FIELDS_IN_A_ROW] = {0};
    double widths[MOST_FIELDS_IN_A_ROW] = {0};
    share_fields(widths, frame, block, first, count);
    double tallest = 0;
    for (size_t i = 0; i < count; i++) {
        Frame inside = *frame;
        inside.width = widths[i];
        fields[i] = field_lines(&inside, &block->table, first + i);
        tallest = fmax(tallest, galley_height(&fields[i]));
    }
    for (size_t i = 0; i < count && block->kind == BLOCK_SIGNATURES; i++) {
        Frame inside = *frame;
        inside.width = widths[i];
        galley_space(&fields[i], tallest - galley_height(&fields[i]) + SIGNING_ROOM);
        frame_add_rule(&fields[i], &inside, PDF_MUTED, HAIRLINE);
    }
    if (!add_side_by_side(galley, frame, fields, widths, count)) {
        add_stacked(galley, frame, fields, count);
    }
}

void layout_fields(Galley *galley, const Frame *frame, const Block *block)
{
    const double padding = 5;
    Frame inside = frame_within(frame, "Div");
    bool is_ruled = block->kind == BLOCK_FACTS;
    if (is_ruled) {
        frame_add_rule(galley, frame, PDF_ACCENT, RULE_WIDTH);
        galley_keep(galley, galley->count - 1);
    }
    galley_space(galley, is_ruled ? 0 : 2.8 * frame->gap);
    size_t start = galley->count;
    size_t count = block->table.column_count;
    size_t rows = (count + MOST_FIELDS_IN_A_ROW - 1) / MOST_FIELDS_IN_A_ROW;
    size_t in_a_row = (count + rows - 1) / rows;
    for (size_t first = 0; first < count; first += in_a_row) {
        galley_space(galley, padding);
        add_field_row(galley, &inside, block, first, MIN(in_a_row, count - first));
    }
    galley->strips[start].sinks = block->kind == BLOCK_SIGNATURES;
    if (is_ruled) {
        galley_keep(galley, galley->count - 1);
        galley_space(galley, padding);
        frame_add_rule(galley, frame, PDF_RULE, HAIRLINE);
    }
}

void layout_columns(Galley *galley, const Frame *frame, const Block *block)
{
    size_t count = 0;
    for (const Block *column = block->children; column != NULL; column = column->next) {
        count++;
    }

    Galley *columns = document_allocate(frame->document, count, sizeof *columns);
    double *widths = document_allocate(frame->document, count, sizeof *widths);
    size_t i = 0;
    for (const Block *column = block->children; column != NULL; column = column->next, i++) {
        Frame inside = frame_within(frame, "Div");
        widths[i] = (frame->width + COLUMN_GAP) / (double)count - COLUMN_GAP;
        inside.width = widths[i];
        layout_blocks(&columns[i], &inside, column->children);
    }
    if (!add_side_by_side(galley, frame, columns, widths, count)) {
        layout_blocks(galley, frame, block->children);
    }
}

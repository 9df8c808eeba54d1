#include "renderers/tree/table.h"

#include <string.h>

#include "renderers/tree/tree.h"

#define DIGITS "0123456789"

/* Longer cells are prose, which may have to wrap. */
enum {
    LONGEST_NUMBER = 28,
    MOST_RAGGED = 4, /* characters by which the ends of a column's numbers may differ */
};

DocumentCell *table_cell_at(const DocumentTable *table, size_t row, size_t column)
{
    return &table->cells[row * table->column_count + column];
}

bool table_row_is_header(const DocumentTable *table, size_t row)
{
    return table->has_header && row == 0;
}

bool table_column_holds_keys(const DocumentTable *table, size_t column)
{
    return !table->has_header && column == 0 && table->column_count > 1;
}

size_t table_first_body_row(const DocumentTable *table)
{
    return table->has_header ? 1 : 0;
}

bool table_cell_heads(const DocumentTable *table, size_t row, size_t column)
{
    return table_row_is_header(table, row) || table_column_holds_keys(table, column);
}

bool table_row_continues(const DocumentTable *table, size_t row)
{
    return row > table_first_body_row(table) && row < table->row_count &&
           table_cell_at(table, row, 0)->text.count == 0;
}

static bool starts_digit_group(const char *text, const char *decimal_mark)
{
    bool is_decimal = *text == (*decimal_mark != '\0' ? *decimal_mark : '.');
    return !is_decimal && starts_with_one_of(text, ",.' \u00A0\u2009\u202F") &&
           strspn(g_utf8_next_char(text), DIGITS) == 3;
}

static size_t find_units_end(const char *text, const char *decimal_mark)
{
    const char *end = text;
    while (starts_with_one_of(end, "+-−±<>≤≥≈( \u00A0\u2009\u202F")) {
        end = g_utf8_next_char(end);
    }
    if (!g_ascii_isdigit(*end)) {
        return 0;
    }

    end += strspn(end, DIGITS);
    while (starts_digit_group(end, decimal_mark)) {
        end = g_utf8_next_char(end) + 3;
    }
    return (size_t)(end - text);
}

static size_t cell_units_end(const DocumentCell *cell, Document *document)
{
    const char *plain = text_plain(document, cell->text);
    if (cell->text.count == 0 || g_utf8_strlen(plain, -1) > LONGEST_NUMBER) {
        return 0;
    }

    const Run *first = &cell->text.runs[0];
    bool is_decorated = first->style.status != STATUS_NONE || first->style.link != NULL;
    return is_decorated ? 0 : find_units_end(first->characters, document->settings.decimal_mark);
}

/* What follows the number, without its digits: " kN", or " × ". */
static const char *unit_of(const DocumentCell *cell, Document *document)
{
    GString *unit = g_string_new("");
    const char *rest = text_plain(document, cell->text) + cell->units_end;
    for (const char *at = rest; *at != '\0'; at = g_utf8_next_char(at)) {
        if (!starts_with_one_of(at, DIGITS ".,⁰¹²³⁴⁵⁶⁷⁸⁹⁻−")) {
            g_string_append_unichar(unit, g_utf8_get_char(at));
        }
    }
    return document_keep(document, unit).data;
}

/* Unlike quantities or sizes look ragged on their decimal marks, and stray from under their header,
 * so they line up on their ends. */
static void align_column(DocumentTable *table, size_t column, Document *document)
{
    const char *shared_unit = NULL;
    bool is_mixed = false;
    long shortest_tail = LONGEST_NUMBER;
    long longest_tail = 0;
    for (size_t row = table_first_body_row(table); row < table->row_count; row++) {
        DocumentCell *cell = table_cell_at(table, row, column);
        cell->units_end = cell_units_end(cell, document);
        if (cell->units_end == 0) {
            continue;
        }
        const char *unit = unit_of(cell, document);
        is_mixed |= shared_unit != NULL && strcmp(unit, shared_unit) != 0;
        shared_unit = unit;
        const long tail = g_utf8_strlen(text_plain(document, cell->text) + cell->units_end, -1);
        shortest_tail = MIN(shortest_tail, tail);
        longest_tail = MAX(longest_tail, tail);
    }
    is_mixed |= longest_tail - shortest_tail > MOST_RAGGED;
    for (size_t row = 0; is_mixed && row < table->row_count; row++) {
        DocumentCell *cell = table_cell_at(table, row, column);
        if (cell->units_end > 0) {
            cell->units_end = strlen(text_plain(document, cell->text));
        }
    }
}

void table_align_numbers(DocumentTable *table, Document *document)
{
    for (size_t column = 0; column < table->column_count; column++) {
        if (table->alignments[column] == ALIGN_RIGHT) {
            align_column(table, column, document);
        }
    }
}

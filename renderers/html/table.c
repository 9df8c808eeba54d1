/* Tables, and the fields of facts and signatures. */
#include "renderers/html/html.h"

enum {
    MOST_STACKED_ROWS = 6
};

static const char *const alignment_attributes[] = {
    [ALIGN_LEFT] = "",
    [ALIGN_CENTRE] = " class=\"centre\"",
    [ALIGN_RIGHT] = " class=\"number\"",
};

/* CSS cannot line up decimal marks, so what follows the units gets one width in each column. */
static Text decimals_of(const DocumentCell *cell, Document *document)
{
    return text_slice(document, cell->text, cell->units_end, SIZE_MAX);
}

/* In tenths of a digit's width, erring on the wide side. */
static size_t character_width(const char *at, Script script)
{
    if (starts_with_one_of(at, ".,") || g_unichar_isspace(g_utf8_get_char(at))) {
        return 6;
    }
    if (script != SCRIPT_NONE) {
        return 8;
    }
    if (starts_with_one_of(at, "MWm%")) {
        return 16;
    }
    return g_ascii_isdigit(*at) ? 10 : 11;
}

static size_t estimate_width(Text text)
{
    size_t width = 0;
    for (size_t i = 0; i < text.count; i++) {
        const Run *run = &text.runs[i];
        for (const char *at = run->characters; *at != '\0'; at = g_utf8_next_char(at)) {
            width += character_width(at, run->style.script);
        }
    }
    return width;
}

/* Zero if the column's numbers line up unaided. */
static size_t decimals_width(const DocumentTable *table, size_t column, Document *document)
{
    size_t widest = 0;
    size_t narrowest = SIZE_MAX;
    for (size_t row = 0; row < table->row_count; row++) {
        const DocumentCell *cell = table_cell_at(table, row, column);
        if (cell->units_end > 0) {
            size_t width = estimate_width(decimals_of(cell, document));
            widest = MAX(widest, width);
            narrowest = MIN(narrowest, width);
        }
    }
    return widest > narrowest ? widest : 0;
}

static void write_content(GString *out, Document *document, const DocumentCell *cell, size_t width)
{
    if (cell->units_end == 0) {
        html_text(out, cell->text);
        return;
    }
    g_string_append(out, "<span class=\"whole\">");
    if (width == 0) {
        html_text(out, cell->text);
    } else {
        html_text(out, text_slice(document, cell->text, 0, cell->units_end));
        g_string_append_printf(out, "<span class=\"decimals\" style=\"min-width:%zu.%zuch\">",
                               width / 10, width % 10);
        html_text(out, decimals_of(cell, document));
        g_string_append(out, "</span>");
    }
    g_string_append(out, "</span>");
}

/* Its cells carry their headers, so that the style sheet can stack them on a phone. */
static bool is_short(const DocumentTable *table)
{
    return table->has_header && table->row_count <= MOST_STACKED_ROWS;
}

static const char *table_class(const DocumentTable *table)
{
    if (table_column_holds_keys(table, 0)) {
        return " class=\"keys\"";
    }
    return is_short(table) ? " class=\"short\"" : "";
}

static void write_row(GString *out, Document *document, const DocumentTable *table, size_t row,
                      const size_t *widths)
{
    g_string_append(out, table_row_continues(table, row + 1) ? "<tr class=\"continued\">" : "<tr>");
    for (size_t column = 0; column < table->column_count; column++) {
        const DocumentCell *cell = table_cell_at(table, row, column);
        bool heads = table_cell_heads(table, row, column) && cell->text.count > 0;
        if (heads) {
            g_string_append_printf(out, "<th scope=\"%s\"", table->has_header ? "col" : "row");
        } else {
            g_string_append(out, "<td");
        }
        if (is_short(table) && row > 0) {
            g_string_append(out, " data-header=\"");
            html_escape(out, text_plain(document, table_cell_at(table, 0, column)->text));
            g_string_append_c(out, '"');
        }
        g_string_append_printf(out, "%s>", alignment_attributes[table->alignments[column]]);
        write_content(out, document, cell, widths[column]);
        g_string_append(out, heads ? "</th>" : "</td>");
    }
    g_string_append(out, "</tr>\n");
}

void html_table(GString *out, Document *document, const Block *block)
{
    const DocumentTable *table = &block->table;
    size_t *widths = document_allocate(document, table->column_count, sizeof *widths);
    for (size_t column = 0; column < table->column_count; column++) {
        widths[column] = decimals_width(table, column, document);
    }

    /* The caption stays put while a wide table scrolls, by touch or by keyboard. */
    const char *named_by = "";
    if (block->label != NULL) {
        g_string_append_printf(out, "<p class=\"caption\" id=\"%s\">", block->id);
        html_text(out, block_labelled_text(document, block));
        g_string_append(out, "</p>\n");
        named_by = document_format(document, " aria-labelledby=\"%s\"", block->id);
    }
    g_string_append_printf(out, "<div class=\"scroll\" tabindex=\"0\"><table%s%s>\n", named_by,
                           table_class(table));
    if (table->has_header) {
        g_string_append(out, "<thead>");
        write_row(out, document, table, 0, widths);
        g_string_append(out, "</thead>");
    }
    g_string_append(out, "<tbody>\n");
    for (size_t row = table_first_body_row(table); row < table->row_count; row++) {
        write_row(out, document, table, row, widths);
    }
    g_string_append(out, "</tbody></table></div>\n");
}

void html_fields(GString *out, const Block *block)
{
    const DocumentTable *table = &block->table;
    g_string_append_printf(out, "<dl class=\"%s\">\n", block_name(block->kind));
    for (size_t column = 0; column < table->column_count; column++) {
        g_string_append(out, "<div>");
        for (size_t row = 0; row < table->row_count; row++) {
            g_string_append(out, row == 0 ? "<dt>" : "<dd>");
            html_text(out, table_cell_at(table, row, column)->text);
            g_string_append(out, row == 0 ? "</dt>" : "</dd>");
        }
        g_string_append(out, "</div>\n");
    }
    g_string_append(out, "</dl>\n");
}

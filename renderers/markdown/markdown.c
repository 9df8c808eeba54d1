/* Markdown as GitHub and GitLab show it. */
#include "renderers/markdown/markdown.h"

#include <string.h>

static const char *const alignment_rules[] = {
    [ALIGN_LEFT] = "---",
    [ALIGN_CENTRE] = ":-:",
    [ALIGN_RIGHT] = "--:",
};

static void write_blocks(GString *out, Document *document, const Block *first);

static void write_paragraph(GString *out, Text text)
{
    markdown_text(out, text);
    g_string_append(out, "\n\n");
}

static void write_setting(GString *out, Document *document, const char *characters, bool strong)
{
    if (*characters != '\0') {
        write_paragraph(out, text_of(document, characters, (RunStyle){.strong = strong}));
    }
}

/* A heading's or caption's text, which links can lead to. */
static void write_labelled(GString *out, Document *document, const Block *block)
{
    g_string_append_printf(out, "<a id=\"%s\"></a>", block->id);
    write_paragraph(out, block_labelled_text(document, block));
}

/* Puts `lead` before the first line of the content, and `indent` before the others. */
static void write_indented(GString *out, GString *taken, const char *lead, const char *indent)
{
    char **lines = g_strsplit(g_strchomp(taken->str), "\n", -1);
    if (lines[0] == NULL) {
        g_string_append_printf(out, "%.*s\n", (int)strcspn(lead, " "), lead);
    }
    for (size_t i = 0; lines[i] != NULL; i++) {
        const char *prefix = i == 0 ? lead : indent;
        size_t length = *lines[i] != '\0' ? strlen(prefix) : strcspn(prefix, " ");
        g_string_append_printf(out, "%.*s%s\n", (int)length, prefix, lines[i]);
    }
    g_strfreev(lines);
    g_string_free(taken, TRUE);
}

static void write_list(GString *out, Document *document, const Block *list)
{
    int number = list->list.start;
    for (const Block *item = list->children; item != NULL; item = item->next) {
        const char *marker =
            list->list.ordered ? document_format(document, "%d. ", number++) : "- ";
        GString *content = g_string_new("");
        write_blocks(content, document, item->children);
        write_indented(out, content, marker,
                       document_format(document, "%*s", (int)strlen(marker), ""));
    }
    g_string_append_c(out, '\n');
}

static void write_quote(GString *out, Document *document, const Block *block)
{
    GString *content = g_string_new("");
    const Block *rest = block->children;
    if (block->kind == BLOCK_VERDICT && rest->kind == BLOCK_PARAGRAPH) {
        Text headline = text_copy(document, rest->text);
        for (size_t i = 0; i < headline.count; i++) {
            headline.runs[i].style.strong = true;
            headline.runs[i].style.status = block->status;
        }
        write_paragraph(content, headline);
        rest = rest->next;
    }
    write_blocks(content, document, rest);
    write_indented(out, content, "> ", "> ");
    g_string_append_c(out, '\n');
}

static void write_row(GString *out, const DocumentTable *table, size_t row)
{
    for (size_t column = 0; column < table->column_count; column++) {
        g_string_append(out, "| ");
        markdown_text(out, table_cell_at(table, row, column)->text);
        g_string_append_c(out, ' ');
    }
    g_string_append(out, "|\n");
}

static void write_table(GString *out, Document *document, const Block *block)
{
    const DocumentTable *table = &block->table;
    if (block->label != NULL) {
        write_labelled(out, document, block);
    }
    if (table->has_header) {
        write_row(out, table, 0);
    } else {
        for (size_t column = 0; column < table->column_count; column++) {
            g_string_append(out, "| ");
        }
        g_string_append(out, "|\n");
    }
    for (size_t column = 0; column < table->column_count; column++) {
        g_string_append_printf(out, "|%s", alignment_rules[table->alignments[column]]);
    }
    g_string_append(out, "|\n");
    for (size_t row = table_first_body_row(table); row < table->row_count; row++) {
        write_row(out, table, row);
    }
    g_string_append_c(out, '\n');
}

static void write_figure(GString *out, Document *document, const Block *block)
{
    g_string_append(out, "![");
    markdown_text(out, text_unstyled(document, block->figure.description));
    g_string_append_printf(out, "](%s)\n\n", block->figure.picture->path);
    write_labelled(out, document, block);
}

static void write_code(GString *out, const char *code)
{
    markdown_fence(out, code, 3);
    g_string_append_printf(out, "\n%s\n", code);
    markdown_fence(out, code, 3);
    g_string_append(out, "\n\n");
}

static void write_formula(GString *out, const Formula *formula)
{
    for (size_t i = 0; i < formula->count; i++) {
        markdown_formula_line(out, &formula->lines[i]);
        g_string_append(out, i + 1 < formula->count ? "\\\n" : "\n\n");
    }
}

static void write_contents(GString *out, Document *document)
{
    write_setting(out, document, document->settings.labels.contents, true);
    for (size_t i = 0; i < document->sections->len; i++) {
        const Block *section = g_ptr_array_index(document->sections, i);
        g_string_append(out, section->level == 2 ? "- [" : "  - [");
        markdown_text(out, text_without_links(document, block_labelled_text(document, section)));
        g_string_append_printf(out, "](#%s)\n", section->id);
    }
    g_string_append_c(out, '\n');
}

static void write_block(GString *out, Document *document, const Block *block)
{
    switch (block->kind) {
    case BLOCK_PARAGRAPH:
        write_paragraph(out, block->text);
        break;
    case BLOCK_HEADING:
        g_string_append_printf(out, "%.*s ", block->level, "######");
        write_labelled(out, document, block);
        break;
    case BLOCK_CODE:
        write_code(out, text_plain(document, block->text));
        break;
    case BLOCK_RULE:
        g_string_append(out, "---\n\n");
        break;
    case BLOCK_LIST:
        write_list(out, document, block);
        break;
    case BLOCK_TABLE:
    case BLOCK_FACTS:
    case BLOCK_SIGNATURES:
        write_table(out, document, block);
        break;
    case BLOCK_FIGURE:
        write_figure(out, document, block);
        break;
    case BLOCK_FORMULA:
        write_formula(out, &block->formula);
        break;
    case BLOCK_CONTENTS:
        write_contents(out, document);
        break;
    case BLOCK_VERDICT:
    case BLOCK_NOTE:
        write_quote(out, document, block);
        break;
    default:
        write_blocks(out, document, block->children);
    }
}

static void write_blocks(GString *out, Document *document, const Block *first)
{
    for (const Block *block = first; block != NULL; block = block->next) {
        write_block(out, document, block);
    }
}

Bytes document_markdown(Document *document)
{
    GString *out = g_string_new("");
    write_setting(out, document, document->settings.notice, true);
    write_blocks(out, document, document->blocks);
    if (out->len > 0) {
        g_string_truncate(out, out->len - 1);
    }
    return document_keep(document, out);
}

#include "renderers/tree/leaves.h"

#include <string.h>

#include <cmark-gfm-core-extensions.h>

#include "renderers/tree/inlines.h"
#include "renderers/tree/source.h"

#define ID_CHARACTERS G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "-_"

static const char *restore(Document *document, const char *source, SourceKind kind)
{
    return source_restore(document, source, strlen(source), kind);
}

/* Takes a closing {#id} off the node. It is sought in the source, so a value cannot supply one. */
static const char *take_id(Document *document, cmark_node *node)
{
    cmark_node *last = cmark_node_last_child(node);
    if (last == NULL || cmark_node_get_type(last) != CMARK_NODE_TEXT) {
        return NULL;
    }

    const char *literal = cmark_node_get_literal(last);
    const char *opening = g_strrstr(literal, "{#");
    if (opening == NULL || !g_str_has_suffix(opening, "}")) {
        return NULL;
    }

    const char *id =
        source_restore(document, opening + 2, strlen(opening) - strlen("{#}"), SOURCE_PROSE);
    if (*id == '\0' || id[strspn(id, ID_CHARACTERS)] != '\0') {
        return NULL;
    }

    cmark_node_set_literal(last, document_copy(document, literal, (size_t)(opening - literal)));
    return id;
}

/* Drops `skipped` bytes from the start, then the white space at both ends. */
static Text trim(Document *document, Text text, size_t skipped)
{
    const char *plain = text_plain(document, text);
    size_t start = skipped + strspn(plain + skipped, " \n");
    size_t end = strlen(plain);
    while (end > start && g_ascii_isspace(plain[end - 1])) {
        end--;
    }

    /* The space beside a reference or a mark that has no text yet is not at an end. */
    if (text.count > 0 && *text.runs[0].characters == '\0') {
        start = 0;
    }
    if (text.count > 0 && *text.runs[text.count - 1].characters == '\0') {
        end = strlen(plain);
    }
    return start == 0 && end == strlen(plain) ? text : text_slice(document, text, start, end);
}

static Text read_trimmed(Document *document, cmark_node *first, size_t line)
{
    return trim(document, inlines_read(document, first, line), 0);
}

static Picture *find_picture(Document *document, const char *name, size_t line)
{
    Picture *picture = g_hash_table_lookup(document->pictures, name);
    if (picture != NULL) {
        return picture;
    }

    if (g_str_has_prefix(name, "chart:")) {
        document_error(document, line, "there is no chart '%s'; check its name",
                       name + strlen("chart:"));
        return NULL;
    }
    if (g_uri_peek_scheme(name) != NULL || g_str_has_prefix(name, "//")) {
        document_error(
            document, line,
            "the image '%.80s' is not a local file; save it as a PNG or JPEG and name that", name);
        return NULL;
    }
    document_error(document, line, "there is no image '%s'; check its name", name);
    return NULL;
}

static void read_figure(Block *block, Document *document, cmark_node *node)
{
    cmark_node *image = cmark_node_first_child(node);
    const char *name = restore(document, cmark_node_get_url(image), SOURCE_PROSE);
    Picture *picture = find_picture(document, name, block->line);
    if (picture != NULL && !g_ptr_array_find(document->shown, picture, NULL)) {
        g_ptr_array_add(document->shown, picture);
    }

    block->kind = BLOCK_FIGURE;
    block->id = take_id(document, node);
    Text description = read_trimmed(document, cmark_node_first_child(image), block->line);
    Text caption = read_trimmed(document, cmark_node_next(image), block->line);
    block->text = caption.count > 0 ? caption : description;
    block->figure.picture = picture;
    block->figure.description = text_plain(document, description.count > 0 ? description : caption);
}

void leaf_read_paragraph(Block *block, Document *document, cmark_node *node)
{
    cmark_node *first = cmark_node_first_child(node);
    if (first != NULL && cmark_node_get_type(first) == CMARK_NODE_IMAGE) {
        read_figure(block, document, node);
    } else {
        block->text = read_trimmed(document, first, block->line);
    }
}

void leaf_read_heading(Block *block, Document *document, cmark_node *node)
{
    block->kind = BLOCK_HEADING;
    block->level = cmark_node_get_heading_level(node);
    block->id = take_id(document, node);
    block->text = read_trimmed(document, cmark_node_first_child(node), block->line);
}

void leaf_read_code(Block *block, Document *document, cmark_node *node)
{
    const char *literal = cmark_node_get_literal(node);
    if (strcmp(cmark_node_get_fence_info(node), "formula") == 0) {
        block->kind = BLOCK_FORMULA;
        block->formula = formula_read(document, literal, block->line + 1);
        return;
    }
    size_t length = strlen(literal) - (g_str_has_suffix(literal, "\n") ? 1 : 0);
    block->kind = BLOCK_CODE;
    block->text =
        text_unstyled(document, source_restore(document, literal, length, SOURCE_CODE_BLOCK));
}

void leaf_read_comment(Block *block, Document *document, cmark_node *node)
{
    const char *end = strstr(cmark_node_get_literal(node), "-->");
    if (end == NULL) {
        document_error(document, block->line, "a comment is never closed; end it with -->");
        return;
    }
    const char *rest = restore(document, end + strlen("-->"), SOURCE_PROSE);
    block->text = trim(document, text_unstyled(document, rest), 0);
}

bool leaf_is_table(cmark_node *node)
{
    return node != NULL && strcmp(cmark_node_get_type_string(node), "table") == 0;
}

bool leaf_is_caption(cmark_node *node)
{
    cmark_node *first = cmark_node_first_child(node);
    return cmark_node_get_type(node) == CMARK_NODE_PARAGRAPH && first != NULL &&
           cmark_node_get_type(first) == CMARK_NODE_TEXT &&
           g_str_has_prefix(cmark_node_get_literal(first), ": ") &&
           leaf_is_table(cmark_node_next(node));
}

static Alignment alignment_of(uint8_t letter)
{
    if (letter == 'r') {
        return ALIGN_RIGHT;
    }
    return letter == 'c' ? ALIGN_CENTRE : ALIGN_LEFT;
}

/* Returns whether any cell holds something. */
static bool read_row(DocumentTable *table, Document *document, cmark_node *row)
{
    bool has_content = false;
    size_t line = (size_t)cmark_node_get_start_line(row);
    cmark_node *cell = cmark_node_first_child(row);
    for (size_t column = 0; cell != NULL && column < table->column_count; column++) {
        Text text = read_trimmed(document, cmark_node_first_child(cell), line);
        table_cell_at(table, table->row_count, column)->text = text;
        has_content |= text.count > 0;
        cell = cmark_node_next(cell);
    }
    return has_content;
}

void leaf_read_table(Block *block, Document *document, cmark_node *node, cmark_node *caption)
{
    block->kind = BLOCK_TABLE;
    if (caption != NULL) {
        block->id = take_id(document, caption);
        Text text = inlines_read(document, cmark_node_first_child(caption), block->line);
        block->text = trim(document, text, strlen(":"));
    }
    cmark_node *header = cmark_node_first_child(node);
    size_t rows = 0;
    for (cmark_node *row = header; row != NULL; row = cmark_node_next(row)) {
        rows++;
    }

    DocumentTable *table = &block->table;
    table->column_count = cmark_gfm_extensions_get_table_columns(node);
    table->cells = document_allocate(document, rows * table->column_count, sizeof(DocumentCell));
    table->alignments = document_allocate(document, table->column_count, sizeof(Alignment));
    for (size_t i = 0; i < table->column_count; i++) {
        table->alignments[i] = alignment_of(cmark_gfm_extensions_get_table_alignments(node)[i]);
    }

    table->has_header = read_row(table, document, header);
    table->row_count = table_first_body_row(table);
    for (cmark_node *row = cmark_node_next(header); row != NULL; row = cmark_node_next(row)) {
        read_row(table, document, row);
        table->row_count++;
    }
    table_align_numbers(table, document);
}

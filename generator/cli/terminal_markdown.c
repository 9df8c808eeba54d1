#include "generator/cli/terminal_markdown.h"

#include <string.h>

#include <cmark-gfm-core-extensions.h>
#include <glib.h>

#include "generator/cli/grid.h"
#include "generator/cli/terminal.h"
#include "generator/support/buffer.h"
#include "generator/support/text.h"
#include "renderers/markdown/autolink.h"

enum {
    INDENT = 2,
};

static Tone tone_of(cmark_node *node)
{
    if (cmark_node_get_type(node) == CMARK_NODE_STRONG ||
        cmark_node_get_type(node) == CMARK_NODE_HEADING) {
        return TONE_STRONG;
    }
    const char *url = cmark_node_get_url(node);
    if (g_strcmp0(url, "status:good") == 0) {
        return TONE_GOOD;
    }
    if (g_strcmp0(url, "status:bad") == 0) {
        return TONE_BAD;
    }
    return g_strcmp0(url, "status:open") == 0 ? TONE_DOUBTFUL : TONE_PLAIN;
}

static const char *text_of(Arena *arena, cmark_node *node)
{
    if (cmark_node_get_type(node) == CMARK_NODE_SOFTBREAK) {
        return " ";
    }
    if (cmark_node_get_literal(node) != NULL) {
        GString *literal = g_string_new(cmark_node_get_literal(node));
        g_string_replace(literal, WORD_JOINER, "", 0);
        return text_printable(arena, buffer_finish(arena, literal).data);
    }
    GString *text = g_string_new(NULL);
    for (cmark_node *child = cmark_node_first_child(node); child != NULL;
         child = cmark_node_next(child)) {
        g_string_append(text, text_of(arena, child));
    }
    return terminal_toned(arena, tone_of(node), buffer_finish(arena, text).data);
}

static void print_table(Arena *arena, cmark_node *table, size_t indent)
{
    const size_t column_count = cmark_gfm_extensions_get_table_columns(table);
    char *alignment = ARENA_NEW(arena, char, column_count + 1);
    for (size_t i = 0; i < column_count; i++) {
        alignment[i] = cmark_gfm_extensions_get_table_alignments(table)[i] == 'r' ? 'r' : 'l';
    }
    TextGrid grid = {.arena = arena, .alignment = alignment};
    for (cmark_node *row = cmark_node_first_child(table); row != NULL; row = cmark_node_next(row)) {
        const Tone tone = row == cmark_node_first_child(table) ? TONE_FAINT : TONE_PLAIN;
        for (cmark_node *cell = cmark_node_first_child(row); cell != NULL;
             cell = cmark_node_next(cell)) {
            GRID_ADD(&grid, terminal_toned(arena, tone, text_of(arena, cell)));
        }
    }
    grid_print(&grid, indent);
}

static void print_block(Arena *arena, cmark_node *block, size_t indent)
{
    if (strcmp(cmark_node_get_type_string(block), "table") == 0) {
        print_table(arena, block, indent);
    } else if (cmark_node_get_type(block) == CMARK_NODE_LIST) {
        for (cmark_node *item = cmark_node_first_child(block); item != NULL;
             item = cmark_node_next(item)) {
            printf("%*s- ", (int)indent, "");
            terminal_wrap(stdout, text_of(arena, item), indent + strlen("- "));
        }
    } else {
        printf("%*s", (int)indent, "");
        terminal_wrap(stdout, text_of(arena, block), indent);
    }
}

void terminal_markdown_print(Arena *arena, Bytes markdown)
{
    cmark_gfm_core_extensions_ensure_registered();
    cmark_parser *parser = cmark_parser_new(CMARK_OPT_DEFAULT);
    cmark_parser_attach_syntax_extension(parser, cmark_find_syntax_extension("table"));
    cmark_parser_feed(parser, markdown.data, markdown.length);
    cmark_node *document = cmark_parser_finish(parser);

    size_t indent = 0;
    for (cmark_node *block = cmark_node_first_child(document); block != NULL;
         block = cmark_node_next(block)) {
        cmark_node *previous = cmark_node_previous(block);
        if (previous != NULL && cmark_node_get_heading_level(previous) < 2) {
            putchar('\n');
        }
        const bool is_heading = cmark_node_get_type(block) == CMARK_NODE_HEADING;
        print_block(arena, block, is_heading ? 0 : indent);
        indent = is_heading ? INDENT : indent;
    }
    cmark_node_free(document);
    cmark_parser_free(parser);
}

/* cmark's tree into ours, with the blocks that ":::" lines enclose. */
#include <string.h>

#include <cmark-gfm-core-extensions.h>

#include "renderers/tree/leaves.h"
#include "renderers/tree/source.h"
#include "renderers/tree/tree.h"

enum {
    DEEPEST_NESTING = 16,
    MOST_SIDE_BY_SIDE = 4,
};

static const char *const block_names[] = {
    [BLOCK_CONTENTS] = "contents", [BLOCK_PAGE_BREAK] = "page-break",
    [BLOCK_PAGE] = "page",         [BLOCK_SUBTITLE] = "subtitle",
    [BLOCK_FACTS] = "facts",       [BLOCK_SIGNATURES] = "signatures",
    [BLOCK_VERDICT] = "verdict",   [BLOCK_COLUMNS] = "columns",
    [BLOCK_COLUMN] = "column",     [BLOCK_NOTE] = "note",
    [BLOCK_SMALL] = "small",       [BLOCK_CHAPTER] = "chapter",
};

/* A position among the children of one cmark node. */
typedef struct {
    Document *document;
    cmark_node *node;
} ParseCursor;

const char *block_name(BlockKind kind)
{
    return block_names[kind];
}

static cmark_node *advance(ParseCursor *cursor)
{
    cmark_node *node = cursor->node;
    cursor->node = cmark_node_next(node);
    return node;
}

/* What follows ":::" on the node's line, or NULL for any other node. */
static const char *block_line(Document *document, cmark_node *node)
{
    cmark_node *first = cmark_node_first_child(node);
    if (cmark_node_get_type(node) != CMARK_NODE_HEADING || first == NULL ||
        cmark_node_get_type(first) != CMARK_NODE_TEXT ||
        !g_str_has_prefix(cmark_node_get_literal(first), SOURCE_BLOCK_MARK)) {
        return NULL;
    }

    const char *words = cmark_node_get_literal(first) + strlen(SOURCE_BLOCK_MARK);
    words += strspn(words, ": ");
    return source_restore(document, words, strlen(words), SOURCE_PROSE);
}

static void name_block(Block *block, Document *document, const char *words)
{
    if (g_str_has_prefix(words, "verdict")) {
        words += strlen("verdict");
        block->kind = BLOCK_VERDICT;
        block->status = status_from_name(words + strspn(words, " "));
        if (block->status == STATUS_NONE) {
            document_error(document, block->line,
                           "the verdict has no status; follow it with good, bad or open");
        }
        return;
    }
    for (block->kind = BLOCK_CONTENTS; block->kind <= BLOCK_CHAPTER; block->kind++) {
        if (strcmp(words, block_names[block->kind]) == 0) {
            return;
        }
    }
    block->kind = BLOCK_NOTE;
    document_error(document, block->line,
                   "unknown block '%.40s'; use page, subtitle, facts, verdict, columns, column, "
                   "signatures, note, small, chapter, contents or page-break",
                   words);
}

static void take_table(Block *block, Document *document)
{
    const Block *child = block->children;
    if (child == NULL || child->next != NULL || child->kind != BLOCK_TABLE ||
        !child->table.has_header) {
        document_error(document, block->line,
                       "'::: %s' holds something else; give it one table, with a header",
                       block_name(block->kind));
        return;
    }
    block->table = child->table;
    block->children = NULL;
}

static void check_columns(const Block *block, Document *document)
{
    size_t count = 0;
    for (const Block *child = block->children; child != NULL; child = child->next) {
        if (child->kind != BLOCK_COLUMN || ++count > MOST_SIDE_BY_SIDE) {
            document_error(document, child->line,
                           "'::: columns' holds something else; give it up to %d '::: column'",
                           MOST_SIDE_BY_SIDE);
            return;
        }
    }
}

static Block *read_blocks(ParseCursor *cursor, const Block *opened, int depth);

static void read_named(Block *block, ParseCursor *cursor, const char *words, int depth)
{
    name_block(block, cursor->document, words);
    if (block->kind == BLOCK_CONTENTS || block->kind == BLOCK_PAGE_BREAK) {
        return;
    }
    if (block->kind == BLOCK_PAGE && depth > 0) {
        document_error(cursor->document, block->line,
                       "'::: page' is inside another block; close that one first");
    }

    block->children = read_blocks(cursor, block, depth + 1);
    if (block->kind == BLOCK_FACTS || block->kind == BLOCK_SIGNATURES) {
        take_table(block, cursor->document);
    }
    if (block->kind == BLOCK_COLUMNS) {
        check_columns(block, cursor->document);
    }
}

static void read_parent(Block *block, Document *document, cmark_node *node, int depth)
{
    cmark_node_type type = cmark_node_get_type(node);
    block->kind = type == CMARK_NODE_ITEM ? BLOCK_ITEM : BLOCK_NOTE;
    if (type == CMARK_NODE_LIST) {
        block->kind = BLOCK_LIST;
        block->list.ordered = cmark_node_get_list_type(node) == CMARK_ORDERED_LIST;
        block->list.start = cmark_node_get_list_start(node);
    }
    ParseCursor inside = {document, cmark_node_first_child(node)};
    block->children = read_blocks(&inside, NULL, depth + 1);
}

static void read_ordinary(Block *block, ParseCursor *cursor, cmark_node *node, int depth)
{
    Document *document = cursor->document;
    cmark_node_type type = cmark_node_get_type(node);
    if (leaf_is_caption(node)) {
        leaf_read_table(block, document, advance(cursor), node);
    } else if (leaf_is_table(node)) {
        leaf_read_table(block, document, node, NULL);
    } else if (type == CMARK_NODE_PARAGRAPH) {
        leaf_read_paragraph(block, document, node);
    } else if (type == CMARK_NODE_HEADING) {
        leaf_read_heading(block, document, node);
    } else if (type == CMARK_NODE_CODE_BLOCK) {
        leaf_read_code(block, document, node);
    } else if (type == CMARK_NODE_HTML_BLOCK) {
        leaf_read_comment(block, document, node);
    } else if (type == CMARK_NODE_THEMATIC_BREAK) {
        block->kind = BLOCK_RULE;
    } else {
        read_parent(block, document, node, depth);
    }
}

/* A template's conditions often leave a block with nothing in it. */
static bool is_empty(const Block *block)
{
    switch (block->kind) {
    case BLOCK_PARAGRAPH:
        return block->text.count == 0;
    case BLOCK_FORMULA:
        return block->formula.count == 0;
    case BLOCK_TABLE:
        return block->table.row_count == 0;
    case BLOCK_FACTS:
    case BLOCK_SIGNATURES:
        return false;
    default:
        return block->kind >= BLOCK_PAGE && block->children == NULL;
    }
}

/* Reads up to the ":::" that closes `opened` or, if that is NULL, to the last sibling. */
static Block *read_blocks(ParseCursor *cursor, const Block *opened, int depth)
{
    Document *document = cursor->document;
    Block *first = NULL;
    Block **tail = &first;
    while (cursor->node != NULL) {
        cmark_node *node = advance(cursor);
        size_t line = (size_t)cmark_node_get_start_line(node);
        if (depth > DEEPEST_NESTING) {
            document_error(document, line, "blocks are nested over %d deep; simplify them",
                           DEEPEST_NESTING);
            cursor->node = NULL;
            return NULL;
        }
        const char *words = block_line(document, node);
        bool closes = words != NULL && *words == '\0';
        if (closes && opened != NULL) {
            return first;
        }

        Block *block = document_allocate(document, 1, sizeof *block);
        block->line = line;
        if (closes) {
            document_error(document, line, "':::' closes no block; remove it");
        } else if (words != NULL) {
            read_named(block, cursor, words, depth);
        } else {
            read_ordinary(block, cursor, node, depth);
        }

        if (!is_empty(block)) {
            *tail = block;
            tail = &block->next;
        }
    }
    if (opened != NULL) {
        document_error(document, opened->line, "'::: %s' is never closed; end it with ':::'",
                       block_name(opened->kind));
    }
    return first;
}

static cmark_syntax_extension *table_extension(void)
{
    static GMutex registering;
    g_mutex_lock(&registering);
    cmark_gfm_core_extensions_ensure_registered();
    g_mutex_unlock(&registering);
    return cmark_find_syntax_extension("table");
}

bool document_parse(Document *document, const char *markdown)
{
    const char *source = source_prepare(document, markdown);
    if (source == NULL) {
        return false;
    }

    document->source = source;
    cmark_parser *parser = cmark_parser_new(CMARK_OPT_VALIDATE_UTF8);
    cmark_parser_attach_syntax_extension(parser, table_extension());
    cmark_parser_feed(parser, source, strlen(source));
    cmark_node *root = cmark_parser_finish(parser);

    ParseCursor cursor = {document, cmark_node_first_child(root)};
    document->blocks = read_blocks(&cursor, NULL, 0);
    cmark_node_free(root);
    cmark_parser_free(parser);

    if (!document->failed) {
        document_number(document);
    }
    return !document->failed;
}

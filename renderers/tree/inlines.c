#include "renderers/tree/inlines.h"

#include <string.h>

#include "renderers/tree/source.h"
#include "renderers/tree/tree.h"

enum {
    DEEPEST_NESTING = 16,
    LONGEST_TEXT = 50000, /* bytes; breaking a paragraph into lines takes quadratic time */
};

/* Scripts are paired after cmark has run, as they may enclose its nodes. */
typedef struct {
    Run run;
    char delimiter; /* '\0' for text */
    bool has_space; /* typed in the template, not within a value */
    bool is_spent;
} Piece;

typedef struct {
    Document *document;
    size_t line;
    bool in_formula;
    GArray *pieces;
} InlineReader;

static void add_run(InlineReader *reader, const char *characters, RunStyle style)
{
    Piece piece = {.run = {characters, style}, .has_space = strpbrk(characters, " \n") != NULL};
    g_array_append_val(reader->pieces, piece);
}

static void add_source(InlineReader *reader, const char *source, RunStyle style)
{
    while (*source != '\0') {
        size_t length = strcspn(source, reader->in_formula ? "^~*" : "^~");
        Piece piece = {.run.style = style, .has_space = memchr(source, ' ', length) != NULL};
        if (length == 0) {
            piece.delimiter = *source;
            length = 1;
        }
        piece.run.characters = source_restore(reader->document, source, length, SOURCE_PROSE);
        g_array_append_val(reader->pieces, piece);
        source += length;
    }
}

static void apply_delimiter(RunStyle *style, char delimiter)
{
    if (delimiter == '*') {
        style->emphasis = true;
    } else if (delimiter == '^') {
        style->script = SCRIPT_SUPER;
    } else {
        style->script = style->script == SCRIPT_SUPER ? SCRIPT_SUB_IN_SUPER : SCRIPT_SUB;
    }
}

static void pair_delimiter(InlineReader *reader, size_t opening)
{
    Piece *pieces = &g_array_index(reader->pieces, Piece, 0);
    char delimiter = pieces[opening].delimiter;
    size_t closing = opening + 1;
    for (; closing < reader->pieces->len && pieces[closing].delimiter != delimiter; closing++) {
        if (pieces[closing].has_space && !reader->in_formula) {
            return;
        }
    }
    if (closing == reader->pieces->len || closing == opening + 1) {
        return;
    }

    pieces[opening].is_spent = pieces[closing].is_spent = true;
    for (size_t i = opening + 1; i < closing; i++) {
        apply_delimiter(&pieces[i].run.style, delimiter);
    }
}

static Text join_pieces(InlineReader *reader)
{
    Document *document = reader->document;
    Text text = {document_allocate(document, reader->pieces->len, sizeof(Run)), 0};
    size_t length = 0;
    for (size_t i = 0; i < reader->pieces->len; i++) {
        const Piece *piece = &g_array_index(reader->pieces, Piece, i);
        if (piece->delimiter != '\0' && !piece->is_spent) {
            pair_delimiter(reader, i);
        }

        const RunStyle *style = &piece->run.style;
        bool is_link_or_mark = style->link != NULL || style->status != STATUS_NONE;
        bool shows = *piece->run.characters != '\0' || is_link_or_mark;
        if (shows && !piece->is_spent) {
            text.runs[text.count++] = piece->run;
        }
        length += strlen(piece->run.characters);
    }
    g_array_free(reader->pieces, TRUE);
    if (length > LONGEST_TEXT) {
        document_error(document, reader->line, "a paragraph is over %d bytes long; split it",
                       LONGEST_TEXT);
    }
    return text;
}

static bool is_safe_address(const char *address)
{
    static const char *const schemes[] = {"https://", "http://", "mailto:", "./"};
    for (size_t i = 0; i < G_N_ELEMENTS(schemes); i++) {
        if (g_ascii_strncasecmp(address, schemes[i], strlen(schemes[i])) == 0) {
            return true;
        }
    }
    return false;
}

/* What is left needs no escaping in a PDF attribute or a Markdown destination. */
static const char *encode_address(Document *document, const char *address)
{
    bool is_path = address[0] == '.';
    char *encoded = g_uri_escape_string(address, is_path ? "/" : ":/?#@!$&*+,;=%", FALSE);
    const char *kept = document_copy(document, encoded, strlen(encoded));
    g_free(encoded);
    return kept;
}

static void add_nodes(InlineReader *reader, cmark_node *first, RunStyle style, int depth);

static void add_link(InlineReader *reader, cmark_node *node, RunStyle style, int depth)
{
    const char *url = cmark_node_get_url(node);
    const char *address = source_restore(reader->document, url, strlen(url), SOURCE_PROSE);
    if (g_str_has_prefix(address, "status:")) {
        style.status = status_from_name(address + strlen("status:"));
        if (style.status == STATUS_NONE) {
            document_error(reader->document, reader->line,
                           "unknown mark '%s'; use status:good, status:bad or status:open",
                           address);
        }
    } else if (address[0] == '#') {
        style.link = address;
    } else if (is_safe_address(address)) {
        style.link = encode_address(reader->document, address);
    }

    cmark_node *content = cmark_node_first_child(node);
    if (content == NULL) {
        add_run(reader, "", style);
    } else if (g_strcmp0(cmark_node_get_literal(content), url) == 0) {
        add_run(reader, address, style);
    } else {
        add_nodes(reader, content, style, depth + 1);
    }
}

static void add_node(InlineReader *reader, cmark_node *node, RunStyle style, int depth)
{
    const char *literal = cmark_node_get_literal(node);
    cmark_node_type type = cmark_node_get_type(node);
    switch (type) {
    case CMARK_NODE_TEXT:
        add_source(reader, literal, style);
        break;
    case CMARK_NODE_SOFTBREAK:
    case CMARK_NODE_LINEBREAK:
        add_run(reader, type == CMARK_NODE_LINEBREAK ? "\n" : " ", style);
        reader->line++;
        break;
    case CMARK_NODE_CODE:
        style.code = true;
        add_run(reader, source_restore(reader->document, literal, strlen(literal), SOURCE_CODE),
                style);
        break;
    case CMARK_NODE_HTML_INLINE:
        if (!g_str_has_prefix(literal, "<!--")) {
            add_source(reader, literal, style);
        }
        break;
    case CMARK_NODE_LINK:
        add_link(reader, node, style, depth);
        break;
    case CMARK_NODE_IMAGE:
        document_error(reader->document, reader->line,
                       "an image stands within text; put a blank line before it");
        break;
    default:
        style.strong |= type == CMARK_NODE_STRONG;
        style.emphasis |= type == CMARK_NODE_EMPH;
        add_nodes(reader, cmark_node_first_child(node), style, depth + 1);
    }
}

static void add_nodes(InlineReader *reader, cmark_node *first, RunStyle style, int depth)
{
    if (depth > DEEPEST_NESTING) {
        document_error(reader->document, reader->line,
                       "emphasis is nested over %d deep; simplify it", DEEPEST_NESTING);
        return;
    }
    for (cmark_node *node = first; node != NULL; node = cmark_node_next(node)) {
        add_node(reader, node, style, depth);
    }
}

Text inlines_read(Document *document, cmark_node *first, size_t line)
{
    InlineReader reader = {document, line, false, g_array_new(FALSE, FALSE, sizeof(Piece))};
    add_nodes(&reader, first, (RunStyle){0}, 0);
    return join_pieces(&reader);
}

Text inlines_read_formula(Document *document, const char *source, size_t length)
{
    InlineReader reader = {document, 0, true, g_array_new(FALSE, FALSE, sizeof(Piece))};
    add_source(&reader, document_copy(document, source, length), (RunStyle){0});
    return join_pieces(&reader);
}

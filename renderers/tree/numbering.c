#include <string.h>

#include "renderers/tree/tree.h"

enum {
    DEEPEST_HEADING = 6,
};

/* The document, or a chapter. Each has ids of its own, so that chapters can share a template. */
typedef struct IdScope IdScope;
struct IdScope {
    const IdScope *outer;
    const Block *chapter; /* NULL for the document */
    int depth;
};

typedef struct {
    Document *document;
    GHashTable *targets; /* blocks by scoped_id, and the first of each id by that id alone */
    size_t section;
    size_t subsection;
    size_t figure;
    size_t table;
    size_t unnamed;
} Numbering;

const char *document_label(Document *document, const char *label, size_t n, size_t m)
{
    GString *text = g_string_new(label);
    g_string_replace(text, "{n}", document_format(document, "%zu", n), 0);
    g_string_replace(text, "{m}", document_format(document, "%zu", m), 0);
    return document_keep(document, text).data;
}

Text block_labelled_text(Document *document, const Block *block)
{
    if (block->label == NULL) {
        return block->text;
    }

    bool is_caption = block->kind != BLOCK_HEADING;
    const char *label = document_format(document, "%s%s", block->label, is_caption ? "." : "");
    Text lead = text_join(document, text_of(document, label, (RunStyle){.strong = is_caption}),
                          text_unstyled(document, " "));
    return text_join(document, lead, block->text);
}

static void number_heading(Block *block, Numbering *numbering)
{
    Document *document = numbering->document;
    if (block->level == 2) {
        numbering->subsection = 0;
        block->label = document_format(document, "%zu", ++numbering->section);
    } else if (block->level == 3 && numbering->section > 0) {
        block->label =
            document_format(document, "%zu.%zu", numbering->section, ++numbering->subsection);
    } else {
        return;
    }
    g_ptr_array_add(document->sections, block);
}

static const char *scoped_id(Document *document, const IdScope *scope, const char *id)
{
    return document_format(document, "%zu/%s", scope->chapter != NULL ? scope->chapter->line : 0,
                           id);
}

/* The ids made here hold a point, which those of authors cannot. */
static void register_target(Block *block, Numbering *numbering, const IdScope *scope)
{
    Document *document = numbering->document;
    if (block->id == NULL) {
        block->id = document_format(document, "at.%zu", ++numbering->unnamed);
    }
    const char *scoped = scoped_id(document, scope, block->id);
    const Block *earlier = g_hash_table_lookup(numbering->targets, scoped);
    if (earlier != NULL) {
        const char *message =
            document_format(document, "the id '%s' is used twice; rename one", block->id);
        document_add_problem(document,
                             (DocumentProblem){true, block->line, message, earlier->line});
        return;
    }
    g_hash_table_insert(numbering->targets, g_strdup(scoped), block);
    if (g_hash_table_contains(numbering->targets, block->id)) {
        block->id = document_format(document, "%s.%zu", block->id, ++numbering->unnamed);
    } else {
        g_hash_table_insert(numbering->targets, g_strdup(block->id), block);
    }
}

static IdScope scope_within(const IdScope *scope, const Block *chapter)
{
    return (IdScope){scope, chapter, scope->depth + 1};
}

/* A chapter's first block is its title, and its other headings go one level below that. */
static int level_in(const IdScope *scope, const Block *heading)
{
    const bool is_title = scope->chapter != NULL && scope->chapter->children == heading;
    return MIN(heading->level + scope->depth - (is_title ? 1 : 0), DEEPEST_HEADING);
}

static void number_blocks(Block *first, Numbering *numbering, const IdScope *scope,
                          bool is_top_level)
{
    Document *document = numbering->document;
    const DocumentLabels *labels = &document->settings.labels;
    for (Block *block = first; block != NULL; block = block->next) {
        if (block->kind == BLOCK_CHAPTER) {
            const IdScope inner = scope_within(scope, block);
            number_blocks(block->children, numbering, &inner, is_top_level);
            continue;
        }
        if (block->kind == BLOCK_HEADING && is_top_level) {
            block->level = level_in(scope, block);
            number_heading(block, numbering);
        } else if (block->kind == BLOCK_FIGURE) {
            block->label = document_label(document, labels->figure, ++numbering->figure, 0);
        } else if (block->kind == BLOCK_TABLE && block->text.count > 0) {
            block->label = document_label(document, labels->table, ++numbering->table, 0);
        }

        if (block->kind == BLOCK_HEADING || block->label != NULL) {
            register_target(block, numbering, scope);
        }
        number_blocks(block->children, numbering, scope, false);
    }
}

/* From the link's own chapter outwards, and then in any other. */
static const Block *find_target(const Numbering *numbering, const IdScope *scope, const char *id)
{
    for (; scope != NULL; scope = scope->outer) {
        const Block *target =
            g_hash_table_lookup(numbering->targets, scoped_id(numbering->document, scope, id));
        if (target != NULL) {
            return target;
        }
    }
    return g_hash_table_lookup(numbering->targets, id);
}

static const char *unbreakable(Document *document, const char *label)
{
    GString *text = g_string_new(label);
    g_string_replace(text, " ", "\u00A0", 0);
    return document_keep(document, text).data;
}

/* A block knows only its first line, and the link may be further down. */
static size_t line_of_link(Document *document, size_t first_line, const char *link)
{
    if (document->problems->len >= MOST_PROBLEMS) {
        return first_line;
    }
    const char *written = document_format(document, "(%s)", link);
    size_t number = 1;
    for (const char *line = document->source; *line != '\0'; number++) {
        const size_t length = strcspn(line, "\n");
        if (number >= first_line && g_strstr_len(line, (gssize)length, written) != NULL) {
            return number;
        }
        line += length + 1;
    }
    return first_line;
}

static void resolve_text(Text text, const Numbering *numbering, const IdScope *scope, size_t line)
{
    for (size_t i = 0; i < text.count; i++) {
        Run *run = &text.runs[i];
        const char *link = run->style.link;
        if (link == NULL || link[0] != '#') {
            continue;
        }

        const Block *target = find_target(numbering, scope, link + 1);
        if (target == NULL) {
            document_error(numbering->document, line_of_link(numbering->document, line, link),
                           "nothing has the id '%s'; end a heading or caption with {%s}", link + 1,
                           link);
            continue;
        }
        run->style.link = document_format(numbering->document, "#%s", target->id);
        if (*run->characters == '\0' && target->label != NULL) {
            run->characters = unbreakable(numbering->document, target->label);
        } else if (*run->characters == '\0') {
            run->characters = text_plain(numbering->document, target->text);
        }
    }
}

static void resolve_blocks(const Block *first, const Numbering *numbering, const IdScope *scope)
{
    for (const Block *block = first; block != NULL; block = block->next) {
        const IdScope inner = block->kind == BLOCK_CHAPTER ? scope_within(scope, block) : *scope;
        resolve_text(block->text, numbering, scope, block->line);
        resolve_blocks(block->children, numbering, &inner);
        if (block->kind != BLOCK_TABLE && block->kind != BLOCK_FACTS &&
            block->kind != BLOCK_SIGNATURES) {
            continue;
        }
        for (size_t i = 0; i < block->table.row_count * block->table.column_count; i++) {
            resolve_text(block->table.cells[i].text, numbering, scope, block->line);
        }
    }
}

static void dissolve_chapters(Block *first)
{
    for (Block *block = first; block != NULL; block = block->next) {
        if (block->kind == BLOCK_CHAPTER) {
            Block *last = block->children;
            while (last->next != NULL) {
                last = last->next;
            }
            last->next = block->next;
            *block =
                (Block){.kind = BLOCK_PAGE_BREAK, .line = block->line, .next = block->children};
        }
        dissolve_chapters(block->children);
    }
}

void document_number(Document *document)
{
    Numbering numbering = {
        .document = document,
        .targets = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
    };
    const IdScope whole = {0};
    number_blocks(document->blocks, &numbering, &whole, true);
    resolve_blocks(document->blocks, &numbering, &whole);
    dissolve_chapters(document->blocks);
    g_hash_table_destroy(numbering.targets);
}

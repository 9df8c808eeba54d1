/* Cuts a template into text and tags, then nests the blocks. */
#include <string.h>

#include <glib.h>

#include "generator/report/language/scanner.h"

typedef struct {
    Arena *arena;
    Diagnostics *diagnostics;
    const char *start;
    const char *end;
    const char *located; /* `location` is that of this byte */
    Location location;
    Tag *first; /* a flat list, until the blocks are nested */
    Tag *last;
} Parser;

static Location locate(Parser *parser, const char *position)
{
    for (; parser->located < position; parser->located++) {
        if (*parser->located == '\n') {
            parser->location.line++;
            parser->location.column = 1;
        } else if (((unsigned char)*parser->located & 0xC0U) != 0x80U) {
            parser->location.column++;
        }
    }
    return parser->location;
}

static Tag *append(Parser *parser, TagKind kind, const char *position)
{
    Tag *tag = ARENA_NEW(parser->arena, Tag, 1);
    *tag = (Tag){.kind = kind, .location = locate(parser, position)};
    *(parser->last != NULL ? &parser->last->next : &parser->first) = tag;
    parser->last = tag;
    return tag;
}

static void append_text(Parser *parser, const char *start, const char *end)
{
    if (start < end) {
        append(parser, TAG_TEXT, start)->text = (Bytes){start, (size_t)(end - start)};
    }
}

static const char *find(const Parser *parser, const char *from, const char *wanted)
{
    return memmem(from, (size_t)(parser->end - from), wanted, strlen(wanted));
}

/* Braces between quotation marks do not close a tag. NULL if nothing does. */
static const char *find_tag_end(const Parser *parser, const char *inside)
{
    if (inside < parser->end && *inside == '!') {
        const bool is_long = parser->end - inside >= 3 && memcmp(inside, "!--", 3) == 0;
        const char *closing = find(parser, inside, is_long ? "--}}" : "}}");
        return closing != NULL && is_long ? closing + 2 : closing;
    }
    const char *quote = NULL;
    for (const char *at = inside; at + 1 < parser->end; at++) {
        if (quote != NULL) {
            quote = *at == *quote ? NULL : quote;
        } else if (*at == '"' || *at == '\'') {
            quote = at;
        } else if (at[0] == at[1] && (*at == '}' || *at == '{')) {
            return *at == '}' ? at : NULL;
        }
    }
    return NULL;
}

static bool is_blank(char letter)
{
    return letter == ' ' || letter == '\t';
}

/* A tag that prints nothing itself, or prints whole lines, takes its line with it if it is alone
 * there. */
static bool stands_alone(const Parser *parser, TagKind kind, const char **before,
                         const char **after)
{
    const char *start = *before;
    const char *end = *after;
    while (start > parser->start && is_blank(start[-1])) {
        start--;
    }
    while (end < parser->end && is_blank(*end)) {
        end++;
    }
    if (kind == TAG_VALUE || kind == TAG_PHRASE || (start > parser->start && start[-1] != '\n') ||
        (end < parser->end && *end != '\n')) {
        return false;
    }
    *before = start;
    *after = end < parser->end ? end + 1 : end;
    return true;
}

/* French keyboards and word processors put no-break spaces where a tag needs plain ones. */
static const char *with_plain_spaces(Arena *arena, const char *start, const char *end)
{
    char *text = arena_copy(arena, start, (size_t)(end - start));
    for (char *letter = text; *letter != '\0'; letter++) {
        if (*letter == '"' || *letter == '\'') {
            char *closing = strchr(letter + 1, *letter);
            letter = closing != NULL ? closing : letter;
        } else if (strncmp(letter, "\u00A0", 2) == 0 || strncmp(letter, "\u202F", 3) == 0) {
            memset(letter, ' ', (size_t)(g_utf8_next_char(letter) - letter));
        }
    }
    return text;
}

static Tag read_tag(const Parser *parser, Location location, const char *start, const char *end)
{
    Tag tag = {.kind = TAG_COMMENT, .location = location};
    if (start < end && *start == '!') {
        return tag;
    }
    Scanner scanner = {.arena = parser->arena,
                       .diagnostics = parser->diagnostics,
                       .location = location,
                       .next = with_plain_spaces(parser->arena, start, end)};
    scanner_take_tag(&tag, &scanner);
    return tag;
}

/* Takes the text from `from` and the tag at `opening`; gives where the next text starts. */
static const char *cut_tag(Parser *parser, const char *from, const char *opening,
                           const char *closing)
{
    const char *inside = opening + 2;
    const bool trims_before = closing - inside >= 2 && inside[0] == '-' && inside[1] == ' ';
    inside += trims_before ? 1 : 0;
    const bool trims_after = closing - inside >= 2 && closing[-2] == ' ' && closing[-1] == '-';

    Tag *text = append(parser, TAG_TEXT, from);
    Tag tag = read_tag(parser, locate(parser, opening), inside, closing - (trims_after ? 1 : 0));

    const char *before = opening;
    const char *after = closing + 2;
    tag.stands_alone =
        !trims_before && !trims_after && stands_alone(parser, tag.kind, &before, &after);
    while (trims_before && before > from && g_ascii_isspace(before[-1])) {
        before--;
    }
    while (trims_after && after < parser->end && g_ascii_isspace(*after)) {
        after++;
    }

    text->text = (Bytes){from, before > from ? (size_t)(before - from) : 0};
    if (tag.kind != TAG_COMMENT) {
        *append(parser, tag.kind, opening) = tag;
    }
    return after;
}

static void cut(Parser *parser)
{
    const char *from = parser->start;
    const char *opening = NULL;
    while ((opening = find(parser, from, "{{")) != NULL) {
        const char *closing = find_tag_end(parser, opening + 2);
        if (closing == NULL) {
            diagnostics_error(parser->diagnostics, locate(parser, opening),
                              "this tag, or a quotation mark in it, is not closed; end it with }}, "
                              "or write {{\"{{\"}} to print two braces");
            return;
        }
        from = cut_tag(parser, from, opening, closing);
    }
    append_text(parser, from, parser->end);
}

static bool nest_block(Parser *parser, Tag *block, size_t depth);

/* Takes tags off the flat list, up to an `else`, an end tag or the end. */
static bool nest_sequence(Tag **link, Parser *parser, size_t depth)
{
    while (parser->first != NULL && parser->first->kind != TAG_ELSE &&
           parser->first->kind != TAG_END) {
        Tag *tag = parser->first;
        parser->first = tag->next;
        tag->next = NULL;
        *link = tag;
        link = &tag->next;

        const bool is_block = tag->kind == TAG_IF || tag->kind == TAG_EACH || tag->kind == TAG_WITH;
        if (is_block && !nest_block(parser, tag, depth + 1)) {
            return false;
        }
    }
    return true;
}

static bool close_block(Parser *parser, const Tag *block)
{
    const Tag *end = parser->first;
    if (end == NULL) {
        return FAIL(parser->diagnostics, block->location, "this #%s is never closed; add {{/%s}}",
                    block->name, block->name);
    }
    if (end->kind != TAG_END || strcmp(end->name, block->name) != 0) {
        return FAIL(parser->diagnostics, end->location,
                    "the #%s of line %zu is still open; close it first with {{/%s}}", block->name,
                    block->location.line, block->name);
    }
    parser->first = end->next;
    return true;
}

static bool nest_block(Parser *parser, Tag *block, size_t depth)
{
    if (depth > MAX_NESTING) {
        return FAIL(parser->diagnostics, block->location,
                    "blocks nest more than %d deep; move some into a part", MAX_NESTING);
    }
    if (!nest_sequence(&block->body, parser, depth)) {
        return false;
    }

    Tag *branch = block;
    while (parser->first != NULL && parser->first->kind == TAG_ELSE) {
        Tag *alternative = parser->first;
        parser->first = alternative->next;
        if (alternative->expression == NULL) {
            return nest_sequence(&branch->otherwise, parser, depth) && close_block(parser, block);
        }
        alternative->kind = TAG_IF;
        alternative->next = NULL;
        branch->otherwise = alternative;
        branch = alternative;
        if (!nest_sequence(&branch->body, parser, depth)) {
            return false;
        }
    }
    return close_block(parser, block);
}

bool template_parse(Tag **first, Arena *arena, Bytes text, Location origin,
                    Diagnostics *diagnostics)
{
    const size_t earlier_errors = diagnostics->error_count;
    Parser parser = {.arena = arena,
                     .diagnostics = diagnostics,
                     .start = text.data,
                     .end = text.data + text.length,
                     .located = text.data,
                     .location = origin};
    *first = NULL;
    cut(&parser);
    if (diagnostics->error_count > earlier_errors || !nest_sequence(first, &parser, 0)) {
        return false;
    }
    if (parser.first != NULL) {
        return FAIL(diagnostics, parser.first->location,
                    "no block is open here; remove this tag, or open its block");
    }
    return true;
}

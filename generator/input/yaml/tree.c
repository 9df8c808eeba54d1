/* Built from libyaml's events, since its loader lets aliases cycle or explode, passes duplicate
 * keys, and takes quadratic time on deep nesting. */
#include "generator/input/yaml/tree.h"

#include <string.h>

#include <glib.h>

#include "generator/input/text/words.h"
#include "generator/input/yaml/map.h"
#include "generator/input/yaml/syntax.h"

#define EXPANDED_TEXT_LIMIT (4 * YAML_SIZE_LIMIT)

typedef struct {
    size_t values;
    size_t text_bytes;
} Weight;

typedef struct {
    const YamlNode *node; /* NULL while it is still being read */
    Weight weight;
    size_t height;
} Anchor;

typedef struct {
    yaml_parser_t parser;
    yaml_event_t event;
    DecodedText source;
    const char *file;
    Arena *arena;
    Diagnostics *diagnostics;
    GHashTable *anchors;
    GArray *entries;   /* of every collection that is open, innermost last */
    Weight weight;     /* so far, with aliases expanded */
    size_t deepest;    /* reached within the node being read */
    size_t digits_end; /* just past the last unquoted scalar that ended in a digit */
} TreeBuilder;

static const YamlNode *build_node(TreeBuilder *builder, size_t depth);

static Location event_location(const TreeBuilder *builder)
{
    const yaml_mark_t mark = builder->event.start_mark;
    return (Location){builder->file, mark.line + 1, mark.column + 1};
}

static bool advance(TreeBuilder *builder)
{
    yaml_event_delete(&builder->event);
    if (yaml_parser_parse(&builder->parser, &builder->event) == 0) {
        syntax_report(&builder->parser, &builder->source, builder->file, builder->diagnostics);
        return false;
    }
    return true;
}

static bool stays_within_limits(TreeBuilder *builder, Weight added, size_t depth)
{
    builder->weight.values += added.values;
    builder->weight.text_bytes += added.text_bytes;
    builder->deepest = MAX(builder->deepest, depth);

    const Location location = event_location(builder);
    if (depth > YAML_NESTING_LIMIT) {
        diagnostics_error(builder->diagnostics, location,
                          "the nesting is deeper than the limit of %d; check the brackets",
                          YAML_NESTING_LIMIT);
    } else if (builder->weight.values > YAML_VALUE_LIMIT) {
        diagnostics_error(builder->diagnostics, location,
                          "the file holds more than the limit of 2 million values, aliases "
                          "expanded; move long results to a CSV file");
    } else if (builder->weight.text_bytes > EXPANDED_TEXT_LIMIT) {
        diagnostics_error(builder->diagnostics, location,
                          "aliases expand to more than the limit of %zu MB of text; use fewer",
                          EXPANDED_TEXT_LIMIT / MEGABYTE);
    } else {
        return true;
    }
    return false;
}

static YamlNode *new_node(const TreeBuilder *builder, YamlKind kind)
{
    YamlNode *node = ARENA_NEW(builder->arena, YamlNode, 1);
    *node = (YamlNode){.kind = kind, .location = event_location(builder), .text = ""};
    return node;
}

static bool means_nothing(const char *plain_text)
{
    return *plain_text == '\0' || strcmp(plain_text, "~") == 0 ||
           g_ascii_strcasecmp(plain_text, "null") == 0;
}

static void note_bare_comma(YamlNode *node, TreeBuilder *builder, size_t length)
{
    const yaml_event_t *event = &builder->event;
    node->follows_bare_comma = g_ascii_isdigit(node->text[0]) && builder->digits_end > 0 &&
                               event->start_mark.index == builder->digits_end + 1;
    if (g_ascii_isdigit(node->text[length - 1])) {
        builder->digits_end = event->end_mark.index;
    }
}

static const YamlNode *build_scalar(TreeBuilder *builder)
{
    const char *text = (const char *)builder->event.data.scalar.value;
    const size_t length = builder->event.data.scalar.length;
    const yaml_scalar_style_t style = builder->event.data.scalar.style;
    if (strlen(text) != length) {
        diagnostics_error(builder->diagnostics, event_location(builder),
                          "this text holds a NUL character; remove it, or use single quotes");
        return NULL;
    }
    if (style == YAML_PLAIN_SCALAR_STYLE && means_nothing(text)) {
        return new_node(builder, YAML_KIND_EMPTY);
    }

    YamlNode *node = new_node(builder, YAML_KIND_SCALAR);
    char *copy = arena_copy(builder->arena, text, length);
    node->text = copy;
    if (builder->event.end_mark.line > builder->event.start_mark.line) {
        node->file_text = builder->source.text;
    }
    if (style == YAML_PLAIN_SCALAR_STYLE) {
        note_bare_comma(node, builder, length);
        node->text = words_trim(copy);
    } else if (style == YAML_LITERAL_SCALAR_STYLE || style == YAML_FOLDED_SCALAR_STYLE) {
        node->location = (Location){builder->file, node->location.line + 1, 1};
    }
    return stays_within_limits(builder, (Weight){0, length}, 0) ? node : NULL;
}

static YamlEntry *open_entry(const TreeBuilder *builder, size_t index)
{
    return &g_array_index(builder->entries, YamlEntry, index);
}

/* Moves the open entries from `first` on into the node. */
static void close_collection(YamlNode *node, TreeBuilder *builder, size_t first)
{
    node->count = builder->entries->len - first;
    YamlEntry *entries = ARENA_NEW(builder->arena, YamlEntry, node->count);
    for (size_t i = 0; i < node->count; i++) {
        entries[i] = *open_entry(builder, first + i);
    }
    node->entries = entries;
    g_array_set_size(builder->entries, (guint)first);
}

static const YamlNode *build_list(TreeBuilder *builder, size_t depth)
{
    YamlNode *list = new_node(builder, YAML_KIND_LIST);
    const size_t first = builder->entries->len;
    while (advance(builder)) {
        if (builder->event.type == YAML_SEQUENCE_END_EVENT) {
            close_collection(list, builder, first);
            return list;
        }
        const YamlEntry item = {NULL, build_node(builder, depth)};
        if (item.value == NULL) {
            break;
        }
        g_array_append_val(builder->entries, item);
    }
    return NULL;
}

/* YAML reads {load: 13,5} as the load 13 and a key 5 without a value. No one means that. */
static bool rejoin_number(TreeBuilder *builder, YamlEntry entry, size_t first)
{
    enum {
        LONGEST_NUMBER = 200,
    };
    const bool is_half = entry.key->follows_bare_comma && entry.value->kind == YAML_KIND_EMPTY;
    if (!is_half || builder->entries->len == first) {
        return false;
    }
    YamlEntry *previous = open_entry(builder, builder->entries->len - 1);
    const YamlNode *start = previous->value;
    if (start->kind != YAML_KIND_SCALAR || strlen(start->text) > LONGEST_NUMBER) {
        return false;
    }

    YamlNode *whole = new_node(builder, YAML_KIND_SCALAR);
    whole->location = start->location;
    whole->text = arena_format(builder->arena, "%s,%s", start->text, entry.key->text);
    previous->value = whole;
    return true;
}

static bool build_entry(YamlEntry *entry, TreeBuilder *builder, size_t depth)
{
    entry->key = build_node(builder, depth);
    if (entry->key == NULL) {
        return false;
    }
    if (entry->key->kind != YAML_KIND_SCALAR) {
        return FAIL(builder->diagnostics, entry->key->location,
                    "a key must be a word; put text that starts with { or [ in quotes");
    }
    entry->value = advance(builder) ? build_node(builder, depth) : NULL;
    return entry->value != NULL;
}

static const YamlNode *build_map(TreeBuilder *builder, size_t depth)
{
    YamlNode *map = new_node(builder, YAML_KIND_MAP);
    const size_t first = builder->entries->len;
    while (advance(builder)) {
        if (builder->event.type == YAML_MAPPING_END_EVENT) {
            close_collection(map, builder, first);
            map_settle_keys(map, builder->arena, builder->diagnostics);
            return map;
        }
        YamlEntry entry;
        if (!build_entry(&entry, builder, depth)) {
            break;
        }
        if (!rejoin_number(builder, entry, first)) {
            g_array_append_val(builder->entries, entry);
        }
    }
    return NULL;
}

static const YamlNode *follow_alias(TreeBuilder *builder, size_t depth)
{
    const char *name = (const char *)builder->event.data.alias.anchor;
    const Anchor *anchor = g_hash_table_lookup(builder->anchors, name);
    if (anchor == NULL) {
        diagnostics_error(builder->diagnostics, event_location(builder),
                          "the alias *%s has no anchor above it; add one, or put text that starts "
                          "with * in quotes",
                          words_excerpt(builder->arena, name));
        return NULL;
    }
    if (anchor->node == NULL) {
        diagnostics_error(builder->diagnostics, event_location(builder),
                          "the alias *%s lies inside its own anchor, which is a cycle; remove it",
                          words_excerpt(builder->arena, name));
        return NULL;
    }
    const bool fits = stays_within_limits(builder, anchor->weight, depth + anchor->height);
    return fits ? anchor->node : NULL;
}

/* Scalars, lists and maps all start with an anchor and a tag, so any of the three shows them. */
static bool has_foreign_tag(const TreeBuilder *builder)
{
    const char *tag = (const char *)builder->event.data.scalar.tag;
    if (tag == NULL || g_str_has_prefix(tag, "tag:yaml.org,2002:")) {
        return false;
    }
    diagnostics_error(builder->diagnostics, event_location(builder),
                      "tags such as !include are not read; put text that starts with ! in quotes");
    return true;
}

static Anchor *open_anchor(TreeBuilder *builder)
{
    const char *name = (const char *)builder->event.data.scalar.anchor;
    if (name == NULL) {
        return NULL;
    }
    Anchor *anchor = ARENA_NEW(builder->arena, Anchor, 1);
    g_hash_table_insert(builder->anchors, arena_copy(builder->arena, name, strlen(name)), anchor);
    return anchor;
}

static const YamlNode *build_content(TreeBuilder *builder, size_t depth)
{
    const yaml_event_type_t type = builder->event.type;
    const size_t own_depth = type == YAML_SCALAR_EVENT ? depth : depth + 1;
    if (has_foreign_tag(builder) || !stays_within_limits(builder, (Weight){1, 0}, own_depth)) {
        return NULL;
    }
    if (type == YAML_SCALAR_EVENT) {
        return build_scalar(builder);
    }
    return type == YAML_SEQUENCE_START_EVENT ? build_list(builder, own_depth)
                                             : build_map(builder, own_depth);
}

/* Reads the node that the current event starts, inside `depth` collections. */
static const YamlNode *build_node(TreeBuilder *builder, size_t depth)
{
    if (builder->event.type == YAML_ALIAS_EVENT) {
        return follow_alias(builder, depth);
    }
    Anchor *anchor = open_anchor(builder);
    if (anchor == NULL) {
        return build_content(builder, depth);
    }

    const Weight before = builder->weight;
    const size_t deepest_before = builder->deepest;
    builder->deepest = depth;
    anchor->node = build_content(builder, depth);
    anchor->weight = (Weight){builder->weight.values - before.values,
                              builder->weight.text_bytes - before.text_bytes};
    anchor->height = builder->deepest - depth;
    builder->deepest = MAX(builder->deepest, deepest_before);
    return anchor->node;
}

/* Empty documents, as after a last ---, are passed over. */
static const YamlNode *build_document(TreeBuilder *builder)
{
    const YamlNode *document = new_node(builder, YAML_KIND_EMPTY);
    while (advance(builder)) {
        if (builder->event.type == YAML_STREAM_END_EVENT) {
            return document;
        }
        if (builder->event.type != YAML_DOCUMENT_START_EVENT) {
            continue;
        }
        const Location start = event_location(builder);
        const YamlNode *next = advance(builder) ? build_node(builder, 0) : NULL;
        if (next == NULL) {
            break;
        }
        if (document->kind == YAML_KIND_EMPTY) {
            document = next;
        } else if (next->kind != YAML_KIND_EMPTY) {
            diagnostics_error(builder->diagnostics, start,
                              "a second document starts here; remove the ---, or give it a file "
                              "of its own");
            break;
        }
    }
    return NULL;
}

const YamlNode *yaml_tree_parse(Arena *arena, Bytes content, const char *file,
                                Diagnostics *diagnostics)
{
    TreeBuilder builder = {.file = file, .arena = arena, .diagnostics = diagnostics};
    if (!encoding_decode(&builder.source, arena, content, ENCODING_UNKNOWN, file, diagnostics)) {
        return NULL;
    }
    if (yaml_parser_initialize(&builder.parser) == 0) {
        syntax_report(&builder.parser, &builder.source, file, diagnostics);
        return NULL;
    }
    syntax_mend_spaces(&builder.source);
    encoding_warn_of_guess(&builder.source, file, NULL, diagnostics);
    yaml_parser_set_input_string(&builder.parser, (const unsigned char *)builder.source.text,
                                 builder.source.length);
    builder.anchors = g_hash_table_new(g_str_hash, g_str_equal);
    builder.entries = g_array_new(FALSE, FALSE, sizeof(YamlEntry));

    const YamlNode *document = build_document(&builder);

    g_array_free(builder.entries, TRUE);
    g_hash_table_destroy(builder.anchors);
    yaml_event_delete(&builder.event);
    yaml_parser_delete(&builder.parser);
    return document;
}

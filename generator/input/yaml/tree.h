/* A YAML document as a tree in which every value knows its place. Scalars stay text, aliases are
 * resolved, and merge keys (<<) are applied. */
#pragma once

#include "generator/support/files.h"

#define YAML_SIZE_LIMIT (16 * MEGABYTE)

enum {
    YAML_NESTING_LIMIT = 32,
    YAML_VALUE_LIMIT = 2000000, /* after aliases are expanded */
};

typedef enum {
    YAML_KIND_EMPTY, /* nothing, ~ or null */
    YAML_KIND_SCALAR,
    YAML_KIND_LIST,
    YAML_KIND_MAP,
} YamlKind;

typedef struct YamlNode YamlNode;

typedef struct {
    const YamlNode *key; /* a scalar; NULL in a list */
    const YamlNode *value;
} YamlEntry;

struct YamlNode {
    YamlKind kind;
    /* Only a comma parts it from a digit before it, as the 04 of [0,04]: YAML sees two items where
     * the writer may have meant one number. In a map the two halves are already joined. */
    bool follows_bare_comma;
    Location location;     /* of a block of text (| or >), its first line */
    const char *text;      /* "" unless it is a scalar */
    const char *file_text; /* of a scalar that spans lines, the whole file; otherwise NULL */
    const YamlEntry *entries;
    size_t count;
};

/* Takes UTF-8, UTF-16 and Windows-1252. NULL if the file is not YAML or is past a limit. A
 * duplicate key is reported, but still gives a tree, so that the other errors can be found. */
const YamlNode *yaml_tree_parse(Arena *arena, Bytes content, const char *file,
                                Diagnostics *diagnostics);

/* A scalar's text with the line ends that YAML folded into spaces put back. */
const char *yaml_text_as_written(Arena *arena, const YamlNode *scalar);

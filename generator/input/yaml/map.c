#include "generator/input/yaml/map.h"

#include <string.h>

#include <glib.h>

#include "generator/input/text/words.h"

typedef struct {
    GArray *entries;
    GHashTable *line_of_key;
    Diagnostics *diagnostics;
} SettledKeys;

static bool is_merge(YamlEntry entry)
{
    return strcmp(entry.key->text, "<<") == 0;
}

/* Gives the line on which the key was already given, or 0 if the entry was added. */
static size_t add_unless_taken(SettledKeys *keys, YamlEntry entry)
{
    const size_t line = GPOINTER_TO_SIZE(g_hash_table_lookup(keys->line_of_key, entry.key->text));
    if (line == 0) {
        g_hash_table_insert(keys->line_of_key, g_strdup(entry.key->text),
                            GSIZE_TO_POINTER(entry.key->location.line));
        g_array_append_val(keys->entries, entry);
    }
    return line;
}

static void merge(SettledKeys *keys, const YamlNode *source, Location merged_at)
{
    if (source->kind != YAML_KIND_MAP && source->kind != YAML_KIND_LIST) {
        diagnostics_error(keys->diagnostics, merged_at,
                          "'<<' merges only maps; give it the alias of one, as <<: *common");
    }
    for (size_t i = 0; i < source->count; i++) {
        if (source->kind == YAML_KIND_MAP) {
            add_unless_taken(keys, source->entries[i]);
        } else {
            merge(keys, source->entries[i].value, merged_at);
        }
    }
}

/* Rows of results are small and many, and are spared the hash table. */
static bool is_small_and_settled(const YamlNode *map)
{
    enum {
        SMALL_MAP = 12,
    };
    if (map->count > SMALL_MAP) {
        return false;
    }
    for (size_t i = 0; i < map->count; i++) {
        const YamlEntry *entry = &map->entries[i];
        if (is_merge(*entry) || map_find(map, entry->key->text) != entry) {
            return false;
        }
    }
    return true;
}

void map_settle_keys(YamlNode *map, Arena *arena, Diagnostics *diagnostics)
{
    if (is_small_and_settled(map)) {
        return;
    }
    SettledKeys keys = {g_array_new(FALSE, FALSE, sizeof(YamlEntry)),
                        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL), diagnostics};
    for (size_t i = 0; i < map->count; i++) {
        const YamlEntry entry = map->entries[i];
        const size_t first_line = is_merge(entry) ? 0 : add_unless_taken(&keys, entry);
        if (first_line > 0) {
            diagnostics_error(diagnostics, entry.key->location,
                              "duplicate key '%s', first given on line %zu; keep one of them",
                              words_excerpt(arena, entry.key->text), first_line);
        }
    }
    for (size_t i = 0; i < map->count; i++) {
        if (is_merge(map->entries[i])) {
            merge(&keys, map->entries[i].value, map->entries[i].key->location);
        }
    }

    map->count = keys.entries->len;
    YamlEntry *entries = ARENA_NEW(arena, YamlEntry, map->count);
    for (size_t i = 0; i < map->count; i++) {
        entries[i] = g_array_index(keys.entries, YamlEntry, i);
    }
    map->entries = entries;
    g_array_free(keys.entries, TRUE);
    g_hash_table_destroy(keys.line_of_key);
}

const YamlEntry *map_find(const YamlNode *map, const char *key)
{
    if (map == NULL || map->kind != YAML_KIND_MAP) {
        return NULL;
    }
    for (size_t i = 0; i < map->count; i++) {
        if (strcmp(map->entries[i].key->text, key) == 0) {
            return &map->entries[i];
        }
    }
    return NULL;
}

const YamlNode *map_with(const YamlNode *map, const YamlNode *key, const YamlNode *value,
                         Arena *arena)
{
    YamlNode *copy = ARENA_NEW(arena, YamlNode, 1);
    YamlEntry *entries = ARENA_NEW(arena, YamlEntry, map->count + 1);
    *copy = *map;
    copy->entries = entries;
    copy->count = 0;
    for (size_t i = 0; i < map->count; i++) {
        const bool is_replaced = strcmp(map->entries[i].key->text, key->text) == 0;
        if (!is_replaced || value != NULL) {
            entries[copy->count++] = is_replaced ? (YamlEntry){key, value} : map->entries[i];
        }
    }
    if (value != NULL && map_find(map, key->text) == NULL) {
        entries[copy->count++] = (YamlEntry){key, value};
    }
    return copy;
}

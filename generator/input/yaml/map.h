/* The keys of a YAML map. */
#pragma once

#include "generator/input/yaml/tree.h"

/* Reports and drops duplicate keys, and applies merge keys, which the map's own keys outrank. */
void map_settle_keys(YamlNode *map, Arena *arena, Diagnostics *diagnostics);

/* NULL if `map` is NULL, is not a map, or lacks the key. */
const YamlEntry *map_find(const YamlNode *map, const char *key);

/* A copy of the map with that key set, or without it if `value` is NULL. */
const YamlNode *map_with(const YamlNode *map, const YamlNode *key, const YamlNode *value,
                         Arena *arena);

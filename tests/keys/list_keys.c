/* Prints the table of campaign keys as JSON, for describe.py. */
#include <stdio.h>

#include "generator/input/sections/sections.h"
#include "generator/support/json_put.h"

static void put_map(json_t *object, const KeyMap *map);

static void put_key(json_t *object, const Key *key)
{
    static const char *const types[] = {"text", "number", "count", "flag", "word", "map"};
    static const char *const audiences[] = {NULL, "Strength", "Life"};
    put_text(object, "name", key->name);
    put_text(object, "meaning", key->meaning);
    put_text(object, "type", types[key->type]);
    put_count(object, "forms", key->forms != 0 ? key->forms : FORM_ONE);
    put_flag(object, "is_plain", key->is_plain);
    put_flag(object, "is_numbered", key->is_numbered);
    json_t *words = put_array(object, "words");
    for (size_t i = 0; i < key->word_count; i++) {
        json_array_append_new(words, json_text_or_null(key->words[i]));
    }
    put_text(object, "usual", key->usual);
    put_text(object, "otherwise", key->otherwise);
    put_text(object, "audience", audiences[key->audience]);

    const NumberRule *rule = key->rule != NULL ? key->rule : &any_number;
    json_t *range = put_object(object, "range");
    put_number(range, rule->takes_low ? "minimum" : "exclusiveMinimum", rule->low);
    put_number(range, rule->takes_high ? "maximum" : "exclusiveMaximum", rule->high);

    json_t *maps = put_array(object, "maps");
    for (size_t i = 0; key->maps != NULL && key->maps[i] != NULL; i++) {
        put_map(append_object(maps), key->maps[i]);
    }
}

static void put_map(json_t *object, const KeyMap *map)
{
    put_text(object, "path", map->path);
    put_text(object, "stored_as", map->stored_as);
    json_t *keys = put_array(object, "keys");
    for (; map != NULL; map = map->more) {
        for (size_t i = 0; i < map->count; i++) {
            put_key(append_object(keys), &map->keys[i]);
        }
    }
}

int main(void)
{
    json_t *table = json_object();
    put_map(table, &campaign_keys);
    const int status = json_dumpf(table, stdout, 0);
    json_decref(table);
    return status;
}

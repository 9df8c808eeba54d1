#include "generator/input/yaml/field.h"

#include <stdarg.h>
#include <string.h>

#include <glib.h>

#include "generator/input/text/words.h"
#include "generator/input/yaml/map.h"
#include "generator/support/spelling.h"
#include "generator/support/text.h"

enum {
    LONGEST_TEXT = 2000,
};

static const YamlNode *unless_empty(const YamlNode *node)
{
    return node->kind == YAML_KIND_EMPTY ? NULL : node;
}

Field field_root(const YamlNode *document, Arena *arena, Diagnostics *diagnostics)
{
    return (Field){
        .node = unless_empty(document),
        .name = "",
        .location = document->location,
        .key_location = document->location,
        .arena = arena,
        .diagnostics = diagnostics,
    };
}

static Field field_of_entry(Field map, const char *key, const YamlEntry *entry)
{
    Field child = map;
    child.name = arena_format(map.arena, "%s%s%s", map.name, *map.name == '\0' ? "" : ".",
                              words_excerpt(map.arena, key));
    child.is_in_bad_section |= field_is_given(map) && !field_is(map, YAML_KIND_MAP);
    child.node = entry == NULL ? NULL : unless_empty(entry->value);
    child.key_location = entry == NULL ? map.key_location : entry->key->location;
    child.location = child.node == NULL ? child.key_location : child.node->location;
    return child;
}

Field field_child(Field map, const char *key)
{
    return field_of_entry(map, key, map_find(map.node, key));
}

size_t field_count(Field field)
{
    if (!field_is_given(field)) {
        return 0;
    }
    return field_is(field, YAML_KIND_SCALAR) ? 1 : field.node->count;
}

Field field_at(Field field, size_t index)
{
    if (field_is(field, YAML_KIND_SCALAR)) {
        return field;
    }
    const YamlEntry *entry = &field.node->entries[index];
    if (entry->key != NULL) {
        return field_of_entry(field, entry->key->text, entry);
    }
    Field item = field;
    item.node = unless_empty(entry->value);
    item.location = entry->value->location;
    item.key_location = item.location;
    return item;
}

const char *field_key_at(Field map, size_t index)
{
    return map.node->entries[index].key->text;
}

Field field_key(Field map, size_t index)
{
    Field key = map;
    key.node = map.node->entries[index].key;
    key.location = key.node->location;
    key.key_location = key.location;
    return key;
}

bool field_is_given(Field field)
{
    return field.node != NULL;
}

bool field_is(Field field, YamlKind kind)
{
    return field_is_given(field) && field.node->kind == kind;
}

bool field_is_word(Field field, const char *word)
{
    return field_is(field, YAML_KIND_SCALAR) && words_match(field.node->text, word);
}

static const char *advice_on_word(Field field, const char *word)
{
    return field.advice_on_word != NULL ? field.advice_on_word(field.arena, word) : NULL;
}

void field_error(Field field, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *message = g_strdup_vprintf(format, arguments);
    va_end(arguments);

    const char *advice =
        field_is(field, YAML_KIND_SCALAR) ? advice_on_word(field, field.node->text) : NULL;
    if (*field.name == '\0') {
        diagnostics_error(field.diagnostics, field.location, "the file %s", message);
    } else if (advice != NULL) {
        diagnostics_error(field.diagnostics, field.location, "'%s' %.*s; %s", field.name,
                          (int)strcspn(message, ";"), message, advice);
    } else {
        diagnostics_error(field.diagnostics, field.location, "'%s' %s", field.name, message);
    }
    g_free(message);
}

bool field_require(Field field, const char *advice)
{
    if (!field_is_given(field) && !field.is_in_bad_section) {
        field_error(field, "is missing; %s", advice);
    }
    return field_is_given(field);
}

bool field_refuse(Field field, const char *reason)
{
    if (field_is_given(field)) {
        field.location = field.key_location;
        field_error(field, "%s", reason);
    }
    return field_is_given(field);
}

/* "a, b or c" */
static const char *listed(Arena *arena, const char *const *words, size_t count)
{
    const char *list = words[0];
    for (size_t i = 1; i < count; i++) {
        list = arena_format(arena, "%s%s%s", list, i + 1 < count ? ", " : " or ", words[i]);
    }
    return list;
}

/* Most misplaced keys are only wrongly indented. NULL if the key belongs nowhere. */
static const char *advice_on_place(Field map, const char *key)
{
    const char *section = map.section_of_key == NULL ? NULL : map.section_of_key(key);
    if (section == NULL) {
        return NULL;
    }
    return *section == '\0' ? "it belongs at the left margin"
                            : arena_format(map.arena, "it belongs under '%s'", section);
}

static const char *advice_on_key(Field map, const YamlEntry *entry, const char *const *keys,
                                 size_t key_count)
{
    Arena *arena = map.arena;
    const char *key = entry->key->text;
    const bool stands_alone = entry->value->kind == YAML_KIND_EMPTY;
    if (stands_alone && strchr(key, ':') != NULL) {
        return "write a space after the colon";
    }
    const char *place = advice_on_place(map, key);
    const char *meant = advice_on_word(map, key);
    if (place == NULL && meant != NULL) {
        return meant;
    }
    const char *nearest = spelling_nearest(key, keys, key_count);
    if (nearest != NULL) {
        return place == NULL ? arena_format(arena, "did you mean '%s'?", nearest)
                             : arena_format(arena, "%s, or did you mean '%s'?", place, nearest);
    }
    if (place != NULL) {
        return place;
    }
    return arena_format(arena, "%suse %s",
                        stands_alone ? "put text that holds a comma in quotes, or " : "",
                        listed(arena, keys, key_count));
}

static void report_unknown_key(Field map, const YamlEntry *entry, const char *const *keys,
                               size_t key_count)
{
    /* Nothing more would be shown, and a file can hold a million keys. */
    const bool is_past_showing = map.diagnostics->dropped_count > 0;
    const char *advice = is_past_showing ? "" : advice_on_key(map, entry, keys, key_count);
    const char *section = *map.name == '\0' ? "" : arena_format(map.arena, " in '%s'", map.name);
    diagnostics_error(map.diagnostics, entry->key->location, "unknown key '%s'%s; %s",
                      words_excerpt(map.arena, entry->key->text), section, advice);
}

bool field_section(Field field, const char *const *keys, size_t key_count)
{
    if (!field_is_given(field)) {
        return false;
    }
    if (!field_is(field, YAML_KIND_MAP)) {
        return FIELD_FAIL(field,
                          "must hold keys; write them as '%s: ...', with a space after the colon",
                          keys[0]);
    }
    for (size_t i = 0; i < field.node->count; i++) {
        if (!text_is_among(field_key_at(field, i), keys, key_count)) {
            report_unknown_key(field, &field.node->entries[i], keys, key_count);
        }
    }
    return true;
}

bool field_text(const char **text, Field field)
{
    if (!field_is_given(field)) {
        return false;
    }
    if (!field_is(field, YAML_KIND_SCALAR)) {
        return FIELD_FAIL(field,
                          "must be one value, not a %s; put text that holds ': ', [ or { in quotes",
                          field_is(field, YAML_KIND_LIST) ? "list" : "map");
    }
    const char *whole = field.node->text;
    const char *trimmed = words_trim(arena_copy(field.arena, whole, strlen(whole)));
    if (*trimmed == '\0') {
        return FIELD_FAIL(field, "is blank; fill it in or remove it");
    }
    if (g_utf8_strlen(trimmed, -1) > LONGEST_TEXT) {
        return FIELD_FAIL(field, "is longer than the limit of %d characters; shorten it",
                          LONGEST_TEXT);
    }
    *text = trimmed;
    return true;
}

bool field_flag(bool *flag, Field field)
{
    static const char *const spellings[][2] = {{"false", "true"}, {"no", "yes"}, {"off", "on"}};
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        if (field_is_word(field, spellings[i][false]) || field_is_word(field, spellings[i][true])) {
            *flag = field_is_word(field, spellings[i][true]);
            return true;
        }
    }
    if (field_is_given(field)) {
        field_error(field, "is neither true nor false; write one of the two");
    }
    return false;
}

/* A plus is spelt out, or Locati+ would be taken for Locati. */
static const char *with_plus_spelt(Arena *arena, const char *text)
{
    const char *plus = strchr(text, '+');
    if (plus == NULL) {
        return text;
    }
    return arena_format(arena, "%.*s-plus%s", (int)(plus - text), text, plus + 1);
}

bool field_choice(size_t *index, Field field, const char *const *words, size_t word_count)
{
    const char *text = NULL;
    if (!field_text(&text, field)) {
        return false;
    }
    const char *spelt = with_plus_spelt(field.arena, text);
    for (size_t i = 0; i < word_count; i++) {
        if (words_match(spelt, words[i])) {
            *index = i;
            return true;
        }
    }

    const char *shown = words_excerpt(field.arena, text);
    const char *nearest = spelling_nearest(spelt, words, word_count);
    if (nearest != NULL) {
        field_error(field, "cannot be '%s'; did you mean '%s'?", shown, nearest);
    } else {
        field_error(field, "cannot be '%s'; use %s", shown, listed(field.arena, words, word_count));
    }
    return false;
}

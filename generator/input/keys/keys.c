#include "generator/input/keys/keys.h"

#include <math.h>
#include <string.h>

#include <glib.h>

#include "generator/support/text.h"

static const KeyValue absent = {NAN, NULL};

static KeyValue flag_value(bool flag)
{
    return (KeyValue){flag, flag ? "true" : "false"};
}

KeyValue key_get(const Key *key, const Campaign *campaign)
{
    const void *member = (const char *)campaign + key->offset;
    switch (key->type) {
    case KEY_TEXT:
        return (KeyValue){NAN, *(const char *const *)member};
    case KEY_NUMBER:
        return (KeyValue){*(const double *)member, NULL};
    case KEY_COUNT: {
        const double count = (double)*(const size_t *)member;
        return count < key->rule->low ? absent : (KeyValue){count, NULL};
    }
    case KEY_FLAG:
        return flag_value(*(const bool *)member);
    case KEY_WORD:
        return (KeyValue){*(const unsigned *)member, key->words[*(const unsigned *)member]};
    default:
        return absent;
    }
}

void key_set(const Key *key, Campaign *campaign, KeyValue value)
{
    void *member = (char *)campaign + key->offset;
    const double whole = isnan(value.number) ? 0 : value.number;
    switch (key->type) {
    case KEY_TEXT:
        *(const char **)member = value.text;
        break;
    case KEY_NUMBER:
        *(double *)member = value.number;
        break;
    case KEY_COUNT:
        *(size_t *)member = (size_t)whole;
        break;
    case KEY_FLAG:
        *(bool *)member = whole != 0;
        break;
    case KEY_WORD:
        *(unsigned *)member = (unsigned)whole;
        break;
    default:
        break;
    }
}

KeyValue key_word(const Key *key, const char *word)
{
    const size_t place = text_place(word, key->words, key->word_count);
    return place < key->word_count ? (KeyValue){(double)place, key->words[place]} : absent;
}

KeyValue key_default(const Key *key)
{
    if (key->usual == NULL) {
        return absent;
    }
    switch (key->type) {
    case KEY_TEXT:
        return (KeyValue){NAN, key->usual};
    case KEY_FLAG:
        return flag_value(strcmp(key->usual, "true") == 0);
    case KEY_WORD:
        return key_word(key, key->usual);
    default:
        return (KeyValue){g_ascii_strtod(key->usual, NULL), NULL};
    }
}

NumberRule key_rule(const Key *key, const Problem *problem)
{
    if (key->life_rule != NULL && problem_is_life(problem)) {
        return *key->life_rule;
    }
    return key->rule != NULL ? *key->rule : any_number;
}

bool key_is_setting(const Key *key)
{
    _Static_assert(offsetof(Campaign, problem) == 0, "the Problem comes first");
    return key->is_plain && key->offset < sizeof(Problem);
}

double key_number_in(const char *name, const char *stem)
{
    if (g_ascii_tolower(name[0]) != stem[0] || !g_ascii_isdigit(name[1])) {
        return NAN;
    }
    const size_t length = 1 + strspn(name + 1, "0123456789.");
    char *end = NULL;
    const double number = g_ascii_strtod(name + 1, &end);
    return name[length] == '\0' && *end == '\0' ? number : (double)NAN;
}

bool keys_check(Field field, const KeyMap *map)
{
    const char **names = NULL;
    size_t count = 0;
    for (; map != NULL; map = map->more) {
        for (size_t i = 0; i < map->count; i++) {
            ARENA_APPEND(field.arena, names, count, map->keys[i].name);
            const bool has_others = map->keys[i].is_numbered && field_is(field, YAML_KIND_MAP);
            for (size_t k = 0; has_others && k < field_count(field); k++) {
                if (!isnan(key_number_in(field_key_at(field, k), map->keys[i].name))) {
                    ARENA_APPEND(field.arena, names, count, field_key_at(field, k));
                }
            }
        }
    }
    return field_section(field, names, count);
}

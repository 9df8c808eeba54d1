#include "generator/input/keys/reader.h"

#include "generator/support/text.h"

Field reader_field(const CampaignReader *reader, const char *section, const char *key)
{
    return field_child(field_child(reader->root, section), key);
}

void reader_note_default(CampaignReader *reader, Field field)
{
    if (field_is_given(field)) {
        return;
    }
    Texts *defaults = &reader->campaign->defaults;
    ARENA_APPEND(field.arena, defaults->items, defaults->count, field.name);
}

void reader_note_load_unit(CampaignReader *reader, const char *symbol, Location at)
{
    if (symbol != NULL) {
        ARENA_APPEND(reader->root.arena, reader->load_units, reader->load_unit_count,
                     (NotedUnit){symbol, at});
    }
}

bool reader_is_life(const CampaignReader *reader)
{
    return reader->has_type && problem_is_life(reader->problem);
}

bool reader_is_strength(const CampaignReader *reader)
{
    return reader->has_type && !problem_is_life(reader->problem);
}

static NumberRule with_unit(const CampaignReader *reader, NumberRule rule)
{
    if (rule.quantity == QUANTITY_LOAD) {
        rule.unit = reader->campaign->units.load;
    } else if (rule.quantity == QUANTITY_LIFE) {
        rule.unit = reader->campaign->units.life;
    }
    return rule;
}

NumberRule reader_load_rule(const CampaignReader *reader)
{
    return with_unit(reader, positive_load);
}

NumberRule reader_life_rule(const CampaignReader *reader)
{
    return with_unit(reader, positive_life);
}

static KeyValue read_value(const CampaignReader *reader, const Key *key, Field field)
{
    const NumberRule rule = with_unit(reader, key_rule(key, reader->problem));
    KeyValue value = key_default(key);
    size_t whole = 0;
    bool flag = false;
    if (key->type == KEY_TEXT) {
        field_text(&value.text, field);
    } else if (key->type == KEY_NUMBER) {
        field_number(&value.number, field, rule);
    } else if (key->type == KEY_FLAG) {
        value.number = field_flag(&flag, field) ? flag : value.number;
    } else if (key->type == KEY_WORD
                   ? field_choice(&whole, field, key->words, key->word_count)
                   : field_whole_number(&whole, field, (size_t)rule.low, (size_t)rule.high)) {
        value.number = (double)whole;
    }
    return value;
}

static void read_key(CampaignReader *reader, const Key *key, Field field)
{
    const bool is_misplaced = (key->audience == FOR_STRENGTH && reader_is_life(reader)) ||
                              (key->audience == FOR_LIFE && reader_is_strength(reader));
    if (is_misplaced) {
        field_refuse(field, arena_format(field.arena, "is for a %s campaign; %s",
                                         key->audience == FOR_LIFE ? "life" : "strength",
                                         key->instead != NULL ? key->instead : "remove it"));
    } else if (key->is_assumption) {
        reader_note_default(reader, field);
    } else if (key->needed != NULL) {
        field_require(field, key->needed);
    }
    if (key->is_plain && !key->is_read_apart) {
        key_set(key, reader->campaign,
                is_misplaced ? key_default(key) : read_value(reader, key, field));
    }
}

bool reader_read_keys(CampaignReader *reader, Field section, const KeyMap *map)
{
    const bool is_map = keys_check(section, map);
    for (size_t i = 0; i < map->count; i++) {
        read_key(reader, &map->keys[i], field_child(section, map->keys[i].name));
    }
    return is_map;
}

bool reader_file_reference(FileReference *reference, Field field)
{
    reference->named_at = field.location;
    return field_text(&reference->path, field);
}

Texts reader_texts(Field field, bool are_cells)
{
    enum {
        MOST_TEXTS = 200,
    };
    if (field_is(field, YAML_KIND_MAP) || field_count(field) > MOST_TEXTS) {
        field_error(field, "must be one text or a list of at most %d; write it as [first, second]",
                    MOST_TEXTS);
        return (Texts){0};
    }
    Texts texts = {ARENA_NEW(field.arena, const char *, field_count(field)), 0};
    for (size_t i = 0; i < field_count(field); i++) {
        const Field item = field_at(field, i);
        const bool is_empty = field_is(item, YAML_KIND_SCALAR) && *item.node->text == '\0';
        texts.items[texts.count] = "";
        texts.count += (are_cells && is_empty) || field_text(&texts.items[texts.count], item);
    }
    return texts;
}

bool reader_distribution(Distribution *distribution, Field field, CampaignKind kind)
{
    const char *names[DISTRIBUTION_COUNT];
    size_t count = 0;
    for (Distribution each = 0; each < DISTRIBUTION_COUNT; each++) {
        names[count] = distribution_names[each];
        count += distribution_types[each]->describes[kind];
    }
    size_t chosen = 0;
    if (!field_choice(&chosen, field, names, count)) {
        return false;
    }
    *distribution = (Distribution)text_place(names[chosen], distribution_names, DISTRIBUTION_COUNT);
    return true;
}

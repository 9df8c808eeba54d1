/* A campaign while it is being read, and what the readers of its sections share. */
#pragma once

#include "generator/input/keys/keys.h"
#include "generator/support/text.h"

/* What priors.from names. */
typedef struct {
    SourceFile file;
    const char *public_path;
    Bytes text; /* of its results.json; no data if there is none */
} EarlierSource;

typedef struct {
    const char *symbol;
    Location at;
} NotedUnit;

typedef struct {
    Campaign *campaign;
    Problem *problem; /* the campaign's */
    Field root;
    EarlierSource earlier;
    bool has_type;       /* if not, what depends on the kind of campaign goes unchecked */
    bool has_bad_layout; /* an error has been reported that would make the table misread */
    bool is_draft; /* a study or a plan: it needs no component, and a risk only for verdicts */
    NotedUnit *load_units; /* of the service's files */
    size_t load_unit_count;
} CampaignReader;

/* keys_check; then gives each plain key its value or its default, and reports each key that is
 * missing or is for the other kind of campaign. */
bool reader_read_keys(CampaignReader *reader, Field section, const KeyMap *map);

/* A key of another section. */
Field reader_field(const CampaignReader *reader, const char *section, const char *key);

/* If the field is absent, records that its default bears on the verdict. */
void reader_note_default(CampaignReader *reader, Field field);

/* Keeps a header's unit, if it has one, to be checked once the results have shown theirs. */
void reader_note_load_unit(CampaignReader *reader, const char *symbol, Location at);

/* Both are false while the protocol's type is unknown. */
bool reader_is_life(const CampaignReader *reader);
bool reader_is_strength(const CampaignReader *reader);

/* Positive numbers that the campaign's own unit may follow. */
NumberRule reader_load_rule(const CampaignReader *reader);
NumberRule reader_life_rule(const CampaignReader *reader);

bool reader_file_reference(FileReference *reference, Field field);

/* The texts of a list, or a single one; `count` is 0 if there are none. What cells hold may also be
 * "", for an empty one. */
Texts reader_texts(Field field, bool are_cells);

/* One of those that describe that kind of campaign. A service load takes those of a strength. */
bool reader_distribution(Distribution *distribution, Field field, CampaignKind kind);

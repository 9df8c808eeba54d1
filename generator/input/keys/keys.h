/* The table of campaign keys. Each section declares its rows beside its reader, and from them
 * follow reading, the settings in results.json, reading those back, `diff`,
 * specs/campaign.schema.json and the manual's tables (`make keys`).
 *
 * A plain key has KEY_AT, which ties it to a member of the Campaign. Any other row only describes
 * its key, and leaves the rest to the section's own functions. */
#pragma once

#include <stddef.h>

#include "generator/input/campaign.h"
#include "generator/input/yaml/field.h"

typedef enum {
    KEY_TEXT,
    KEY_NUMBER,
    KEY_COUNT, /* a whole number */
    KEY_FLAG,
    KEY_WORD, /* one of the row's words, kept as an enum */
    KEY_MAP,  /* of the keys of one of the row's maps */
} KeyType;

/* How values of a key's type may be written; to be joined by |. A plain key is just one value. */
typedef enum {
    FORM_ONE = 1 << 0,
    FORM_LIST = 1 << 1,
    FORM_INTERVAL = 1 << 2,
    FORM_NAMED = 1 << 3, /* under names that the user chooses */
    FORM_ROWS = 1 << 4,  /* a table, as a list of maps */
} KeyForm;

typedef enum {
    FOR_ANY_CAMPAIGN,
    FOR_STRENGTH,
    FOR_LIFE,
} KeyAudience;

/* Which way a setting makes the target easier to meet. Words and flags rank by their order. */
typedef enum {
    EASIER_NEVER,
    EASIER_SOMEHOW,   /* only a rerun tells */
    EASIER_IF_LOWER,  /* or left out */
    EASIER_IF_HIGHER, /* likewise */
} Easier;

typedef struct KeyMap KeyMap;

typedef struct {
    const char *name;
    const char *meaning; /* for the manual and the schema, in Markdown */
    KeyType type;
    unsigned forms; /* of KeyForm; 0 is FORM_ONE */

    size_t offset; /* in the Campaign */
    bool is_plain;
    bool is_read_apart; /* plain in all else, but its section's own function reads it */
    bool is_numbered;   /* any number may stand for the one in its name, as b5 beside b10 */
    bool is_assumption; /* the dossier says so when it is left to its default */

    const NumberRule *rule;      /* range and quantity; a plain number or count needs one */
    const NumberRule *life_rule; /* in its place on a life campaign */
    const char *const *words;    /* all that a word may be, or another type may be instead */
    size_t word_count;
    const KeyMap *const *maps; /* up to a NULL */

    /* The default, as a campaign would write it. Without one, a number is NAN and the rest zero. */
    const char *usual;
    const char *otherwise; /* for the manual, what holds without the key; or KEY_REQUIRED */

    const char *needed; /* if set, the key is required, and this is the advice when it is missing */
    const char *instead; /* the advice to a campaign outside its audience; NULL: to remove it */
    KeyAudience audience;
    Easier easier;
} Key;

struct KeyMap {
    const char *path;      /* "target.service"; "" for the document; NULL if it has many places */
    const char *stored_as; /* the object of results.json that repeats its plain keys, or NULL */
    const Key *keys;       /* messages take the first as their example */
    size_t count;
    const KeyMap *more; /* keys that it shares with other maps */
};

#define KEY_REQUIRED "required"

/* The member's type gives the key's. */
#define KEY_AT(member)                                                                             \
    .is_plain = true, .offset = offsetof(Campaign, member),                                        \
    .type = _Generic(((Campaign *)NULL)->member,                                                   \
        const char *: KEY_TEXT,                                                                    \
        double: KEY_NUMBER,                                                                        \
        size_t: KEY_COUNT,                                                                         \
        bool: KEY_FLAG,                                                                            \
        unsigned: KEY_WORD)
#define KEY_NEEDED(advice) .otherwise = KEY_REQUIRED, .needed = (advice)
#define KEY_FROM(low, high)                                                                        \
    .rule = (&(const NumberRule){(low), (high), true, true, QUANTITY_PLAIN, NULL})
#define KEY_WORDS(array) .words = (array), .word_count = COUNT_OF(array)
#define KEY_MAPS(...) .maps = ((const KeyMap *const[]){__VA_ARGS__, NULL})
#define KEY_ROWS(array) .keys = (array), .count = COUNT_OF(array)

/* The value of a setting. If absent, the number is NAN and the text NULL. */
typedef struct {
    double number;    /* of a word or a flag, its rank */
    const char *text; /* if set, it is what shows */
} KeyValue;

/* These are for plain keys. */
KeyValue key_get(const Key *key, const Campaign *campaign);
void key_set(const Key *key, Campaign *campaign, KeyValue value);
KeyValue key_default(const Key *key);
NumberRule key_rule(const Key *key, const Problem *problem);

/* Absent unless `word` is one of the key's. */
KeyValue key_word(const Key *key, const char *word);

/* Whether it is plain and kept in the Problem, so that it bears on numbers. */
bool key_is_setting(const Key *key);

/* The number that follows a one-letter stem in a key's name, in either case; else NAN. */
double key_number_in(const char *name, const char *stem);

/* Gives whether the field is a map. Reports any other value, and each key that `map` lacks. */
bool keys_check(Field field, const KeyMap *map);

/* Typed access to a YAML tree. A field is a key that may or may not be in the file.
 *
 * Each reader gives true if it stored a value. It leaves the output alone, so that a default
 * stands, when the field is absent (in silence) or wrong (with an error). */
#pragma once

#include "estimators/core/span.h"
#include "generator/input/yaml/tree.h"

typedef struct {
    const YamlNode *node; /* NULL if absent or left empty */
    const char *name;     /* as "target.risk"; "" for the document */
    Location location;    /* of the value; if absent, of the section that lacks it */
    Location key_location;
    bool is_in_bad_section; /* one that is not a map, which is error enough */
    const char *(*section_of_key)(const char *key); /* if set, finds a misplaced key its home */
    /* If set, gives what to write in place of a word that was refused, or NULL. */
    const char *(*advice_on_word)(Arena *arena, const char *word);
    Arena *arena;
    Diagnostics *diagnostics;
} Field;

typedef enum {
    QUANTITY_PLAIN,
    QUANTITY_FRACTION, /* may be written in %, per mille or ppm */
    QUANTITY_LOAD,
    QUANTITY_LIFE, /* 300.000 is refused, being a thousand times more in German */
} Quantity;

typedef struct {
    double low;
    double high;
    bool takes_low; /* whether the end itself is allowed */
    bool takes_high;
    Quantity quantity;
    const char *unit; /* if not NULL, it may follow the number */
} NumberRule;

extern const NumberRule any_number;
extern const NumberRule positive_number;
extern const NumberRule proper_fraction; /* above 0 and below 1 */
extern const NumberRule positive_load;
extern const NumberRule positive_life;

bool number_is_allowed(double number, NumberRule rule);

Field field_root(const YamlNode *document, Arena *arena, Diagnostics *diagnostics);
Field field_child(Field map, const char *key);

/* The items of a list, or the values of a map. A scalar counts as a list of itself. */
size_t field_count(Field field);
Field field_at(Field field, size_t index);
const char *field_key_at(Field map, size_t index);

/* A key as a value, for maps whose keys the user chooses. */
Field field_key(Field map, size_t index);

bool field_is_given(Field field);
bool field_is(Field field, YamlKind kind);

/* Whether it is this word, in any case. */
bool field_is_word(Field field, const char *word);

bool field_starts_as_number(Field field);

/* Reports at the field, after its name: "'target.risk' " and then the message. */
void field_error(Field field, const char *format, ...) __attribute__((format(printf, 2, 3)));

/* The same, and false, for a function to return. */
#define FIELD_FAIL(field, ...) (field_error(field, __VA_ARGS__), false)

/* Gives whether the field is there, and reports it if not. `advice` says what to add. */
bool field_require(Field field, const char *advice);

/* Reports a field that is there, with the reason why it may not be. Gives whether it was. */
bool field_refuse(Field field, const char *reason);

/* Gives whether it is a map. Reports any other value, and each key that is not among `keys`. */
bool field_section(Field field, const char *const *keys, size_t key_count);

/* A scalar without the spaces around it: not a blank one, nor one of over 2,000 characters. */
bool field_text(const char **text, Field field);
bool field_flag(bool *flag, Field field);

/* The index of one of `words`, whatever the case, spaces, hyphens and underscores. */
bool field_choice(size_t *index, Field field, const char *const *words, size_t word_count);

/* As 2026-03-12. One whose day and month could be swapped is refused. */
bool field_date(const char **date, Field field);

bool field_number(double *number, Field field, NumberRule rule);
bool field_whole_number(size_t *number, Field field, size_t least, size_t most);

/* [low, high], with low below high. */
bool field_interval(Span *interval, Field field, NumberRule rule);

/* For a list of reals of any length: gives false, with an error, if a comma in it could be a
 * decimal mark, as in [0,5, 1]. */
bool field_check_commas(Field list);

/* Units and scales, as they stand in headers, in a row of units or after a number. */
#pragma once

#include "generator/input/text/words.h"

typedef enum {
    UNIT_OF_NOTHING,
    UNIT_OF_LOAD,
    UNIT_OF_LIFE,
    UNIT_OF_TEMPERATURE,
    UNIT_OF_OTHER,
} UnitKind;

typedef struct {
    const char *symbol; /* one spelling for each unit: "MPa" for N/mm² too. NULL if none */
    UnitKind kind;
    double scale; /* 1000 for "kcycles" and "x1000"; NAN for "x 10^-3", which is used both ways */
} Unit;

#define NO_UNIT ((Unit){.scale = 1})

/* A known unit, a scale or both: "kN", "10^6", "thousands of cycles". "-" is no unit. */
bool unit_parse(Unit *unit, const char *text);

/* The words that are known units, but for lone letters, which may be names. */
WordSet unit_find_words(const Label *label);

/* Whether two texts name the same unit, known or not, at whatever scale. */
bool unit_is_same(const char *first, const char *second);

/* How many of `to` make one `from`: 1 for two spellings of a unit, NAN if they do not convert.
 * Either may be NULL, for no unit. */
double unit_ratio(const char *from, const char *to);

/* Converts from the symbols K and °F. Under any other, or NULL, the value stays. */
double unit_in_celsius(double value, const char *symbol);

/* "kN" for "KN". Any other text, such as "N/mm²" or NULL, is the user's choice and stays. */
const char *unit_in_proper_case(const char *text);

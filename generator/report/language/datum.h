/* What an expression comes to. */
#pragma once

#include <jansson.h>

#include "generator/report/language/syntax.h"
#include "generator/support/json.h"

typedef enum {
    DATUM_NULL,
    DATUM_BOOLEAN,
    DATUM_NUMBER,
    DATUM_TEXT,
    DATUM_LIST,
    DATUM_MAP,
} DatumKind;

typedef struct {
    DatumKind kind;
    bool is_markup; /* an identifier, which is not escaped */
    double number;  /* always finite; 0 or 1 for a boolean */
    const char *text;
    const json_t *items;  /* of a list or a map */
    const double *rivals; /* numbers that this one must not be rounded into */
    size_t rival_count;
} Datum;

/* Each gives null for what is absent or not finite. */
Datum datum_of_json(const json_t *json);
Datum datum_of_number(double number);
Datum datum_of_text(const char *text);
Datum datum_of_boolean(bool truth);

/* False for null, false, 0, "", and an empty list or map. */
bool datum_is_true(Datum datum);
bool datum_equals(Datum left, Datum right);

/* "a number", "a list", ... */
const char *datum_describe(Datum datum);

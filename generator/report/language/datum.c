#include "generator/report/language/datum.h"

#include <math.h>
#include <string.h>

Datum datum_of_json(const json_t *json)
{
    if (json_is_number(json)) {
        return datum_of_number(json_number_value(json));
    }
    if (json_is_boolean(json)) {
        return datum_of_boolean(json_is_true(json));
    }
    if (json_is_array(json) || json_is_object(json)) {
        return (Datum){.kind = json_is_array(json) ? DATUM_LIST : DATUM_MAP, .items = json};
    }
    return datum_of_text(json_string_value(json));
}

Datum datum_of_number(double number)
{
    return isfinite(number) ? (Datum){.kind = DATUM_NUMBER, .number = number} : (Datum){0};
}

Datum datum_of_text(const char *text)
{
    return (Datum){.kind = text != NULL ? DATUM_TEXT : DATUM_NULL, .text = text};
}

Datum datum_of_boolean(bool truth)
{
    return (Datum){.kind = DATUM_BOOLEAN, .number = truth};
}

bool datum_is_true(Datum datum)
{
    if (datum.kind == DATUM_TEXT) {
        return datum.text[0] != '\0';
    }
    return datum.number != 0 || cursor_start(datum.items).count > 0;
}

bool datum_equals(Datum left, Datum right)
{
    if (left.kind != right.kind) {
        return false;
    }
    if (left.kind == DATUM_TEXT) {
        return strcmp(left.text, right.text) == 0;
    }
    return left.number == right.number && left.items == right.items;
}

const char *datum_describe(Datum datum)
{
    static const char *const descriptions[] = {
        [DATUM_NULL] = "null", [DATUM_BOOLEAN] = "true or false", [DATUM_NUMBER] = "a number",
        [DATUM_TEXT] = "text", [DATUM_LIST] = "a list",           [DATUM_MAP] = "a map",
    };
    return descriptions[datum.kind];
}

#include "generator/input/table/unit.h"

#include <math.h>
#include <string.h>

#include <glib.h>

#include "generator/input/text/number.h"
#include "generator/input/text/words.h"

enum {
    LONGEST_UNIT = 48,
};

typedef struct {
    Unit unit;
    const char *base; /* units with the same one convert */
    double size;      /* of its symbol, in the base */
    const char *spellings;
} KnownUnit;

/* In N, Pa and s. */
#define GRAVITY 9.80665
#define POUND_FORCE 4.4482216152605
#define PSI 6894.757293168
#define DAY 86400.0

static const KnownUnit known_units[] = {
    {{"N", UNIT_OF_LOAD, 1}, "N", 1, "n|newton|newtons"},
    {{"daN", UNIT_OF_LOAD, 1}, "N", 10, "dan"},
    {{"kN", UNIT_OF_LOAD, 1}, "N", 1e3, "kn|kilonewton|kilonewtons"},
    {{"MN", UNIT_OF_LOAD, 1}, "N", 1e6, "mn"},
    {{"mN", UNIT_OF_LOAD, 1}, "N", 1e-3, ""},
    {{"lbf", UNIT_OF_LOAD, 1}, "N", POUND_FORCE, "lbf|lb|lbs"},
    {{"kip", UNIT_OF_LOAD, 1}, "N", 1e3 * POUND_FORCE, "kip|kips"},
    {{"kgf", UNIT_OF_LOAD, 1}, "N", GRAVITY, "kgf|kg|kp"},
    {{"tonnes", UNIT_OF_LOAD, 1}, "N", 1e3 * GRAVITY, "tonne|tonnes|tonnen"},
    {{"Pa", UNIT_OF_LOAD, 1}, "Pa", 1, "pa|nm2"},
    {{"kPa", UNIT_OF_LOAD, 1}, "Pa", 1e3, "kpa"},
    {{"MPa", UNIT_OF_LOAD, 1}, "Pa", 1e6, "mpa|nmm2|mnm2|megapascal|megapascals"},
    {{"GPa", UNIT_OF_LOAD, 1}, "Pa", 1e9, "gpa|knmm2"},
    {{"psi", UNIT_OF_LOAD, 1}, "Pa", PSI, "psi"},
    {{"ksi", UNIT_OF_LOAD, 1}, "Pa", 1e3 * PSI, "ksi"},
    {{"bar", UNIT_OF_LOAD, 1}, "Pa", 1e5, "bar|bars"},
    {{"N·m", UNIT_OF_LOAD, 1}, "N·m", 1, "nm"},
    {{"N·mm", UNIT_OF_LOAD, 1}, "N·m", 1e-3, "nmm"},
    {{"daN·m", UNIT_OF_LOAD, 1}, "N·m", 10, "danm|mdan"},
    {{"kN·m", UNIT_OF_LOAD, 1}, "N·m", 1e3, "knm"},
    {{"mm", UNIT_OF_LOAD, 1}, "mm", 1, "mm"},
    {{"µm/m", UNIT_OF_LOAD, 1}, "µm/m", 1, "μmm|με|microstrain"},
    {{"V", UNIT_OF_LOAD, 1}, "V", 1, "v|volt|volts"},
    {{"kV", UNIT_OF_LOAD, 1}, "V", 1e3, "kv"},
    {{"Grms", UNIT_OF_LOAD, 1}, "Grms", 1, "grms"},
    {{"Fn", UNIT_OF_LOAD, 1}, "Fn", 1, "fn"},
    {{"%", UNIT_OF_LOAD, 1}, "%", 1, "percent"},
    {{"cycles", UNIT_OF_LIFE, 1},
     "cycles",
     1,
     "cycles|cycle|cyc|cy|zyklen|lastspiele|lastwechsel|schwingspiele|lw|ls|ssp"},
    {{"cycles", UNIT_OF_LIFE, 1e3}, "cycles", 1, "kcycles|kcycle|kilocycles|kcyc|kc|klw|kzyklen"},
    {{"cycles", UNIT_OF_LIFE, 1e6}, "cycles", 1, "mcycles|mcycle|megacycles|mcyc|mc"},
    {{"h", UNIT_OF_LIFE, 1}, "s", 3600, "h|hr|hrs|hour|hours|heure|heures|stunden"},
    {{"h", UNIT_OF_LIFE, 1e3}, "s", 3600, "kh|khours"},
    {{"min", UNIT_OF_LIFE, 1}, "s", 60, "min|minutes|minuten"},
    {{"s", UNIT_OF_LIFE, 1}, "s", 1, "s|sec|seconds|secondes|sekunden"},
    {{"days", UNIT_OF_LIFE, 1}, "s", DAY, "d|day|days|jours|tage"},
    {{"weeks", UNIT_OF_LIFE, 1}, "s", 7 * DAY, "weeks|semaines|wochen"},
    {{"months", UNIT_OF_LIFE, 1}, "s", 365.25 / 12 * DAY, "months|mois|monate"},
    {{"years", UNIT_OF_LIFE, 1}, "s", 365.25 * DAY, "years|ans|annees|jahre"},
    {{"km", UNIT_OF_LIFE, 1}, "km", 1, "km|kilometres|kilometers|kilometer"},
    {{"miles", UNIT_OF_LIFE, 1}, "km", 1.609344, "mi|miles"},
    {{"revolutions", UNIT_OF_LIFE, 1}, "revolutions", 1, "rev|revs|revolutions|tours|umdrehungen"},
    {{"reversals", UNIT_OF_LIFE, 1}, "cycles", 0.5, "reversals"},
    {{"°C", UNIT_OF_TEMPERATURE, 1}, "°C", 1, "c|oc|degc|degreesc|gradc|celsius"},
    {{"°F", UNIT_OF_TEMPERATURE, 1}, "°F", 1, "f|of|degf|degreesf|fahrenheit"},
    {{"K", UNIT_OF_TEMPERATURE, 1}, "K", 1, "k|degk|kelvin"},
    {{"Hz", UNIT_OF_OTHER, 1}, "Hz", 1, "hz"},
};

static bool find_unit(Unit *unit, const char *text)
{
    /* Only their case tells mN from MN. */
    for (size_t i = 0; i < COUNT_OF(known_units); i++) {
        const char *symbol = known_units[i].unit.symbol;
        if (*text == *symbol && strcmp(text, symbol) == 0) {
            *unit = known_units[i].unit;
            return true;
        }
    }
    const WordKey key = words_key(text);
    for (size_t i = 0; i < COUNT_OF(known_units) && key.length > 0; i++) {
        if (words_key_among(&key, known_units[i].spellings)) {
            *unit = known_units[i].unit;
            return true;
        }
    }
    return false;
}

static const char *after_operator(const char *text)
{
    static const char *const operators[] = {"x", "X", "*", "×", "·", "/"};
    for (size_t i = 0; i < COUNT_OF(operators); i++) {
        if (g_str_has_prefix(text, operators[i])) {
            return text + strlen(operators[i]);
        }
    }
    return text;
}

static bool find_scale(double *scale, const char *text)
{
    if (strcmp(text, "k") == 0 || strcmp(text, "000s") == 0 || strcmp(text, "'000") == 0 ||
        words_among(text, "thousand|thousands|1000s|millier|milliers|mille|tausend|tsd|kilo")) {
        *scale = 1e3;
        return true;
    }
    if (strcmp(text, "M") == 0 || words_among(text, "million|millions|millionen|mio|mill|mega")) {
        *scale = 1e6;
        return true;
    }

    double value = 0;
    const char *number = after_operator(text);
    const NumberStatus status = number_parse(&value, number, DECIMAL_UNKNOWN);
    if (status == NUMBER_AMBIGUOUS && value == 1) {
        value = 1e3;
    }
    if (status == NUMBER_INVALID || value <= 0 || value != pow(10, rint(log10(value)))) {
        return false;
    }
    *scale = value >= 1 ? value : (double)NAN;
    return true;
}

static const char *after_either(const char *text, const char *english, const char *french)
{
    const size_t length = strlen(english);
    const bool starts_so = g_ascii_strncasecmp(text, english, length) == 0 ||
                           g_ascii_strncasecmp(text, french, length) == 0;
    return starts_so ? text + length : text;
}

/* "10^3 cycles", "thousands of cycles", "cycles x 1000". */
static bool find_scaled_unit(Unit *unit, const char *text)
{
    for (const char *space = strchr(text, ' '); space != NULL; space = strchr(space + 1, ' ')) {
        char first[LONGEST_UNIT + 1] = {0};
        memcpy(first, text, (size_t)(space - text));
        const char *second = after_either(space + 1, "of ", "de ");

        double scale = 1;
        if ((find_scale(&scale, first) && find_unit(unit, second)) ||
            (find_scale(&scale, second) && find_unit(unit, first))) {
            unit->scale *= scale;
            return true;
        }
    }
    return false;
}

bool unit_parse(Unit *unit, const char *text)
{
    *unit = NO_UNIT;
    if (strlen(text) > LONGEST_UNIT) {
        return false;
    }
    text = after_either(text, "in ", "en ");
    if (*text == '\0' || strcmp(text, "-") == 0 || strcmp(text, "–") == 0) {
        return true;
    }
    if (find_scale(&unit->scale, text) || find_unit(unit, text) || find_scaled_unit(unit, text)) {
        return true;
    }
    *unit = NO_UNIT;
    return false;
}

bool unit_is_same(const char *first, const char *second)
{
    Unit one;
    Unit other;
    if (unit_parse(&one, first) && unit_parse(&other, second)) {
        return g_strcmp0(one.symbol, other.symbol) == 0;
    }
    return words_match(first, second);
}

/* NULL for a scale alone. */
static const KnownUnit *row_of(Unit unit)
{
    for (size_t i = 0; i < COUNT_OF(known_units); i++) {
        if (g_strcmp0(unit.symbol, known_units[i].unit.symbol) == 0) {
            return &known_units[i];
        }
    }
    return NULL;
}

double unit_ratio(const char *from, const char *to)
{
    if (from == NULL || to == NULL) {
        return from == to ? 1 : (double)NAN;
    }
    Unit given;
    Unit wanted;
    if (!unit_parse(&given, from) || !unit_parse(&wanted, to)) {
        return words_match(from, to) ? 1 : (double)NAN;
    }
    const KnownUnit *first = row_of(given);
    const KnownUnit *second = row_of(wanted);
    const double ratio = strcmp(from, to) == 0 ? 1 : given.scale / wanted.scale;
    if (first == NULL || second == NULL) {
        return first == second ? ratio : (double)NAN;
    }
    return strcmp(first->base, second->base) == 0 ? ratio * first->size / second->size
                                                  : (double)NAN;
}

const char *unit_in_proper_case(const char *text)
{
    Unit unit;
    const bool is_symbol = text != NULL && unit_parse(&unit, text) && unit.symbol != NULL &&
                           g_ascii_strcasecmp(text, unit.symbol) == 0;
    return is_symbol ? unit.symbol : text;
}

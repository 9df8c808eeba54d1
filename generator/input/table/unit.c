#include "generator/input/table/unit.h"

#include <math.h>
#include <string.h>

#include <glib.h>

#include "estimators/core/damage.h"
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
    {{"mN", UNIT_OF_LOAD, 1}, "N", 1e-3, "millinewton"},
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
    {{NULL, UNIT_OF_NOTHING, 1e3},
     NULL,
     1,
     "thousand|thousands|1000s|000s|millier|milliers|mille|tausend|tsd|kilo"},
    {{NULL, UNIT_OF_NOTHING, 1e6}, NULL, 1, "million|millions|millionen|mio|mill|mega"},
};

/* Every word of every header is sought among the units. */
static const KnownUnit *unit_spelt(const char *spelling)
{
    static GHashTable *by_spelling;
    if (g_once_init_enter(&by_spelling)) {
        GHashTable *made = g_hash_table_new(g_str_hash, g_str_equal);
        for (size_t i = COUNT_OF(known_units); i-- > 0;) {
            char **spellings = g_strsplit(known_units[i].spellings, "|", 0);
            for (char **next = spellings; *next != NULL; next++) {
                g_hash_table_insert(made, *next, GSIZE_TO_POINTER(i + 1));
            }
            g_free(spellings);
        }
        g_once_init_leave(&by_spelling, made);
    }
    const size_t number = GPOINTER_TO_SIZE(g_hash_table_lookup(by_spelling, spelling));
    return number > 0 ? &known_units[number - 1] : NULL;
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

/* "1000", "x10^3". */
static bool find_power_of_ten(double *scale, const char *text)
{
    double value = 0;
    const NumberStatus status = number_parse(&value, after_operator(text), DECIMAL_UNKNOWN);
    if (status == NUMBER_AMBIGUOUS && value == 1) {
        value = 1e3;
    }
    if (status == NUMBER_INVALID || value <= 0 || value != pow(10, rint(log10(value)))) {
        return false;
    }
    *scale = value >= 1 ? value : (double)NAN;
    return true;
}

/* One unit, or one scale. */
static bool find_term(Unit *unit, const char *text)
{
    /* Folding would lose these signs, and the case that tells mN from MN and k from K. */
    static const char *const exact[][2] = {
        {"%", "percent"}, {"mN", "millinewton"}, {"k", "kilo"}, {"'000", "kilo"}, {"M", "mega"},
    };
    for (size_t i = 0; i < COUNT_OF(exact); i++) {
        text = *text == *exact[i][0] && strcmp(text, exact[i][0]) == 0 ? exact[i][1] : text;
    }
    Label label;
    label_read(&label, text);
    const KnownUnit *known = unit_spelt(label.whole);
    *unit = known != NULL ? known->unit : NO_UNIT;
    return known != NULL || find_power_of_ten(&unit->scale, text);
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

        Unit other;
        if (find_term(unit, first) && find_term(&other, second) &&
            (unit->symbol == NULL) != (other.symbol == NULL)) {
            const double scale = unit->scale * other.scale;
            *unit = unit->symbol != NULL ? *unit : other;
            unit->scale = scale;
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
    if (find_term(unit, text) || find_scaled_unit(unit, text)) {
        return true;
    }
    *unit = NO_UNIT;
    return false;
}

WordSet unit_find_words(const Label *label)
{
    WordSet found = 0;
    for (size_t i = 0; i < label->count; i++) {
        const char *word = label->words[i];
        found |= strlen(word) > 1 && unit_spelt(word) != NULL ? (WordSet)1 << i : 0;
    }
    return found;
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
        if (unit.symbol != NULL && g_strcmp0(unit.symbol, known_units[i].unit.symbol) == 0) {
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

/* Rounded, so that the subtraction leaves no stray last digit. */
double unit_in_celsius(double value, const char *symbol)
{
    if (g_strcmp0(symbol, "K") == 0) {
        return round(1e9 * (value - ZERO_CELSIUS)) / 1e9;
    }
    return g_strcmp0(symbol, "°F") == 0 ? number_tidy((value - 32) * 5 / 9) : value;
}

const char *unit_in_proper_case(const char *text)
{
    Unit unit;
    const bool is_symbol = text != NULL && unit_parse(&unit, text) && unit.symbol != NULL &&
                           g_ascii_strcasecmp(text, unit.symbol) == 0;
    return is_symbol ? unit.symbol : text;
}

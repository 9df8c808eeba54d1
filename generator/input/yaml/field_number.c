/* The fields that hold numbers. */
#include "generator/input/yaml/field.h"

#include <math.h>
#include <string.h>

#include <glib.h>

#include "generator/input/table/unit.h"
#include "generator/input/text/number.h"
#include "generator/input/text/words.h"

const NumberRule any_number = {.low = -(double)INFINITY, .high = (double)INFINITY};
const NumberRule positive_number = {.low = 0, .high = (double)INFINITY};
const NumberRule proper_fraction = {.low = 0, .high = 1, .quantity = QUANTITY_FRACTION};
const NumberRule positive_load = {.low = 0, .high = (double)INFINITY, .quantity = QUANTITY_LOAD};
const NumberRule positive_life = {.low = 0, .high = (double)INFINITY, .quantity = QUANTITY_LIFE};

/* No physical quantity comes near, and squares and products of such numbers stay finite. */
static const double largest_magnitude = 1e100;

static const struct {
    const char *sign;
    int exponent;
} fraction_signs[] = {{"%", -2}, {"percent", -2}, {"\u2030", -3}, {"ppm", -6}, {"ppb", -9}};

/* Moves the decimal point, so that 0.1 % is the very double that 0.001 is. */
static double shifted(double value, int exponent)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(digits, sizeof digits, "%.15g", value * pow(10, exponent));
    return g_ascii_strtod(digits, NULL);
}

/* The campaign's unit in another spelling, and for a life also a scale: 100 hours, 2 Mio. */
static bool apply_unit(double *value, const char *suffix, NumberRule rule)
{
    Unit written;
    Unit stated;
    if (rule.unit == NULL || !unit_parse(&written, suffix) || !unit_parse(&stated, rule.unit)) {
        return false;
    }
    const bool is_scaled = written.scale > 1;
    const bool has_same_symbol =
        written.symbol != NULL ? g_strcmp0(written.symbol, stated.symbol) == 0 : is_scaled;
    if (!has_same_symbol || isnan(written.scale) || stated.scale != 1 ||
        (is_scaled && rule.quantity != QUANTITY_LIFE)) {
        return false;
    }
    *value = number_tidy(*value * written.scale);
    return true;
}

/* Gives false for a suffix that is neither the unit nor a sign of a fraction. */
static bool apply_suffix(double *value, const char *suffix, NumberRule rule)
{
    if (*suffix == '\0' || (rule.unit != NULL && strcmp(suffix, rule.unit) == 0)) {
        return true;
    }
    for (size_t i = 0; i < COUNT_OF(fraction_signs) && rule.quantity == QUANTITY_FRACTION; i++) {
        if (g_ascii_strcasecmp(suffix, fraction_signs[i].sign) == 0) {
            *value = shifted(*value, fraction_signs[i].exponent);
            return true;
        }
    }
    return apply_unit(value, suffix, rule);
}

/* A lone point is YAML's decimal mark, so 1.090 is settled where 1,090 is not. But no one gives a
 * life to three decimals that end in a zero. */
static NumberStatus parse(double *value, const char **suffix, const char *text, Quantity quantity)
{
    const NumberStatus status = number_parse_start(value, suffix, text, DECIMAL_UNKNOWN);
    if (status != NUMBER_AMBIGUOUS) {
        return status;
    }
    const char *mark = strpbrk(text, ".,");
    if (mark == NULL || *mark == ',' || (quantity == QUANTITY_LIFE && mark[3] == '0')) {
        return NUMBER_AMBIGUOUS;
    }
    return number_parse_start(value, suffix, text, DECIMAL_POINT);
}

bool number_is_allowed(double number, NumberRule rule)
{
    return (number > rule.low || (rule.takes_low && number == rule.low)) &&
           (number < rule.high || (rule.takes_high && number == rule.high));
}

static void report_range(Field field, const char *text, double value, NumberRule rule)
{
    Arena *arena = field.arena;
    const char *range =
        arena_format(arena, "%s %g", rule.takes_low ? "at least" : "above", rule.low);
    if (isfinite(rule.high)) {
        range = arena_format(arena, "%s and %s %g", range, rule.takes_high ? "at most" : "below",
                             rule.high);
    }
    const bool may_lack_sign = rule.quantity == QUANTITY_FRACTION && value >= 1 &&
                               number_is_allowed(value / 100, rule) && strchr(text, '%') == NULL;
    if (may_lack_sign) {
        field_error(field, "is %s, but must be %s; for a percentage write %s %%", text, range,
                    text);
    } else {
        field_error(field, "is %s, which is out of range; it must be %s", text, range);
    }
}

static bool read_number(double *number, Field field, const char *text, NumberRule rule)
{
    double value = NAN;
    const char *suffix = "";
    const NumberStatus status = parse(&value, &suffix, text, rule.quantity);
    const char *shown = words_excerpt(field.arena, text);
    if (status == NUMBER_AMBIGUOUS) {
        return FIELD_FAIL(
            field,
            "is %s, whose mark could part thousands or decimals; write thousands without a "
            "mark (1500), and decimals with a point and no last zero (1.5)",
            shown);
    }
    if (status == NUMBER_INVALID) {
        return FIELD_FAIL(field, "is '%s', which is not a number; write one such as 12.5 or 1e6",
                          shown);
    }
    if (!apply_suffix(&value, suffix, rule)) {
        return FIELD_FAIL(field, "is '%s', which is more than a number; write the number alone%s%s",
                          shown, rule.unit == NULL ? "" : ", in ",
                          rule.unit == NULL ? "" : words_excerpt(field.arena, rule.unit));
    }
    if (!number_is_allowed(value, rule)) {
        report_range(field, shown, value, rule);
        return false;
    }
    if (fabs(value) > largest_magnitude || (value != 0 && fabs(value) < 1 / largest_magnitude)) {
        return FIELD_FAIL(field, "is %s, which is too %s to compute with; check its exponent",
                          shown, fabs(value) > 1 ? "large" : "small");
    }
    *number = value;
    return true;
}

bool field_number(double *number, Field field, NumberRule rule)
{
    if (field_is(field, YAML_KIND_LIST) || field_is(field, YAML_KIND_MAP)) {
        return FIELD_FAIL(field, "must be one number; remove the brackets or keys");
    }
    const char *text = NULL;
    return field_text(&text, field) && read_number(number, field, text, rule);
}

bool field_starts_as_number(Field field)
{
    double value = NAN;
    const char *rest = NULL;
    return field_is(field, YAML_KIND_SCALAR) &&
           number_parse_start(&value, &rest, field.node->text, DECIMAL_UNKNOWN) != NUMBER_INVALID;
}

bool field_whole_number(size_t *number, Field field, size_t least, size_t most)
{
    const NumberRule rule = {(double)least, (double)most, true, true, QUANTITY_LIFE, NULL};
    double value = NAN;
    if (!field_number(&value, field, rule)) {
        return false;
    }
    if (value != floor(value)) {
        return FIELD_FAIL(field, "is %g; it must be a whole number", value);
    }
    *number = (size_t)value;
    return true;
}

static const YamlNode *item_of(Field list, size_t index)
{
    return list.node->entries[index].value;
}

static bool has_bare_comma_before(Field list, size_t index)
{
    return index > 0 && item_of(list, index)->follows_bare_comma;
}

/* The 04 of 0,04 or the 000 of 1,000, which no one writes as a number of its own. */
static bool is_tail_of_number(Field list, size_t index)
{
    const char *text = item_of(list, index)->text;
    return has_bare_comma_before(list, index) && text[0] == '0' && g_ascii_isdigit(text[1]);
}

/* A list of two is two numbers. In a longer one, commas between digits are decimal marks if that
 * leaves two numbers, parted by a spaced comma or a semicolon. Gives NULL, or the two ends. */
static char **split_interval(Field list)
{
    const size_t count = field_count(list);
    GString *text = g_string_new(NULL);
    for (size_t i = 0; i < count; i++) {
        const bool is_plain_pair = count == 2 && !is_tail_of_number(list, 1) &&
                                   strchr(item_of(list, 0)->text, ';') == NULL &&
                                   strchr(item_of(list, 1)->text, ';') == NULL;
        if (i > 0) {
            g_string_append_c(text, has_bare_comma_before(list, i) && !is_plain_pair ? ',' : ';');
        }
        g_string_append(text, item_of(list, i)->text);
    }
    char **ends = g_strsplit(text->str, ";", 3);
    g_string_free(text, TRUE);
    if (g_strv_length(ends) != 2) {
        g_strfreev(ends);
        return NULL;
    }
    return ends;
}

static bool read_ends(Span *ends, Field field, NumberRule rule)
{
    char **texts = field_is(field, YAML_KIND_LIST) ? split_interval(field) : NULL;
    if (texts == NULL) {
        return FIELD_FAIL(field,
                          "must be an interval of two numbers; write it as [low, high], with a "
                          "space after the comma");
    }
    const bool has_low = read_number(&ends->low, field, words_trim(texts[0]), rule);
    const bool has_high = read_number(&ends->high, field, words_trim(texts[1]), rule);
    g_strfreev(texts);
    return has_low && has_high;
}

bool field_interval(Span *interval, Field field, NumberRule rule)
{
    Span ends;
    if (!field_is_given(field) || !read_ends(&ends, field, rule)) {
        return false;
    }
    if (ends.low > ends.high) {
        return FIELD_FAIL(field, "is reversed, as %g is above %g; write the lower end first",
                          ends.low, ends.high);
    }
    if (ends.low == ends.high) {
        return FIELD_FAIL(field, "is an empty interval, with both ends at %g; widen it", ends.low);
    }
    *interval = ends;
    return true;
}

bool field_check_commas(Field list)
{
    if (!field_is(list, YAML_KIND_LIST)) {
        return true;
    }
    size_t bare_count = 0;
    bool has_tail = false;
    for (size_t i = 0; i < field_count(list); i++) {
        bare_count += has_bare_comma_before(list, i);
        has_tail |= is_tail_of_number(list, i);
    }
    const bool is_mixed = bare_count > 0 && bare_count + 1 < field_count(list);
    if (has_tail || is_mixed) {
        return FIELD_FAIL(list,
                          "has a comma that could part decimals or items; write decimals with a "
                          "point, and a space after each comma");
    }
    return true;
}

#include "generator/input/text/number.h"

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include <glib.h>

#include "generator/input/text/words.h"

enum {
    GROUP_DIGITS = 3,
    KEPT_DIGITS = 19,        /* what 64 bits hold, and more than a double does */
    LARGEST_EXPONENT = 9999, /* beyond every double */
};

static const double exact_powers[] = {
    1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
    1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22,
};

static const char *const minus_signs[] = {"-", "−", "–"};
static const char *const times_signs[] = {"x", "X", "*", "×", "·", "⋅", "."};
static const char *const apostrophes[] = {"'", "’", "´"};
static const char *const raised_digits[] = {"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};

/* The number so far is digits × 10^exponent. */
typedef struct {
    const char *next;
    uint64_t digits;
    int digit_count; /* without leading zeros */
    long exponent;
} NumberScanner;

static bool is_digit(char letter)
{
    return letter >= '0' && letter <= '9';
}

static inline bool skip(const char **text, const char *start)
{
    const char *next = *text;
    for (; *start != '\0'; start++, next++) {
        if (*next != *start) {
            return false;
        }
    }
    *text = next;
    return true;
}

/* The index of the one that was skipped, or -1. */
static int skip_one_of(const char **text, const char *const *starts, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (skip(text, starts[i])) {
            return (int)i;
        }
    }
    return -1;
}

static const char *after_spaces(const char *text)
{
    for (size_t space = words_space_length(text); space > 0; space = words_space_length(text)) {
        text += space;
    }
    return text;
}

/* True for a minus. */
static bool skip_sign(const char **text)
{
    if (is_digit(**text) || skip(text, "+")) {
        return false;
    }
    return skip_one_of(text, minus_signs, COUNT_OF(minus_signs)) >= 0;
}

static inline size_t scan_digits(NumberScanner *scanner, bool is_fraction)
{
    const char *start = scanner->next;
    for (; is_digit(*scanner->next); scanner->next++) {
        if (scanner->digit_count < KEPT_DIGITS) {
            scanner->digits = 10 * scanner->digits + (uint64_t)(*scanner->next - '0');
            scanner->digit_count += scanner->digits != 0;
            scanner->exponent -= is_fraction;
        } else {
            scanner->exponent += !is_fraction;
        }
    }
    return (size_t)(scanner->next - start);
}

/* Skips a mark between digits, and gives its kind: ' ', '\'', '_' or `punctuation`. Else 0. */
static char skip_group_mark(const char **text, char punctuation)
{
    const char *next = *text;
    const size_t space = words_space_length(next);
    char kind = '\'';
    if (*next == punctuation || *next == '_') {
        kind = *next++;
    } else if (space > 0) {
        kind = ' ';
        next += space;
    } else if (skip_one_of(&next, apostrophes, COUNT_OF(apostrophes)) < 0) {
        return 0;
    }
    if (!is_digit(*next)) {
        return 0;
    }
    *text = next;
    return kind;
}

static bool scan_power(long *power, const char **text, bool is_raised)
{
    const char *next = *text;
    const bool is_negative = is_raised ? skip(&next, "⁻") : skip_sign(&next);
    const char *start = next;
    long size = 0;
    for (;;) {
        int digit = -1;
        if (is_raised) {
            digit = skip_one_of(&next, raised_digits, COUNT_OF(raised_digits));
        } else if (is_digit(*next)) {
            digit = *next++ - '0';
        }
        if (digit < 0) {
            break;
        }
        size = MIN(10 * size + digit, LARGEST_EXPONENT);
    }
    if (next == start) {
        return false;
    }
    *power = is_negative ? -size : size;
    *text = next;
    return true;
}

/* 10^6, 10**6 or 10⁶. */
static bool scan_power_of_ten(long *power, const char **text)
{
    const char *next = *text;
    if (!skip(&next, "10")) {
        return false;
    }
    const bool is_raised = !skip(&next, "^") && !skip(&next, "**");
    long found = 0;
    if (!scan_power(&found, &next, is_raised) || (is_raised && skip(&next, "⁾"))) {
        return false; /* 10²⁾ is ten with a footnote */
    }
    *power = found;
    *text = next;
    return true;
}

/* In French, the point of 2.10^6 multiplies. But 14.10¹ is a load with a footnote. */
static bool is_dotted_power(const char *text)
{
    long power = 0;
    return skip(&text, ".") && strcmp(text, "10¹") != 0 && strcmp(text, "10²") != 0 &&
           scan_power_of_ten(&power, &text);
}

static bool scan_whole_part(NumberScanner *scanner, char *group_mark, char punctuation)
{
    const bool starts_with_zero = *scanner->next == '0';
    const size_t leading = scan_digits(scanner, false);
    if (leading == 0 || *scanner->next == '\0' || is_dotted_power(scanner->next)) {
        return true;
    }
    *group_mark = skip_group_mark(&scanner->next, punctuation);
    if (*group_mark != 0 && (leading > GROUP_DIGITS || starts_with_zero)) {
        return false;
    }
    for (char mark = *group_mark; mark != 0; mark = skip_group_mark(&scanner->next, punctuation)) {
        if (mark != *group_mark || scan_digits(scanner, false) != GROUP_DIGITS) {
            return false;
        }
    }
    return true;
}

static void scan_fraction(NumberScanner *scanner, char decimal)
{
    if (*scanner->next != decimal || is_dotted_power(scanner->next) ||
        (decimal == ',' && !is_digit(scanner->next[1]))) {
        return;
    }
    scanner->next++;
    size_t length = scan_digits(scanner, true);
    while (length == GROUP_DIGITS && *scanner->next != '\0' &&
           skip_group_mark(&scanner->next, '_') != 0) {
        length = scan_digits(scanner, true);
    }
}

static bool scan_exponent(NumberScanner *scanner)
{
    const char *next = scanner->next;
    long power = 0;
    bool is_found = false;
    if (*next == 'e' || *next == 'E') {
        next++;
        is_found = scan_power(&power, &next, false);
    } else if (*next != '\0') {
        next = after_spaces(next);
        if (skip_one_of(&next, times_signs, COUNT_OF(times_signs)) >= 0) {
            next = after_spaces(next);
            is_found = scan_power_of_ten(&power, &next);
        }
    }
    if (is_found) {
        scanner->exponent += power;
        scanner->next = next;
    }
    return is_found;
}

/* One operation on two exact doubles is correctly rounded (Clinger, 1990). */
static double scanned_value(const NumberScanner *scanner)
{
    const size_t power = (size_t)labs(scanner->exponent);
    if (scanner->digits <= (uint64_t)1 << DBL_MANT_DIG && power < COUNT_OF(exact_powers)) {
        const double digits = (double)scanner->digits;
        return scanner->exponent < 0 ? digits / exact_powers[power] : digits * exact_powers[power];
    }
    char plain[64];
    snprintf(plain, sizeof plain, "%" G_GUINT64_FORMAT "e%ld", scanner->digits, scanner->exponent);
    return g_ascii_strtod(plain, NULL);
}

/* Digits, with at most a minus and the decimal mark: the millions of numbers of a signal. */
static bool scan_plain(double *value, const char **rest, const char *text, char decimal)
{
    NumberScanner scanner = {.next = text + (*text == '-')};
    const bool has_digits = scan_digits(&scanner, false) > 0;
    if (*scanner.next == decimal && is_digit(scanner.next[1])) {
        scanner.next++;
        scan_digits(&scanner, true);
    }
    if (!has_digits || *scanner.next != '\0' || scanner.exponent > 0) {
        return false;
    }
    *value = *text == '-' ? -scanned_value(&scanner) : scanned_value(&scanner);
    *rest = scanner.next;
    return true;
}

static bool scan(double *value, const char **rest, const char *text, DecimalMark mark)
{
    const char decimal = mark == DECIMAL_COMMA ? ',' : '.';
    const char punctuation = mark == DECIMAL_COMMA ? '.' : ',';
    if (scan_plain(value, rest, text, decimal)) {
        return true;
    }
    NumberScanner scanner = {.next = after_spaces(text)};
    const bool is_negative = skip_sign(&scanner.next);
    if (!is_digit(scanner.next[*scanner.next == decimal ? 1 : 0]) ||
        is_dotted_power(scanner.next)) {
        return false;
    }

    if (scan_power_of_ten(&scanner.exponent, &scanner.next)) {
        scanner.digits = 1;
    } else {
        char group_mark = 0;
        if (!scan_whole_part(&scanner, &group_mark, punctuation)) {
            return false;
        }
        scan_fraction(&scanner, decimal);
        if (scan_exponent(&scanner) && group_mark == punctuation) {
            return false;
        }
    }

    *rest = after_spaces(scanner.next);
    if (words_is_footnote_mark(*rest)) {
        *rest += strlen(*rest);
    }
    *value = is_negative ? -scanned_value(&scanner) : scanned_value(&scanner);
    const bool goes_on = is_digit(**rest) || **rest == '.' || **rest == ',';
    return !goes_on && isfinite(*value);
}

static bool has_mark(const char *text)
{
    while (*text != '\0' && *text != '.' && *text != ',') {
        text++;
    }
    return *text != '\0';
}

NumberStatus number_parse_start(double *value, const char **rest, const char *text,
                                DecimalMark mark)
{
    if (mark != DECIMAL_UNKNOWN) {
        return scan(value, rest, text, mark) ? NUMBER_READ : NUMBER_INVALID;
    }
    if (!scan(value, rest, text, DECIMAL_POINT)) {
        return has_mark(text) ? number_parse_start(value, rest, text, DECIMAL_COMMA)
                              : NUMBER_INVALID;
    }
    double other = 0;
    const char *other_rest = NULL;
    const bool differs =
        has_mark(text) && scan(&other, &other_rest, text, DECIMAL_COMMA) && other != *value;
    return differs ? NUMBER_AMBIGUOUS : NUMBER_READ;
}

NumberStatus number_parse(double *value, const char *text, DecimalMark mark)
{
    const char *rest = "";
    const NumberStatus status = number_parse_start(value, &rest, text, mark);
    return *rest == '\0' ? status : NUMBER_INVALID;
}

DecimalMark number_implied_mark(const char *text)
{
    if (!has_mark(text)) {
        return DECIMAL_UNKNOWN;
    }
    double value = 0;
    const char *rest = NULL;
    const bool with_point = scan(&value, &rest, text, DECIMAL_POINT);
    /* "3." is more often an ordinal than a number. */
    if (with_point == scan(&value, &rest, text, DECIMAL_COMMA) || g_str_has_suffix(text, ".")) {
        return DECIMAL_UNKNOWN;
    }
    return with_point ? DECIMAL_POINT : DECIMAL_COMMA;
}

double number_tidy(double value)
{
    if (value == rint(value) || !isfinite(value)) {
        return value;
    }
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    return g_ascii_strtod(g_ascii_formatd(text, sizeof text, "%.15g", value), NULL);
}

DecimalMark decimal_mark_named(const char *name)
{
    if (strcmp(name, ".") == 0 || words_among(name, "point|dot|period|punkt")) {
        return DECIMAL_POINT;
    }
    const bool is_comma = strcmp(name, ",") == 0 || words_among(name, "comma|virgule|komma");
    return is_comma ? DECIMAL_COMMA : DECIMAL_UNKNOWN;
}

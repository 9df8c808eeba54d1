/* Dates as they are written in English, French and German: 2026-03-12, 2026/3/12, 20260312,
 * 12.03.2026, 25/03/2026, 12 March 2026, March 12th, 2026, 1er mars 2026, 12. März 2026. */
#include "generator/input/yaml/field.h"

#include <string.h>

#include <glib.h>

#include "generator/input/text/words.h"

enum {
    PART_COUNT = 3,
    MONTH_COUNT = 12,
    YEAR_DIGITS = 4,
    COMPACT_DIGITS = 8,
    SHORTEST_MONTH_NAME = 3,
};

static const char *const month_names[][MONTH_COUNT] = {
    {"january", "february", "march", "april", "may", "june", "july", "august", "september",
     "october", "november", "december"},
    {"janvier", "fevrier", "mars", "avril", "mai", "juin", "juillet", "aout", "septembre",
     "octobre", "novembre", "decembre"},
    {"januar", "februar", "marz", "april", "mai", "juni", "juli", "august", "september", "oktober",
     "november", "dezember"},
};

typedef struct {
    unsigned value;
    size_t digits; /* 0 for the name of a month */
} DatePart;

typedef struct {
    DatePart year;
    DatePart month;
    DatePart day;
    bool could_be_swapped;
} Date;

/* From 1; 0 unless the word starts the name of just one month. */
static unsigned month_named(const char *word)
{
    unsigned found = 0;
    for (size_t language = 0; language < COUNT_OF(month_names); language++) {
        for (unsigned month = 1; month <= MONTH_COUNT; month++) {
            if (!g_str_has_prefix(month_names[language][month - 1], word)) {
                continue;
            }
            if (found != 0 && found != month) {
                return 0;
            }
            found = month;
        }
    }
    return strlen(word) < SHORTEST_MONTH_NAME ? 0 : found;
}

static bool read_part(DatePart *part, const char *word)
{
    static const char *const endings[] = {"", "st", "nd", "rd", "th", "er", NULL};
    part->digits = strspn(word, "0123456789");
    if (part->digits == 0) {
        part->value = month_named(word);
        return part->value != 0;
    }
    part->value = (unsigned)g_ascii_strtoull(word, NULL, 10);
    return part->digits <= YEAR_DIGITS && g_strv_contains(endings, word + part->digits);
}

/* Drops a time of day, and parts 20260312. */
static const char *bare_date(Arena *arena, const char *text)
{
    if (strlen(text) == COMPACT_DIGITS && strspn(text, "0123456789") == COMPACT_DIGITS) {
        return arena_format(arena, "%.4s-%.2s-%.2s", text, text + 4, text + 6);
    }
    const char *time = strchr(text, ':');
    if (time == NULL) {
        return text;
    }
    while (time > text && *time != ' ' && *time != 'T') {
        time--;
    }
    return arena_copy(arena, text, (size_t)(time - text));
}

static bool read_parts(DatePart parts[PART_COUNT], Arena *arena, const char *text)
{
    char **words = g_strsplit(words_fold(arena, text), " ", PART_COUNT + 1);
    bool is_read = g_strv_length(words) == PART_COUNT;
    for (size_t i = 0; is_read && i < PART_COUNT; i++) {
        is_read = read_part(&parts[i], words[i]);
    }
    g_strfreev(words);
    return is_read;
}

/* With points, the day comes first everywhere. With slashes or hyphens it depends on the country.
 */
static Date in_order(const DatePart parts[PART_COUNT], bool has_points)
{
    if (parts[0].digits == YEAR_DIGITS) {
        return (Date){parts[0], parts[1], parts[2], false};
    }
    const bool month_is_first =
        parts[0].digits == 0 || (!has_points && parts[1].value > MONTH_COUNT);
    if (month_is_first) {
        return (Date){parts[2], parts[0], parts[1], false};
    }
    const bool could_be_swapped = !has_points && parts[1].digits > 0 &&
                                  parts[0].value <= MONTH_COUNT && parts[0].value != parts[1].value;
    return (Date){parts[2], parts[1], parts[0], could_be_swapped};
}

static bool exists(Date date)
{
    return date.year.digits == YEAR_DIGITS && date.year.value >= 1900 && date.day.digits > 0 &&
           date.day.value <= 31 && date.month.value <= MONTH_COUNT &&
           g_date_valid_dmy((GDateDay)date.day.value, (GDateMonth)date.month.value,
                            (GDateYear)date.year.value);
}

bool field_date(const char **date, Field field)
{
    const char *text = NULL;
    if (!field_text(&text, field)) {
        return false;
    }
    const char *bare = bare_date(field.arena, text);
    DatePart parts[PART_COUNT] = {0};
    const bool has_parts = read_parts(parts, field.arena, bare);
    const Date read = in_order(parts, strchr(bare, '.') != NULL);

    const char *shown = words_excerpt(field.arena, text);
    if (!has_parts || !exists(read)) {
        return FIELD_FAIL(field, "is '%s', which is not a whole, real date; write it as 2026-03-12",
                          shown);
    }
    const unsigned year = read.year.value;
    const unsigned month = read.month.value;
    const unsigned day = read.day.value;
    if (read.could_be_swapped) {
        return FIELD_FAIL(
            field,
            "is '%s', whose day and month could be either way round; write %u-%02u-%02u or "
            "%u-%02u-%02u",
            shown, year, month, day, year, day, month);
    }
    *date = arena_format(field.arena, "%u-%02u-%02u", year, month, day);
    return true;
}

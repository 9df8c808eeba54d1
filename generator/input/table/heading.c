#include "generator/input/table/heading.h"

#include <math.h>
#include <string.h>

#include <glib.h>

#include "generator/input/text/words.h"

enum {
    LONGEST_HEADER = 200,
};

static void add_unit(Unit *unit, Unit found)
{
    if (found.symbol != NULL && unit->kind == UNIT_OF_NOTHING) {
        unit->symbol = found.symbol;
        unit->kind = found.kind;
    }
    if (found.scale != 1) {
        unit->scale = unit->scale == 1 || unit->scale == found.scale ? found.scale : (double)NAN;
    }
}

/* Square brackets always hold a unit; round ones may hold a legend, or a part of the name. */
static void take_brackets(Heading *heading, Arena *arena, char *text)
{
    Unit *unit = &heading->unit;
    for (char *open = strpbrk(text, "[("); open != NULL; open = strpbrk(open + 1, "[(")) {
        const char *close = strchr(open, *open == '[' ? ']' : ')');
        if (close == NULL) {
            return;
        }
        const size_t length = (size_t)(close - open) + 1;
        const char *inside = words_trim(arena_copy(arena, open + 1, length - 2));
        Unit found;
        if (unit_parse(&found, inside)) {
            add_unit(unit, found);
        } else if (strchr(inside, '=') != NULL) {
            heading->legend = inside;
        } else if (*open == '[') {
            add_unit(unit, (Unit){inside, UNIT_OF_NOTHING, 1});
        } else {
            continue;
        }
        memset(open, ' ', length);
    }
}

/* A lone letter after a space is a symbol, as in "Force F" and "Stress S", unless it is the unit
 * that such a header could have. */
static bool is_symbol(const char *header, const char *tail, char before)
{
    const bool is_temperature = g_ascii_strncasecmp(header, "temp", strlen("temp")) == 0;
    return before != '/' && strlen(tail) == 1 &&
           strchr(is_temperature ? "KCFchf" : "NKCVhk%", *tail) == NULL;
}

static void take_tail(Unit *unit, char *text)
{
    for (char *mark = strpbrk(text, " /,"); mark != NULL; mark = strpbrk(mark + 1, " /,")) {
        const char *tail = mark + 1 + strspn(mark + 1, " ");
        Unit found;
        /* In "Specimen 1" and "Load 10" the number is no scale, and "N°" is no newton. */
        const bool is_label =
            (strlen(tail) <= 2 && g_ascii_isdigit(*tail)) || g_str_has_suffix(tail, "°");
        if (!is_label && !is_symbol(text, tail, *mark) && unit_parse(&found, tail)) {
            if (found.kind == UNIT_OF_LIFE && strcmp(found.symbol, "cycles") == 0) {
                /* It is the name too: "Nb cycles". */
                add_unit(unit, (Unit){.scale = found.scale});
                g_strlcpy(mark + 1, found.scale == 1 && strlen(tail) < 6 ? "" : "cycles",
                          strlen(mark + 1) + 1);
                return;
            }
            add_unit(unit, found);
            *mark = '\0';
            return;
        }
    }
}

/* "Hours", "kcycles", "Thousands of Cycles", "Mio. Lastspiele". */
static const char *take_life_unit(Unit *unit, const char *text)
{
    Unit found;
    if (strlen(text) == 1 || !unit_parse(&found, text) || found.kind != UNIT_OF_LIFE) {
        return NULL;
    }
    /* Our own name for the column serves for hours too. */
    const bool is_cycles = strcmp(found.symbol, "cycles") == 0;
    add_unit(unit, is_cycles ? (Unit){.scale = found.scale} : found);
    return is_cycles ? "cycles" : "time";
}

/* In letters enough to be nothing else: "Fahrenheit" and "°F", but neither "F" nor "of". */
static bool is_temperature_unit(const char *text)
{
    Unit found;
    size_t letters = 0;
    for (const char *next = text; *next != '\0'; next++) {
        letters += g_ascii_isalpha(*next);
    }
    const bool is_telling = letters > strlen("of") || strstr(text, "°") != NULL;
    return is_telling && unit_parse(&found, text) && found.kind == UNIT_OF_TEMPERATURE;
}

/* What is left of a word once any unit or scale is taken from it. */
static const char *take_word(Unit *unit, const char *word)
{
    Unit found;
    const bool is_letter = strlen(word) == 1 || words_among(word, "n|v"); /* "N°" too */
    if (is_letter || !unit_parse(&found, word) || (g_ascii_isdigit(*word) && found.scale < 100)) {
        return word;
    }
    if (found.kind == UNIT_OF_LIFE) {
        const bool is_other_unit =
            strcmp(found.symbol, "cycles") != 0 && strlen(word) > strlen("min");
        return is_other_unit || found.scale != 1 ? take_life_unit(unit, word) : word;
    }
    if (found.kind != UNIT_OF_LOAD && found.scale == 1 && !is_temperature_unit(word)) {
        return word;
    }
    add_unit(unit, found);
    return "";
}

/* "Millions of cycles to failure", "10^6 cycles to crack", "kN load". Gives the folded rest. */
static const char *take_words(Unit *unit, Arena *arena, char *text)
{
    char name[LONGEST_HEADER * sizeof "cycles"];
    char *end = g_stpcpy(name, "");
    char *position = NULL;
    for (const char *word = strtok_r(text, " ", &position); word != NULL;
         word = strtok_r(NULL, " ", &position)) {
        end = g_stpcpy(g_stpcpy(end, " "), take_word(unit, word));
    }
    return words_fold(arena, name);
}

Heading heading_parse(Arena *arena, const char *header)
{
    Heading heading = {"", NO_UNIT, NULL};
    if (strlen(header) > LONGEST_HEADER) {
        heading.legend = header;
        return heading;
    }
    char *text = arena_copy(arena, header, strlen(header));
    g_strdelimit(text, "\r\n\t_", ' ');
    for (char *space = strstr(text, "\u00A0"); space != NULL; space = strstr(space, "\u00A0")) {
        space[0] = space[1] = ' ';
    }
    take_brackets(&heading, arena, text);
    text = words_trim(text);

    if (is_temperature_unit(text)) {
        unit_parse(&heading.unit, text);
        heading.name = "temperature";
        return heading;
    }
    heading.name = take_life_unit(&heading.unit, text);
    if (heading.name == NULL) {
        take_tail(&heading.unit, text);
        heading.name = strcmp(text, "#") == 0 ? "no" : take_words(&heading.unit, arena, text);
    }
    return heading;
}

static bool is_bracketed(const char *text)
{
    return (*text == '[' && g_str_has_suffix(text, "]")) ||
           (*text == '(' && g_str_has_suffix(text, ")"));
}

Heading heading_of_column(const Table *table, size_t column)
{
    if (table->columns[column].is_ignored) {
        return (Heading){"", NO_UNIT, NULL};
    }
    Heading heading = heading_parse(table->arena, table->columns[column].header);
    const char *text = table->columns[column].unit;
    const size_t brackets = is_bracketed(text) ? 1 : 0;
    text = words_trim(arena_copy(table->arena, text + brackets, strlen(text) - 2 * brackets));

    Unit found;
    if (!unit_parse(&found, text)) {
        found.symbol = text;
    }
    add_unit(&found, heading.unit);
    heading.unit = found;
    return heading;
}

const char *heading_all_words(const Table *table, size_t column)
{
    const TableColumn *named = &table->columns[column];
    const char *aside = named->aside != NULL ? named->aside : "";
    return words_fold(table->arena,
                      arena_format(table->arena, "%s %s %s", aside, named->header, named->unit));
}

bool heading_is_unit(const char *text)
{
    Unit unit;
    return is_bracketed(text) ||
           (unit_parse(&unit, text) && (unit.symbol != NULL || unit.scale != 1));
}

bool heading_check_unit(Heading heading, const char *stated, const char *key, Location at,
                        Diagnostics *diagnostics)
{
    const char *symbol = heading.unit.symbol;
    if (symbol == NULL || stated == NULL || unit_is_same(symbol, stated)) {
        return true;
    }
    return FAIL(diagnostics, at,
                "the table is in %s, but %s says %s; give the table and the campaign's "
                "values in one unit",
                words_excerpt(diagnostics->arena, symbol), key, stated);
}

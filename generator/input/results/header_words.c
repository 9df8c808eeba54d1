/* Each word above a column of numbers is understood, or reported: it may change their meaning. */
#include <string.h>

#include "generator/input/results/reader.h"

/* The run-out limit is often noted under the cycles. */
static bool is_longest_life(const ResultsReader *reader, size_t column, const char *text)
{
    double number = 0;
    return number_parse(&number, text, DECIMAL_UNKNOWN) == NUMBER_READ &&
           (number == reader->request->protocol->runout ||
            number == column_content(reader->table, column).highest);
}

const char *header_words_aside(const ResultsReader *reader, size_t column, Role role)
{
    const char *aside = reader->table->columns[column].aside;
    if (aside == NULL || (role == ROLE_CYCLES && is_longest_life(reader, column, aside))) {
        return "";
    }
    return vocabulary_strange_words(reader->arena, words_fold(reader->arena, aside), role, "");
}

/* "R = -1" and "run-out = 1e7" describe the test, but "1 = 1000 cycles" changes the numbers. */
static bool is_harmless_legend(Arena *arena, const char *legend)
{
    return legend == NULL || words_among(arena_copy(arena, legend, strcspn(legend, "=")),
                                         "r|f|t|kt|runout|ng|durchlaufer");
}

/* That of a life is checked with its scale, and another stress may have any. */
static bool is_strange_unit(Unit unit, const HeaderUse *use)
{
    if (unit.symbol == NULL || (use->unit != NULL && unit_is_same(unit.symbol, use->unit))) {
        return false;
    }
    if (use->role == ROLE_LOAD || use->role == ROLE_START) {
        return unit.kind != UNIT_OF_LOAD;
    }
    return use->role == ROLE_TEMPERATURE ? unit.kind != UNIT_OF_TEMPERATURE
                                         : use->role == ROLE_COUNT && use->unit != NULL;
}

const char *header_words_strange(const Table *table, size_t column, const HeaderUse *use)
{
    Arena *arena = table->arena;
    const Heading heading = heading_of_column(table, column);
    const char *aside = table->columns[column].aside;
    const char *parts[] = {
        use->knows_name ? ""
                        : arena_format(arena, "%s %s", aside != NULL ? aside : "", heading.name),
        is_strange_unit(heading.unit, use) ? heading.unit.symbol : "",
    };
    const char *words = is_harmless_legend(arena, heading.legend) ? "" : heading.legend;
    for (size_t i = 0; i < COUNT_OF(parts); i++) {
        const char *part = words_fold(arena, parts[i]);
        words = arena_format(arena, "%s %s", words,
                             vocabulary_strange_words(arena, part, use->role, use->known));
    }
    return words_fold(arena, words);
}

static void check_words(const ResultsReader *reader, size_t column, Role role, const char *name)
{
    Arena *arena = reader->arena;
    const bool is_load = role == ROLE_LOAD || role == ROLE_START;
    const bool is_understood = words_match(reader->headings[column].name, name) ||
                               (role != ROLE_NONE && reader->meanings[column].role == role);
    const HeaderUse use = {role, "", is_load ? reader->request->load_unit : NULL,
                           is_understood && *header_words_aside(reader, column, role) == '\0'};
    const char *words = header_words_strange(reader->table, column, &use);
    if (*words != '\0') {
        const char *header = reader->table->columns[column].header;
        REMARKS_ADD(reader->findings, arena, "header-not-understood",
                    remark_text("header", words_excerpt(arena, header)),
                    remark_text("words", words_excerpt(arena, words)),
                    remark_text("meaning", name));
    }
}

void header_words_check(const ResultsReader *reader)
{
    static const Role roles[] = {ROLE_LOAD,        ROLE_START, ROLE_CYCLES,
                                 ROLE_CYCLES_FROM, ROLE_COUNT, ROLE_TEMPERATURE};
    for (size_t i = 0; i < COUNT_OF(roles); i++) {
        if (reader_has(reader, roles[i])) {
            check_words(reader, reader->column_of[roles[i]], roles[i], role_names[roles[i]]);
        }
    }
    const Model *model = reader->request->model;
    for (size_t i = 0; i < model->stress_count; i++) {
        const char *name = model->stresses[i].name;
        if (reader->column_of_stress[i] != NO_COLUMN && vocabulary_role_named(name) == ROLE_NONE) {
            check_words(reader, reader->column_of_stress[i], ROLE_NONE, name);
        }
    }
}

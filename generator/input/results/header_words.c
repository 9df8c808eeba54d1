/* Each word above a column of numbers is understood, or reported: it may change their meaning. */
#include <string.h>

#include "generator/input/results/reader.h"
#include "generator/input/text/words.h"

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
static const char *strange_legend(Arena *arena, const char *legend)
{
    const bool is_harmless =
        legend == NULL || words_among(arena_copy(arena, legend, strcspn(legend, "=")),
                                      "r|f|t|kt|runout|ng|durchlaufer");
    return is_harmless ? "" : legend;
}

static void check_words(const ResultsReader *reader, size_t column, Role role, const char *name)
{
    Arena *arena = reader->arena;
    const Heading *heading = &reader->headings[column];
    const bool is_understood = words_match(heading->name, name) ||
                               (role != ROLE_NONE && reader->meanings[column].role == role);
    const bool has_strange_unit = role == ROLE_TEMPERATURE && heading->unit.symbol != NULL &&
                                  heading->unit.kind != UNIT_OF_TEMPERATURE;
    const char *words = words_fold(
        arena,
        arena_format(arena, "%s %s %s %s", header_words_aside(reader, column, role),
                     strange_legend(arena, heading->legend),
                     is_understood ? "" : vocabulary_strange_words(arena, heading->name, role, ""),
                     has_strange_unit ? heading->unit.symbol : ""));
    if (*words != '\0') {
        const char *header = reader->table->columns[column].header;
        remarks_add(reader->findings, arena,
                    (Remark){"header-not-understood",
                             {remark_text("header", words_excerpt(arena, header)),
                              remark_text("words", words_excerpt(arena, words)),
                              remark_text("meaning", name)}});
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

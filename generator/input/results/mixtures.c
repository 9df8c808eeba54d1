/* Results that are read as one series, though the table itself sorts them into series that differ:
 * by a column that is not used, such as a stress ratio, or by a break between its rows. */
#include <math.h>

#include "estimators/compare/group_effect.h"
#include "generator/input/results/reader.h"
#include "generator/input/table/names.h"
#include "generator/input/text/words.h"

/* Each idle column is a chance of a false alarm, and tables have several. */
static const double SIGNIFICANCE = 0.01;

enum {
    NO_GROUP = MOST_COMPARED_GROUPS,
};

/* A Locati's result is the level that it reached. Any other's is its life, given its stresses. */
static GroupedCase case_of(const ResultsReader *reader, const History *history, size_t group)
{
    const Model *model = reader->request->model;
    const size_t count = history->rows[0].count;
    GroupedCase result = {.weight = count > 0 ? (double)count : 1, .group = group};
    if (protocol_raises_load(reader->request->protocol->type)) {
        result.response = log(history->steps[history->step_count - 1].load);
        return result;
    }
    const Specimen specimen = {.steps = history->steps, .step_count = history->step_count};
    result.response = log(specimen_total_cycles(&specimen));
    for (size_t i = 0; i < model->stress_count; i++) {
        const double stress = history->steps[0].stress[i];
        const double covariate = model->stresses[i].law == LAW_POWER ? log(stress) : stress;
        result.covariates[i] = isfinite(covariate) ? covariate : 0;
    }
    return result;
}

/* `groups` has one for each history. Both the results and the share of failures are compared, as a
 * run-out's life says little. */
static bool groups_differ(const ResultsReader *reader, const size_t *groups)
{
    Arena *scratch = arena_new();
    GroupedCase *results = ARENA_NEW(scratch, GroupedCase, reader->history_count);
    GroupedCase *outcomes = ARENA_NEW(scratch, GroupedCase, reader->history_count);
    size_t count = 0;
    for (size_t i = 0; i < reader->history_count; i++) {
        const History *history = &reader->histories[i];
        if (groups[i] != NO_GROUP && !history->is_excluded) {
            results[count] = outcomes[count] = case_of(reader, history, groups[i]);
            outcomes[count++].response = history->outcome == OUTCOME_FAILURE;
        }
    }
    const bool differ = group_effect_p_value(results, count, true) < SIGNIFICANCE ||
                        group_effect_p_value(outcomes, count, false) < SIGNIFICANCE;
    arena_free(scratch);
    return differ;
}

/* Gives the number of groups, or 0 if the column's values are rather each specimen's own. A value
 * holds for the empty cells below it if no value is written twice. Otherwise an empty cell or a
 * note sorts only failures, as either may just say that a part ran out. */
static size_t group_by_column(size_t *groups, const ResultsReader *reader, size_t column)
{
    NameList values = {.arena = reader->scratch};
    const size_t blank = name_list_number(&values, "");
    size_t filled = 0;
    for (size_t i = 0; i < reader->history_count && values.count <= MOST_COMPARED_GROUPS; i++) {
        const char *text =
            table_cell(reader->table, reader->histories[i].rows[0].index, column).text;
        groups[i] = text_is_blank(text) ? blank : name_list_number(&values, text);
        filled += groups[i] != blank;
    }
    name_list_close(&values);
    for (size_t i = 1; i < values.count; i++) {
        const char *text = values.names[i];
        if (i == MOST_COMPARED_GROUPS ||
            (text[1] != '\0' && vocabulary_outcome(text) != STATE_UNKNOWN)) {
            return 0;
        }
    }
    const bool is_note = reader->meanings[column].role == ROLE_NOTE;
    const bool labels_runs = filled + 1 == values.count && groups[0] != blank && !is_note;
    bool has_blank = false;
    for (size_t i = 0; i < reader->history_count; i++) {
        groups[i] = labels_runs && groups[i] == blank ? groups[i - 1] : groups[i];
        if ((is_note || groups[i] == blank) && reader->histories[i].outcome != OUTCOME_FAILURE) {
            groups[i] = NO_GROUP;
        }
        has_blank |= groups[i] == blank;
    }
    const size_t count = values.count - !has_blank;
    return 2 * (values.count - 1) <= (labels_runs ? reader->history_count : filled) ? count : 0;
}

/* A temperature is read but not used, unless the model has it among its stresses. */
static bool is_idle(const ResultsReader *reader, size_t column)
{
    const Model *model = reader->request->model;
    for (size_t i = 0; i < model->stress_count; i++) {
        if (reader->column_of_stress[i] == column) {
            return false;
        }
    }
    const Role role = reader->meanings[column].role;
    const bool is_result = role == ROLE_OUTCOME || role == ROLE_CYCLES;
    const bool is_unread = reader_is_unread(reader, column) && !is_result;
    return !reader->table->columns[column].is_filtered &&
           column != reader->column_of[ROLE_OUTCOME] &&
           (is_unread || role == ROLE_NOTE || column == reader->column_of[ROLE_TEMPERATURE]);
}

static void check_columns(const ResultsReader *reader, size_t *groups)
{
    const Table *table = reader->table;
    for (size_t column = 0; column < table->column_count; column++) {
        const size_t count = is_idle(reader, column) ? group_by_column(groups, reader, column) : 0;
        if (count > 1 && groups_differ(reader, groups)) {
            const char *header = words_excerpt(reader->arena, table->columns[column].header);
            REMARKS_ADD(reader->findings, reader->arena, "column-varies",
                        remark_text("header", header), remark_count("column", column + 1),
                        remark_count("groups", count));
        }
    }
}

/* Passes the skipped rows above a line, and gives whether a label or a header was among them. */
static bool passes_break(size_t *passed, const Table *table, size_t line)
{
    bool has_break = false;
    for (; *passed < table->skipped_count && table->skipped[*passed].line < line; (*passed)++) {
        const SkipReason reason = table->skipped[*passed].reason;
        has_break = has_break || reason == SKIPPED_COMMENT || reason == SKIPPED_REPEATED_HEADER;
    }
    return has_break;
}

static void check_blocks(const ResultsReader *reader, size_t *groups)
{
    const Table *table = reader->table;
    const TableRow *above = NULL;
    size_t passed = 0;
    size_t block = 0;
    size_t second_line = 0;
    for (size_t i = 0; i < reader->history_count; i++) {
        const TableRow *row = &table->rows[reader->histories[i].rows[0].index];
        const bool has_break = passes_break(&passed, table, row->line);
        if (above != NULL && (has_break || row->block != above->block) && block++ == 0) {
            second_line = row->line;
        }
        groups[i] = block;
        above = row;
    }
    const size_t count = block + 1;
    if (count <= MOST_COMPARED_GROUPS && 2 * count <= reader->history_count && count > 1 &&
        groups_differ(reader, groups)) {
        REMARKS_ADD(reader->findings, reader->arena, "blocks-differ", remark_count("blocks", count),
                    remark_count("line", second_line));
    }
}

void mixtures_check(const ResultsReader *reader)
{
    if (reader->history_count == 0) {
        return;
    }
    size_t *groups = ARENA_NEW(reader->arena, size_t, reader->history_count);
    check_columns(reader, groups);
    if (!reader_has(reader, ROLE_GROUP)) {
        check_blocks(reader, groups);
    }
}

/* Each row's cells as values, and the values that cannot be right. */
#include <math.h>
#include <string.h>

#include <glib.h>

#include "estimators/core/damage.h"
#include "generator/input/results/reader.h"
#include "generator/input/text/words.h"

#define LARGEST_COUNT 1e9
#define LARGEST_VALUE 1e30 /* rigs write 9.9e37 or 1e308 for a missing value */

static void refuse_value(const ResultsReader *reader, Cell cell, size_t column, const char *fault)
{
    diagnostics_error(reader->diagnostics, cell.at, "\"%s\" in %s %s",
                      words_excerpt(reader->arena, cell.text),
                      table_column_name(reader->table, column), fault);
}

/* A number with, perhaps, a known unit or scale after it. NAN after an error. */
static double read_quantity(Unit *unit, const ResultsReader *reader, Cell cell, size_t column)
{
    double value = NAN;
    const char *rest = "";
    *unit = NO_UNIT;
    if (!table_number(&value, &rest, reader->table, cell, column, reader->diagnostics)) {
        return NAN;
    }
    if (*rest != '\0' && (!unit_parse(unit, rest) || !heading_is_unit(rest))) {
        refuse_value(reader, cell, column,
                     column == reader->column_of[ROLE_CYCLES]
                         ? "is not a number; correct it, or if the other text gives the outcome, "
                           "list it under results.runout or results.failure"
                         : "is not a number; move the other text to a note");
        return NAN;
    }
    if (fabs(value) >= LARGEST_VALUE || (value != 0 && fabs(value) <= 1 / LARGEST_VALUE)) {
        refuse_value(reader, cell, column, "cannot be a measured value; correct it");
        return NAN;
    }
    return value;
}

/* The first unit that a cell gives holds for the others, if nothing else states one. */
static bool agrees_with(const char **expected, Unit unit)
{
    if (unit.symbol != NULL && *expected == NULL) {
        *expected = unit.symbol;
    }
    return unit.symbol == NULL || unit_is_same(unit.symbol, *expected);
}

static void refuse_unit(const ResultsReader *reader, Cell cell, size_t column, const char *expected)
{
    refuse_value(reader, cell, column,
                 arena_format(reader->arena, "is not in %s; give the whole column in one unit",
                              expected != NULL ? expected : "the column's unit"));
}

static bool is_modelled_as(const ResultsReader *reader, size_t column, StressLaw law)
{
    const Model *model = reader->request->model;
    for (size_t i = 0; i < model->stress_count; i++) {
        if (reader->column_of_stress[i] == column && model->stresses[i].law == law) {
            return true;
        }
    }
    return false;
}

static double read_load(ResultsReader *reader, size_t row, Role role)
{
    const Cell cell = reader_cell(reader, row, role);
    const size_t column = reader->column_of[role];
    if (vocabulary_is_absent(cell.text)) {
        return NAN;
    }
    Cell amplitude = cell;
    if (reader->request->measure == MEASURE_AMPLITUDE) {
        amplitude.text = text_after_plus_or_minus(cell.text);
    }
    Unit unit;
    const double load = read_quantity(&unit, reader, amplitude, column);
    const bool is_other_kind = unit.symbol != NULL && unit.kind != UNIT_OF_LOAD;
    if (unit.scale != 1 || is_other_kind || !agrees_with(&reader->load_unit, unit)) {
        refuse_unit(reader, cell, column, reader->load_unit);
    } else if (load <= 0 && !is_modelled_as(reader, column, LAW_LINEAR)) {
        refuse_value(reader, cell, column,
                     role == ROLE_LOAD ? "is not above zero; give the size of the load"
                                       : "is not above zero; give the size of the load, or if the "
                                         "column holds none, list it under results.ignore");
    }
    return load;
}

static bool counts_whole_cycles(const ResultsReader *reader, Cell cell)
{
    const bool in_cycles =
        reader->life_unit == NULL || unit_ratio(reader->life_unit, "cycles") == 1;
    const bool may_be_hours = reader->is_life && !g_str_has_suffix(cell.text, "000");
    return in_cycles && !may_be_hours && reader->reading->cycles_scale == 1;
}

static double read_life(ResultsReader *reader, Cell cell, size_t column)
{
    Unit unit;
    const double value = read_quantity(&unit, reader, cell, column);
    const double scale = reader->reading->cycles_scale;
    const bool is_other_kind = unit.symbol != NULL && unit.kind != UNIT_OF_LIFE;
    if (is_other_kind || isnan(unit.scale) || (unit.scale != 1 && scale != 1) ||
        !agrees_with(&reader->life_unit, unit)) {
        refuse_unit(reader, cell, column, reader->life_unit);
        return NAN;
    }
    /* Cycles have no fractions, so 300.000 is suspect even where the loads are written 13.5. */
    if (!isnan(value) && unit.scale == 1 && counts_whole_cycles(reader, cell) &&
        table_may_be_thousands(reader->table, cell, column)) {
        table_report_ambiguous(reader->table, cell, reader->diagnostics);
        return NAN;
    }
    return scale * unit.scale == 1 ? value : number_tidy(value * scale * unit.scale);
}

/* The cycles may tell the outcome too: >1e7, <500, "run-out". */
static void imply_state(const ResultsReader *reader, ResultRow *row, State state, Cell cell)
{
    const bool is_compatible =
        row->state == state || (row->state == STATE_RUNNING && row->is_bound);
    if (row->state == STATE_BLANK) {
        row->state = state;
    } else if (!is_compatible && row->state != STATE_UNKNOWN && row->state != STATE_EXCLUDED) {
        refuse_value(reader, cell, reader->column_of[ROLE_CYCLES],
                     "contradicts this row's outcome; correct one of them");
    }
}

/* A part that was withdrawn before it ran says nothing. */
static bool is_void(const ResultRow *row)
{
    return row->step.cycles == 0 && (row->state == STATE_RUNOUT || row->state == STATE_RUNNING);
}

/* The cell without any mark of the outcome after its number: "2e6*", "2e6 (run-out)". */
static Cell without_outcome(const ResultsReader *reader, ResultRow *row, Cell cell)
{
    double value = 0;
    const char *mark = "";
    if (number_parse_start(&value, &mark, cell.text, DECIMAL_UNKNOWN) == NUMBER_INVALID ||
        *mark == '\0') {
        return cell;
    }
    State state = outcomes_stated(&reader->request->layout, mark);
    /* A lone letter may be a unit or a footnote. */
    if (state == STATE_UNKNOWN && strlen(words_fold(reader->arena, mark)) != 1) {
        state = vocabulary_outcome(mark);
    }
    if (state == STATE_FAILURE || state == STATE_RUNOUT) {
        imply_state(reader, row, state, cell);
        if (outcomes_timing(&reader->request->layout, mark) == TIMING_BEFORE) {
            row->cycles_from = 0;
        }
        cell.text = arena_copy(reader->arena, cell.text, (size_t)(mark - cell.text));
    }
    return cell;
}

static void read_cycles(ResultsReader *reader, ResultRow *row)
{
    Cell cell = reader_cell(reader, row->index, ROLE_CYCLES);
    const size_t column = reader->column_of[ROLE_CYCLES];
    const bool is_open = reader_has(reader, ROLE_CYCLES_FROM) &&
                         (vocabulary_is_open_end(cell.text) || vocabulary_is_absent(cell.text));
    if (is_open || text_is_blank(cell.text)) {
        return;
    }
    if (cell.is_merged) {
        refuse_value(reader, cell, column, "is merged over several rows; give each its own");
        return;
    }
    if (!g_ascii_isdigit(*cell.text) && vocabulary_outcome(cell.text) == STATE_RUNOUT) {
        imply_state(reader, row, STATE_RUNOUT, cell);
        return;
    }

    const char *number = text_after_bound(cell.text);
    if (number != cell.text) {
        row->is_bound = *cell.text == '>' || g_str_has_prefix(cell.text, "≥");
        imply_state(reader, row, row->is_bound ? STATE_RUNOUT : STATE_FAILURE, cell);
        row->cycles_from = row->is_bound ? (double)NAN : 0;
        cell.text = number;
    }
    row->step.cycles = read_life(reader, without_outcome(reader, row, cell), column);
    if (row->step.cycles <= 0 && !is_void(row)) {
        refuse_value(reader, cell, column,
                     "is not above zero; correct it, or mark the specimen as excluded");
    }
}

static void read_inspection(ResultsReader *reader, ResultRow *row)
{
    const Cell cell = reader_cell(reader, row->index, ROLE_CYCLES_FROM);
    const size_t column = reader->column_of[ROLE_CYCLES_FROM];
    if (vocabulary_is_absent(cell.text)) {
        return;
    }
    row->cycles_from = vocabulary_is_open_end(cell.text) ? 0 : read_life(reader, cell, column);
    if (row->cycles_from < 0) {
        refuse_value(reader, cell, column, "is negative; write 0 for before the first inspection");
    } else if (row->cycles_from > row->step.cycles) {
        refuse_value(reader, cell, column,
                     "is later than this row's cycles; give the last inspection before them");
    } else if (isnan(row->step.cycles) && row->cycles_from >= 0 && row->state != STATE_FAILURE) {
        row->is_open = true;
        row->step.cycles = row->cycles_from;
        imply_state(reader, row, STATE_RUNOUT, cell);
    }
}

/* The outcome's word may say that the failure was only found at the row's cycles. */
static void read_timing(const ResultsReader *reader, ResultRow *row)
{
    const Timing timing = reader->timings[row->index];
    const Cell cell = reader_cell(reader, row->index, ROLE_OUTCOME);
    const size_t column = reader->column_of[ROLE_OUTCOME];
    if (timing == TIMING_BETWEEN && isnan(row->cycles_from)) {
        refuse_value(reader, cell, column,
                     "needs the last inspection before the failure; give it in a column, and name "
                     "that as results.columns.cycles_from");
    } else if (timing == TIMING_BEFORE && row->cycles_from > 0 &&
               row->cycles_from < row->step.cycles) {
        refuse_value(reader, cell, column,
                     "contradicts this row's last inspection; correct one of them");
    } else if (timing == TIMING_BEFORE) {
        /* Some programs put the only time that such a row has in the first column. */
        row->step.cycles =
            isnan(row->step.cycles) && row->cycles_from > 0 ? row->cycles_from : row->step.cycles;
        row->cycles_from = 0;
    }
}

static double read_stress(const ResultsReader *reader, size_t row, size_t column)
{
    const Cell cell = table_cell(reader->table, row, column);
    if (vocabulary_is_absent(cell.text)) {
        return NAN;
    }
    Unit unit;
    double value = read_quantity(&unit, reader, cell, column);
    const char **symbol = &reader->reading->units[column];
    if (unit.scale != 1 || !agrees_with(symbol, unit)) {
        refuse_unit(reader, cell, column, *symbol);
    }

    if (is_modelled_as(reader, column, LAW_ARRHENIUS) ||
        is_modelled_as(reader, column, LAW_EYRING)) {
        value = unit_in_celsius(value, *symbol);
        if (value <= -ZERO_CELSIUS) {
            refuse_value(reader, cell, column,
                         "is not above absolute zero, -273.15 °C; correct it");
        }
    } else if (value <= 0 && is_modelled_as(reader, column, LAW_POWER)) {
        refuse_value(reader, cell, column,
                     "is not above zero, as a power law needs; correct it, or choose linear under "
                     "model.stresses");
    } else if (value < -ZERO_CELSIUS && column == reader->column_of[ROLE_TEMPERATURE]) {
        refuse_value(reader, cell, column, "is below absolute zero, -273.15 °C; correct it");
    }
    return value;
}

static void read_stresses(const ResultsReader *reader, ResultRow *row)
{
    const Model *model = reader->request->model;
    const size_t temperature = reader->column_of[ROLE_TEMPERATURE];
    bool has_read_temperature = false;
    for (size_t i = 0; i < model->stress_count; i++) {
        const size_t column = reader->column_of_stress[i];
        const bool is_read = column != NO_COLUMN && column != reader->column_of[ROLE_LOAD];
        row->step.stress[i] = is_read ? read_stress(reader, row->index, column) : (double)NAN;
        has_read_temperature = has_read_temperature || column == temperature;
    }
    if (!has_read_temperature &&
        text_is_number(reader_cell(reader, row->index, ROLE_TEMPERATURE).text)) {
        read_stress(reader, row->index, temperature);
    }
}

static size_t read_count(const ResultsReader *reader, size_t row)
{
    const Cell cell = reader_cell(reader, row, ROLE_COUNT);
    const size_t column = reader->column_of[ROLE_COUNT];
    double count = 0;
    if (text_is_blank(cell.text) ||
        !table_number(&count, NULL, reader->table, cell, column, reader->diagnostics)) {
        return 0;
    }
    if (table_may_be_thousands(reader->table, cell, column)) {
        table_report_ambiguous(reader->table, cell, reader->diagnostics);
        return 0;
    }
    if (count < 1 || count > LARGEST_COUNT || count != rint(count)) {
        refuse_value(reader, cell, column,
                     "is not a number of specimens; give a whole number from 1 to 1e9");
        return 0;
    }
    return (size_t)count;
}

static const char *text_or_null(const ResultsReader *reader, size_t row, Role role)
{
    const char *text = reader_cell(reader, row, role).text;
    return *text != '\0' ? text : NULL;
}

/* One column may give both: "Mode 1", "Censored", "Mode 2". */
static const char *read_mode(const ResultsReader *reader, size_t row)
{
    const bool is_in_outcome = !reader_has(reader, ROLE_MODE) && reader_has(reader, ROLE_OUTCOME) &&
                               reader->meanings[reader->column_of[ROLE_OUTCOME]].role == ROLE_MODE;
    const char *text = reader_cell(reader, row, is_in_outcome ? ROLE_OUTCOME : ROLE_MODE).text;
    return vocabulary_is_absent(text) ? NULL : text;
}

static bool is_flagged_excluded(const ResultsReader *reader, size_t row)
{
    const Cell cell = reader_cell(reader, row, ROLE_EXCLUDED);
    if (text_is_blank(cell.text) || vocabulary_is_no(cell.text) || strcmp(cell.text, "0") == 0) {
        return false;
    }
    if (!vocabulary_is_yes(cell.text) && !words_among(cell.text, "1|x") &&
        vocabulary_outcome(cell.text) != STATE_EXCLUDED) {
        refuse_value(reader, cell, reader->column_of[ROLE_EXCLUDED],
                     "is not clear; write yes or no");
    }
    return true;
}

static ResultRow read_row(ResultsReader *reader, size_t index)
{
    ResultRow row = {
        .index = index,
        .block = reader->table->rows[index].block,
        .name = reader_name(reader, index, ROLE_SPECIMEN),
        .group = reader_name(reader, index, ROLE_GROUP),
        .mode = read_mode(reader, index),
        .note = text_or_null(reader, index, ROLE_NOTE),
        .state = is_flagged_excluded(reader, index) ? STATE_EXCLUDED : reader->states[index],
        .step.cycles = NAN,
        .cycles_from = NAN,
    };
    if (reader->outcomes_are_remarks && row.state == STATE_BLANK) {
        row.note = text_or_null(reader, index, ROLE_OUTCOME);
    }
    if (row.state == STATE_UNKNOWN) {
        outcomes_refuse(reader, index);
    }

    /* An excluded row is only listed, and may be excluded for the very value that is wrong. */
    Diagnostics *diagnostics = reader->diagnostics;
    Diagnostics ignored = {.arena = reader->arena};
    reader->diagnostics = row.state == STATE_EXCLUDED ? &ignored : diagnostics;
    row.step.load = read_load(reader, index, ROLE_LOAD);
    row.start = read_load(reader, index, ROLE_START);
    row.nominal_load = read_load(reader, index, ROLE_NOMINAL_LOAD);
    read_cycles(reader, &row);
    read_inspection(reader, &row);
    read_timing(reader, &row);
    read_stresses(reader, &row);
    row.count = read_count(reader, index);
    reader->diagnostics = diagnostics;
    return row;
}

static bool has_digits(const ResultsReader *reader, size_t row, Role role)
{
    return strpbrk(reader_cell(reader, row, role).text, "0123456789") != NULL;
}

/* Signatures and remarks below the last result. */
static bool is_footer(const ResultsReader *reader, size_t row)
{
    const State state = reader->states[row];
    return reader->table->format != TABLE_INLINE && reader->table->column_count > 1 &&
           (state == STATE_BLANK || state == STATE_UNKNOWN) &&
           !row_has_number(&reader->table->rows[row]) && !has_digits(reader, row, ROLE_CYCLES) &&
           !has_digits(reader, row, ROLE_LOAD);
}

/* A line prepared for a test that has no result yet. */
static bool is_untested(const ResultsReader *reader, size_t row)
{
    const State state = reader->states[row];
    const bool has_word = !text_is_blank(reader_cell(reader, row, ROLE_OUTCOME).text);
    const bool has_cycles = !text_is_blank(reader_cell(reader, row, ROLE_CYCLES).text) ||
                            has_digits(reader, row, ROLE_CYCLES_FROM);
    const bool could_have_cycles = reader_has(reader, ROLE_CYCLES);
    const bool is_open = state == STATE_BLANK || state == STATE_RUNNING;
    return !has_cycles && (is_open || (could_have_cycles && !has_word));
}

/* A level without cycles was survived, not merely prepared, if its specimen went on from it. */
static const bool *find_untested(const ResultsReader *reader, size_t end)
{
    bool *untested = ARENA_NEW(reader->arena, bool, end);
    for (size_t row = end; row-- > 0;) {
        const bool went_on = row + 1 < end && !untested[row + 1] &&
                             has_digits(reader, row, ROLE_LOAD) &&
                             reader_continues(reader, row + 1);
        untested[row] = is_untested(reader, row) && !went_on;
    }
    return untested;
}

/* An inspection that found no failure. */
static bool counts_none(const ResultsReader *reader, size_t row)
{
    return strcmp(reader_cell(reader, row, ROLE_COUNT).text, "0") == 0;
}

/* Gives false if the row says nothing. */
static bool add_row(ResultsReader *reader, size_t index)
{
    const ResultRow row = read_row(reader, index);
    if (!is_void(&row)) {
        reader->rows[reader->row_count++] = row;
    }
    return !is_void(&row);
}

void rows_read(ResultsReader *reader)
{
    Table *table = reader->table;
    size_t end = table->row_count;
    while (end > 1 && is_footer(reader, end - 1)) {
        end--;
    }

    const bool *untested = find_untested(reader, end);
    reader->rows = ARENA_NEW(reader->scratch, ResultRow, end);
    for (size_t row = 0; row < table->row_count; row++) {
        if (row >= end) {
            table_skip_row(table, &table->rows[row], SKIPPED_FOOTER);
        } else if (untested[row] || counts_none(reader, row) || !add_row(reader, row)) {
            table_skip_row(table, &table->rows[row], SKIPPED_NOT_TESTED);
        }
    }
    table_sort_skipped(table);
    reader->reading->row_count = reader->row_count;
}

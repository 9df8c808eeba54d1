/* Values that could be right, but look like slips. They are used as they stand, and pointed out. */
#include <math.h>
#include <stdlib.h>

#include <glib.h>

#include "generator/input/results/reader.h"

#define ODD_LOAD_RATIO 5.0   /* a slipped decimal mark gives about 10 */
#define ODD_LIFE_RATIO 300.0 /* a lost thousands mark gives about 1000 */
#define ROUNDED_LIFE 1e4     /* lives with fewer digits than this are equal by chance */

/* Service against the nearest test. Per cent against a fraction gives 100, N against kN 1000. */
#define FAR_RATIO 20.0
#define FAR_BELOW 110.0 /* °C: 100 °C written in °F gains 112, and in kelvins 273 */
#define FAR_ABOVE 30.0  /* °C: no test is meant to be colder than service */

static void add(const ResultsReader *reader, Remark remark)
{
    remarks_add(reader->findings, reader->arena, remark);
}

static RemarkValue line_of(const ResultsReader *reader, const ResultRow *row)
{
    const size_t line = table_row_location(reader->table, row->index).line;
    return remark_count("line", line);
}

typedef struct {
    double value;
    const ResultRow *row;
} Observed;

static int compare_observed(const void *first, const void *second)
{
    const Observed *one = first;
    const Observed *other = second;
    if (one->value != other->value) {
        return one->value < other->value ? -1 : 1;
    }
    return (one->row->index > other->row->index) - (one->row->index < other->row->index);
}

/* The loads, or the lives of the failures in one step, in rising order. */
static size_t sorted_values(Observed *values, const ResultsReader *reader, Role role)
{
    size_t count = 0;
    for (size_t i = 0; i < reader->history_count; i++) {
        const History *history = &reader->histories[i];
        const bool is_life = history->outcome == OUTCOME_FAILURE && history->row_count == 1 &&
                             isnan(history->rows[0].start);
        for (size_t j = 0; j < history->row_count && !history->is_excluded; j++) {
            const ResultRow *row = &history->rows[j];
            const double value = role == ROLE_LOAD ? row->step.load : row->step.cycles;
            if (value > 0 && (role == ROLE_LOAD || is_life)) {
                values[count++] = (Observed){value, row};
            }
        }
    }
    qsort(values, count, sizeof *values, compare_observed);
    return count;
}

static void check_extremes(const ResultsReader *reader, const char *code, const Observed *values,
                           size_t count, double ratio)
{
    if (count < 3) {
        return;
    }
    const Observed *pairs[][2] = {{&values[0], &values[1]},
                                  {&values[count - 1], &values[count - 2]}};
    for (size_t i = 0; i < COUNT_OF(pairs); i++) {
        const Observed *extreme = pairs[i][0];
        const double nearest = pairs[i][1]->value;
        if (fabs(log(extreme->value / nearest)) >= log(ratio)) {
            add(reader,
                (Remark){code,
                         {line_of(reader, extreme->row), remark_number("value", extreme->value),
                          remark_number("nearest", nearest)}});
        }
    }
}

static bool has_many_digits(double cycles)
{
    while (cycles >= ROUNDED_LIFE && fmod(cycles, 10) == 0) {
        cycles /= 10;
    }
    return cycles >= ROUNDED_LIFE;
}

static bool is_repeated(const ResultRow *row, const ResultRow *above)
{
    const bool has_same_load = row->step.load == above->step.load || isnan(row->step.load);
    for (size_t i = 0; i < MAX_STRESSES; i++) {
        if (row->step.stress[i] != above->step.stress[i] && !isnan(row->step.stress[i])) {
            return false;
        }
    }
    if (!has_same_load || row->step.cycles != above->step.cycles || row->state != above->state ||
        row->state == STATE_EXCLUDED || !isnan(row->cycles_from)) {
        return false;
    }
    const bool is_same_specimen = row->name != NULL && g_strcmp0(row->name, above->name) == 0 &&
                                  g_strcmp0(row->group, above->group) == 0;
    return is_same_specimen || (row->state == STATE_FAILURE && has_many_digits(row->step.cycles));
}

/* One finding stands for all the rows of a kind. */
typedef struct {
    const ResultRow *first;
    size_t count;
} SuspectTally;

static void tally(SuspectTally *rows, const ResultRow *row, bool is_counted)
{
    if (is_counted && rows->count++ == 0) {
        rows->first = row;
    }
}

static void report_tally(const ResultsReader *reader, const char *code, SuspectTally rows)
{
    if (rows.count > 0) {
        add(reader,
            (Remark){code, {line_of(reader, rows.first), remark_count("rows", rows.count)}});
    }
}

static void check_rows(const ResultsReader *reader)
{
    SuspectTally repeated = {0};
    SuspectTally running = {0};
    SuspectTally noted = {0};
    for (size_t i = 0; i < reader->row_count; i++) {
        const ResultRow *row = &reader->rows[i];
        const State note = row->note != NULL ? vocabulary_outcome(row->note) : STATE_UNKNOWN;
        tally(&repeated, row, i > 0 && is_repeated(row, row - 1));
        tally(&running, row, row->state == STATE_RUNNING);
        tally(&noted, row, note == STATE_EXCLUDED && row->state != STATE_EXCLUDED);
    }
    report_tally(reader, "row-repeated", repeated);
    report_tally(reader, reader->is_life ? "still-running-censored" : "still-running-left-out",
                 running);
    report_tally(reader, "noted-as-invalid", noted);
}

/* Tests are stopped at one life, and parts break at any. */
static void check_contrast_of_lives(const ResultsReader *reader)
{
    double shortest_failure = NAN;
    double longest_failure = NAN;
    double longest_runout = NAN;
    size_t failures = 0;
    for (size_t i = 0; i < reader->history_count; i++) {
        const History *history = &reader->histories[i];
        const ResultRow *row = history->rows;
        if (history->step_count > 1 || !isnan(row->cycles_from)) {
            return;
        }
        if (row->state == STATE_FAILURE) {
            failures += MAX(row->count, 1);
            shortest_failure = fmin(shortest_failure, row->step.cycles);
            longest_failure = fmax(longest_failure, row->step.cycles);
        } else if (row->state == STATE_RUNOUT) {
            longest_runout = fmax(longest_runout, row->step.cycles);
        }
    }
    if (failures > 1 && shortest_failure == longest_failure && longest_runout < shortest_failure) {
        add(reader, (Remark){"outcomes-look-swapped", {remark_number("life", longest_failure)}});
    }
}

static void check_skipped(const ResultsReader *reader, SkipReason reason, const char *code)
{
    const Table *table = reader->table;
    size_t line = 0;
    size_t count = 0;
    for (size_t i = 0; i < table->skipped_count; i++) {
        if (table->skipped[i].reason == reason && count++ == 0) {
            line = table->skipped[i].line;
        }
    }
    if (count > 0) {
        add(reader, (Remark){code, {remark_count("line", line), remark_count("rows", count)}});
    }
}

static void check_reading(const ResultsReader *reader)
{
    const ResultsReading *reading = reader->reading;
    if (reading->outcome_source == OUTCOMES_ALL_FAILURES && reader->row_count > 0 &&
        !reader_has(reader, ROLE_START)) {
        add(reader, (Remark){.code = "all-taken-as-failures"});
    }
    if (reader->table->quoted_row > 0) {
        add(reader, (Remark){"row-within-quotes",
                             {remark_text("key", reader->table->key),
                              remark_count("line", reader->table->quoted_row)}});
    }
    if (reader->past_runout > 0) {
        add(reader,
            (Remark){"past-runout-limit", {remark_count("specimens", reader->past_runout)}});
    }
    if (reader->open_starts > 0) {
        add(reader,
            (Remark){"taken-as-failed-before", {remark_count("rows", reader->open_starts)}});
    }
    if (reader->assumed_cycles > 0) {
        add(reader,
            (Remark){"cycles-taken-as-planned", {remark_count("rows", reader->assumed_cycles)}});
    }
    const Model *model = reader->request->model;
    for (size_t i = 0; i < model->stress_count; i++) {
        const size_t column = reader->column_of_stress[i];
        const char *unit = column != NO_COLUMN ? reading->units[column] : NULL;
        if (stress_law_is_thermal(model->stresses[i].law) &&
            (g_strcmp0(unit, "K") == 0 || g_strcmp0(unit, "°F") == 0)) {
            add(reader, (Remark){"temperatures-converted", {remark_text("from", unit)}});
        }
    }
}

/* Whether the gap between a service condition and the tested ones is that of two units. */
static bool is_far(const Stress *stress, double lowest, double highest)
{
    const double nearest = fmin(fmax(stress->use, lowest), highest);
    if (stress_law_is_thermal(stress->law)) {
        return nearest - stress->use > FAR_BELOW || stress->use - nearest > FAR_ABOVE;
    }
    return stress->use != 0 && nearest != 0 && fabs(log(nearest / stress->use)) > log(FAR_RATIO);
}

static void check_condition(const ResultsReader *reader, size_t index)
{
    const Stress *stress = &reader->request->model->stresses[index];
    double lowest = NAN;
    double highest = NAN;
    for (size_t i = 0; i < reader->history_count; i++) {
        const History *history = &reader->histories[i];
        for (size_t j = 0; j < history->step_count && !history->is_excluded; j++) {
            lowest = fmin(lowest, history->steps[j].stress[index]);
            highest = fmax(highest, history->steps[j].stress[index]);
        }
    }
    if (!isnan(lowest) && is_far(stress, lowest, highest)) {
        add(reader,
            (Remark){"condition-far-from-tests",
                     {remark_text("stress", stress->name), remark_number("service", stress->use),
                      remark_number("lowest", lowest), remark_number("highest", highest)}});
    }
}

void plausibility_check(const ResultsReader *reader)
{
    Observed *values = ARENA_NEW(reader->arena, Observed, reader->row_count);
    check_extremes(reader, "odd-load", values, sorted_values(values, reader, ROLE_LOAD),
                   ODD_LOAD_RATIO);
    check_extremes(reader, "odd-life", values, sorted_values(values, reader, ROLE_CYCLES),
                   ODD_LIFE_RATIO);
    check_rows(reader);
    check_contrast_of_lives(reader);
    check_skipped(reader, SKIPPED_COMMENTED_OUT, "row-commented-out");
    check_skipped(reader, SKIPPED_NOT_TESTED, "row-without-result");
    check_reading(reader);
    for (size_t i = 0; i < reader->request->model->stress_count && reader->is_life; i++) {
        check_condition(reader, i);
    }
}

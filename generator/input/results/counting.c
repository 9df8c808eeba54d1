/* Whether a specimen's cycles are those of each step, or a counter that runs on. */
#include <math.h>

#include "generator/input/results/reader.h"

double planned_step_cycles(const Protocol *protocol, size_t step)
{
    if (protocol->step_count > 0) {
        return step < protocol->step_count ? protocol->steps[step].cycles : (double)NAN;
    }
    const bool is_stair = protocol->type == PROTOCOL_STAIRCASE ||
                          protocol->type == PROTOCOL_CONSTANT_AMPLITUDE ||
                          (protocol->type == PROTOCOL_STAIRCASE_LOCATI && step == 0);
    return is_stair ? protocol->runout : protocol->step_cycles;
}

static bool has_steps(const History *history)
{
    return history->row_count > 1 && !history->is_excluded;
}

/* The first row whose cycles do not rise, or NULL. */
static const ResultRow *first_fall(const History *history)
{
    for (size_t i = 1; i < history->row_count; i++) {
        if (!(history->rows[i].step.cycles > history->rows[i - 1].step.cycles)) {
            return &history->rows[i];
        }
    }
    return NULL;
}

typedef struct {
    size_t kept;   /* steps as long as planned */
    size_t broken; /* steps that are longer, or survived and shorter */
} CountingFit;

static void fit_to_plan(CountingFit *fit, const Protocol *protocol, const History *history,
                        CycleCounting counting)
{
    for (size_t i = 0; i < history->row_count; i++) {
        const bool is_difference = counting == COUNTING_CUMULATIVE && i > 0;
        const double before = is_difference ? history->rows[i - 1].step.cycles : 0;
        const double excess =
            (history->rows[i].step.cycles - before) / planned_step_cycles(protocol, i) - 1;
        const bool is_last = i + 1 == history->row_count;
        fit->kept += fabs(excess) <= CYCLES_TOLERANCE;
        fit->broken += excess > CYCLES_TOLERANCE || (!is_last && excess < -CYCLES_TOLERANCE);
    }
}

static void settle(const ResultsReader *reader, CycleCounting counting, CountingReason reason)
{
    reader->reading->counting = counting;
    reader->reading->counting_reason = reason;
}

static void refuse_to_guess(const ResultsReader *reader, const History *history, const char *doubt)
{
    const Cell cell = reader_cell(reader, history->rows[1].index, ROLE_CYCLES);
    diagnostics_error(reader->diagnostics, cell.at,
                      "%s, so they may be a running counter; set results.cycles to cumulative if "
                      "they are, or to per-step%s",
                      doubt,
                      reader->table->format == TABLE_INLINE
                          ? " (with the rows under results.rows), or give protocol.step_cycles"
                          : "");
}

/* Where only the last step gives cycles, more than a step's worth may be the specimen's total. */
static void check_lone_total(const ResultsReader *reader, const History *history)
{
    const size_t last = history->row_count - 1;
    const double planned = planned_step_cycles(reader->request->protocol, last);
    if (isnan(history->rows[last - 1].step.cycles) &&
        history->rows[last].step.cycles > planned * (1 + CYCLES_TOLERANCE)) {
        diagnostics_error(reader->diagnostics,
                          reader_cell(reader, history->rows[last].index, ROLE_CYCLES).at,
                          "these cycles are more than a step's, so they may be the specimen's "
                          "total; give the cycles of each step, or set results.cycles to per-step");
    }
}

static void infer(const ResultsReader *reader)
{
    const History *first = NULL;
    bool all_rise = true;
    CountingFit per_step = {0};
    CountingFit cumulative = {0};
    for (size_t i = 0; i < reader->history_count; i++) {
        const History *history = &reader->histories[i];
        if (has_steps(history)) {
            check_lone_total(reader, history);
            first = first != NULL ? first : history;
            all_rise = all_rise && first_fall(history) == NULL;
            fit_to_plan(&per_step, reader->request->protocol, history, COUNTING_PER_STEP);
            fit_to_plan(&cumulative, reader->request->protocol, history, COUNTING_CUMULATIVE);
        }
    }

    const bool fits_per_step = per_step.kept > 0 && per_step.broken == 0;
    const bool fits_cumulative = cumulative.kept > 0 && cumulative.broken == 0;
    if (first == NULL) {
        settle(reader, COUNTING_UNSTATED, COUNTED_IN_ONE_STEP);
    } else if (!all_rise && cumulative.kept > per_step.kept) {
        refuse_to_guess(reader, first, "the cycles mostly rise by the protocol's step lengths");
    } else if (!all_rise) {
        settle(reader, COUNTING_PER_STEP, COUNTED_NOT_RISING);
    } else if (fits_per_step != fits_cumulative) {
        settle(reader, fits_per_step ? COUNTING_PER_STEP : COUNTING_CUMULATIVE,
               COUNTED_BY_PROTOCOL);
    } else {
        refuse_to_guess(reader, first, "the cycles rise at every step of every specimen");
    }
}

static void take_differences(const ResultsReader *reader, const History *history)
{
    const ResultRow *fall = first_fall(history);
    if (fall != NULL && !history->is_excluded) {
        diagnostics_error(reader->diagnostics, reader_cell(reader, fall->index, ROLE_CYCLES).at,
                          "the cycles are cumulative, but do not rise here; correct them, or set "
                          "results.cycles to per-step");
        return;
    }
    for (size_t i = history->row_count - 1; i > 0; i--) {
        ResultRow *row = &history->rows[i];
        const double before = row[-1].step.cycles;
        row->step.cycles = number_tidy(row->step.cycles - before);
        row->cycles_from = number_tidy(row->cycles_from - before);
    }
}

/* A rig's counter that was never reset would give each specimen the lives of those before. */
static void check_resets(const ResultsReader *reader)
{
    const History *histories = reader->histories;
    size_t stepped = 0;
    double reached = 0;
    for (size_t i = 0; i < reader->history_count; i++) {
        if (!(histories[i].rows[0].step.cycles > reached)) {
            return;
        }
        stepped += has_steps(&histories[i]);
        reached = histories[i].rows[histories[i].row_count - 1].step.cycles;
    }
    if (stepped > 1) {
        diagnostics_error(reader->diagnostics,
                          reader_cell(reader, histories[1].rows[0].index, ROLE_CYCLES).at,
                          "the cycles go on rising from one specimen to the next; count each "
                          "specimen's from zero");
    }
}

void histories_settle_counting(ResultsReader *reader)
{
    const CycleCounting stated = reader->request->layout.counting;
    if (!reader_has(reader, ROLE_CYCLES)) {
        return;
    }
    if (stated != COUNTING_UNSTATED) {
        settle(reader, stated, COUNTED_AS_STATED);
    } else if (reader->meanings[reader->column_of[ROLE_CYCLES]].is_cumulative) {
        settle(reader, COUNTING_CUMULATIVE, COUNTED_BY_HEADER);
    } else {
        infer(reader);
    }

    if (reader->reading->counting == COUNTING_CUMULATIVE) {
        check_resets(reader);
        for (size_t i = 0; i < reader->history_count; i++) {
            take_differences(reader, &reader->histories[i]);
        }
    }
}

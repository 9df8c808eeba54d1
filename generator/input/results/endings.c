/* How each specimen ended, also where its last row does not say. */
#include <math.h>

#include <glib.h>

#include "generator/input/results/reader.h"
#include "generator/input/text/words.h"

/* What the table as a whole says of specimens that have no outcome of their own. */
typedef struct {
    bool marks_failures;
    bool marks_runouts;
    bool has_inspections;
    bool has_open_ends;
    double longest;
    size_t at_longest;
} Survey;

static Survey survey_rows(const ResultsReader *reader)
{
    Survey survey = {0};
    for (size_t i = 0; i < reader->row_count; i++) {
        const ResultRow *row = &reader->rows[i];
        survey.marks_failures |=
            row->state == STATE_FAILURE &&
            (reader->states[row->index] == STATE_FAILURE || isnan(row->cycles_from));
        survey.marks_runouts = survey.marks_runouts || row->state == STATE_RUNOUT;
        survey.has_inspections = survey.has_inspections || !isnan(row->cycles_from);
        survey.has_open_ends = survey.has_open_ends || row->is_open;
        if (row->step.cycles >= survey.longest) {
            survey.at_longest =
                (row->step.cycles == survey.longest ? survey.at_longest : 0) + MAX(row->count, 1);
            survey.longest = row->step.cycles;
        }
    }
    return survey;
}

static double total_cycles(const History *history)
{
    double total = 0;
    for (size_t i = 0; i < history->row_count; i++) {
        total += history->rows[i].step.cycles;
    }
    return total;
}

static bool has_steps(const History *history)
{
    return history->row_count > 1 || history->rows[0].start < history->rows[0].step.load;
}

/* A staircase-Locati's limit ends only its first step. */
static double runout_limit(const Protocol *protocol, const History *history)
{
    const bool has_climbed = protocol->type == PROTOCOL_STAIRCASE_LOCATI && has_steps(history);
    return has_climbed ? (double)NAN : protocol->runout;
}

/* What to do about a specimen that stopped short of any limit, or NULL if it plainly failed. */
static const char *doubt_of_failure(const ResultsReader *reader, const History *history,
                                    const Survey *survey)
{
    const Protocol *protocol = reader->request->protocol;
    const ResultRow *last = &history->rows[history->row_count - 1];
    const bool has_limit = !isnan(runout_limit(protocol, history));
    const bool has_column = reader_has(reader, ROLE_OUTCOME) &&
                            reader->meanings[reader->column_of[ROLE_OUTCOME]].role == ROLE_OUTCOME;
    const bool marks_only_runouts = survey->marks_runouts && has_limit && !has_steps(history);

    if (survey->marks_failures || (has_column && !marks_only_runouts) ||
        (survey->has_inspections && !survey->marks_runouts)) {
        return reader_has(reader, ROLE_OUTCOME) && reader->table->format != TABLE_INLINE
                   ? "give its outcome, or list \"\" under results.failure or results.runout"
                   : "give its outcome: failure, runout, running or excluded";
    }
    if (last->note != NULL && vocabulary_mentions_runout(words_fold(reader->arena, last->note))) {
        return "its note suggests that it did not, so give its outcome in a column of its own";
    }
    if (protocol_raises_load(protocol->type) && (has_steps(history) || !has_limit)) {
        return last->step.cycles == protocol->step_cycles
                   ? "its last step ran in full, so give its outcome"
                   : NULL;
    }
    if (!has_limit && !survey->marks_runouts && survey->at_longest > 1 &&
        last->step.cycles == survey->longest) {
        return "several stop at these cycles, so set protocol.runout, or add an outcome column";
    }
    return NULL;
}

/* Where intervals stand in for outcomes, one without a start is a failure before the first
 * inspection. But at the longest life it may be the survivors, unless those have no end. */
static bool has_open_start(const ResultsReader *reader, const ResultRow *row, const Survey *survey)
{
    return !reader_has(reader, ROLE_OUTCOME) && isnan(row->cycles_from) &&
           (survey->has_open_ends || (survey->has_inspections && !survey->marks_runouts &&
                                      row->step.cycles < survey->longest));
}

static State implied_state(ResultsReader *reader, History *history, const Survey *survey)
{
    ResultRow *last = &history->rows[history->row_count - 1];
    const double excess =
        total_cycles(history) / runout_limit(reader->request->protocol, history) - 1;
    const bool is_well_past = excess > CYCLES_TOLERANCE;
    /* Equal ends mark an exact life, but at the longest they may be the survivors. */
    if (last->cycles_from < last->step.cycles ||
        (last->cycles_from < survey->longest && !reader_has(reader, ROLE_OUTCOME) &&
         !(excess >= 0))) {
        return STATE_FAILURE;
    }
    /* Where the table marks its run-outs, a specimen that went on past the limit is not one. */
    if (excess >= 0 && !(is_well_past && survey->marks_runouts)) {
        reader->past_runout += is_well_past;
        return STATE_RUNOUT;
    }
    if (has_open_start(reader, last, survey)) {
        last->cycles_from = 0;
        reader->open_starts++;
        return STATE_FAILURE;
    }
    const char *doubt = doubt_of_failure(reader, history, survey);
    if (doubt != NULL) {
        diagnostics_error(reader->diagnostics, reader_cell(reader, last->index, ROLE_OUTCOME).at,
                          "nothing says whether this specimen failed; %s", doubt);
    }
    return STATE_FAILURE;
}

static OutcomeSource outcome_source(const ResultsReader *reader, const Survey *survey)
{
    if (reader_has(reader, ROLE_OUTCOME)) {
        return OUTCOMES_FROM_COLUMN;
    }
    if (!isnan(reader->request->protocol->runout)) {
        return OUTCOMES_FROM_RUNOUT;
    }
    return survey->marks_runouts ? OUTCOMES_FROM_SIGNS : OUTCOMES_ALL_FAILURES;
}

void histories_settle_outcomes(ResultsReader *reader)
{
    const Survey survey = survey_rows(reader);
    reader->reading->outcome_source = outcome_source(reader, &survey);
    for (size_t i = 0; i < reader->history_count; i++) {
        History *history = &reader->histories[i];
        State state = history->rows[history->row_count - 1].state;
        if (state == STATE_BLANK && !history->is_excluded) {
            state = implied_state(reader, history, &survey);
        }
        history->outcome = state == STATE_FAILURE ? OUTCOME_FAILURE : OUTCOME_RUNOUT;

        /* A life so far is a censored life; half a strength test would count as a whole one. */
        history->is_excluded = history->is_excluded || (state == STATE_RUNNING && !reader->is_life);
    }
}

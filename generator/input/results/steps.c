/* A specimen's steps: its rows, or one row unfolded along a Locati's levels or a profile. */
#include <math.h>
#include <string.h>

#include <glib.h>

#include "estimators/planning/protocol_rule.h"
#include "generator/input/results/reader.h"

enum {
    MAX_TOTAL_STEPS = 2000000,
};

typedef struct {
    Step *steps;
    size_t count;
    double cycles_from;
} Unfolded;

static void refuse(const ResultsReader *reader, const ResultRow *row, Role role,
                   const char *message)
{
    diagnostics_error(reader->diagnostics, reader_cell(reader, row->index, role).at, "%s", message);
}

static bool make_room(Unfolded *unfolded, ResultsReader *reader, const ResultRow *row, double count)
{
    if (count > MAX_SPECIMEN_STEPS) {
        refuse(reader, row, ROLE_LOAD,
               "this specimen has more than 10,000 steps, which is the limit; check its levels "
               "and protocol.step");
        return false;
    }
    const bool was_within = reader->step_total <= MAX_TOTAL_STEPS;
    reader->step_total += (size_t)count;
    if (reader->step_total > MAX_TOTAL_STEPS) {
        if (was_within) {
            refuse(reader, row, ROLE_LOAD,
                   "the specimens have more than 2 million steps in all, which is the limit; "
                   "split the campaign");
        }
        return false;
    }
    unfolded->count = (size_t)count;
    unfolded->steps = ARENA_NEW(reader->arena, Step, unfolded->count);
    return true;
}

/* Of the steps before the last. A profile may have fewer, and may leave its own last open. */
static bool are_lengths_known(const Protocol *protocol, double rises)
{
    if (isnan(rises) || (rises > 1 + LEVEL_TOLERANCE && isnan(protocol->step_cycles))) {
        return false;
    }
    for (size_t i = 0; (double)i < rises - LEVEL_TOLERANCE && i < MAX_SPECIMEN_STEPS; i++) {
        if (isnan(planned_step_cycles(protocol, i))) {
            return false;
        }
    }
    return true;
}

static bool unfold_levels(Unfolded *unfolded, ResultsReader *reader, const ResultRow *row)
{
    const Protocol *protocol = reader->request->protocol;
    const double rises = row->step.load == row->start
                             ? 0
                             : protocol_steps_between(protocol, row->start, row->step.load);
    if (!are_lengths_known(protocol, rises)) {
        refuse(reader, row, ROLE_START,
               "the steps between the first level and the last are not known; give the last as "
               "load, and set protocol.step and protocol.step_cycles");
        return false;
    }
    if (rises < 0 || fabs(rises - rint(rises)) > LEVEL_TOLERANCE) {
        refuse(reader, row, ROLE_LOAD,
               arena_format(reader->arena,
                            "the level %g is not reached from %g in steps of %g; correct it, or "
                            "list the specimen's steps row by row",
                            row->step.load, row->start,
                            protocol_level_after(protocol, row->start, 1) - row->start));
        return false;
    }
    if (!make_room(unfolded, reader, row, rint(rises) + 1)) {
        return false;
    }

    Step *last = &unfolded->steps[unfolded->count - 1];
    *last = row->step;
    for (size_t i = 0; i + 1 < unfolded->count; i++) {
        unfolded->steps[i] = row->step;
        unfolded->steps[i].load =
            number_tidy(protocol_level_after(protocol, row->start, (double)i));
        unfolded->steps[i].cycles = planned_step_cycles(protocol, i);
        if (reader->reading->counting == COUNTING_CUMULATIVE) {
            last->cycles -= unfolded->steps[i].cycles;
            unfolded->cycles_from -= unfolded->steps[i].cycles;
        }
    }

    const double planned = planned_step_cycles(protocol, unfolded->count - 1);
    const bool is_stated = reader->reading->counting_reason == COUNTED_AS_STATED;
    if (last->cycles <= 0 ||
        (!is_stated && unfolded->count > 1 && last->cycles > planned * (1 + CYCLES_TOLERANCE))) {
        refuse(reader, row, ROLE_CYCLES,
               "these cycles do not end within the last level; set results.cycles to cumulative if "
               "they are the specimen's total, or to per-step if they are that level's");
        return false;
    }
    return true;
}

static bool unfold_profile(Unfolded *unfolded, ResultsReader *reader, const ResultRow *row)
{
    const Protocol *protocol = reader->request->protocol;
    size_t last = 0;
    double before = 0;
    while (last + 1 < protocol->step_count &&
           row->step.cycles > number_tidy(before + protocol->steps[last].cycles)) {
        before += protocol->steps[last++].cycles;
    }
    const double cycles = number_tidy(row->step.cycles - before);
    if (cycles > protocol->steps[last].cycles * (1 + CYCLES_TOLERANCE)) {
        refuse(reader, row, ROLE_CYCLES,
               "these cycles go past the end of protocol.steps; correct them, or leave the last "
               "step's cycles open");
        return false;
    }
    if (!make_room(unfolded, reader, row, (double)last + 1)) {
        return false;
    }
    for (size_t i = 0; i <= last; i++) {
        unfolded->steps[i] = row->step;
        unfolded->steps[i].load = protocol->steps[i].load;
        unfolded->steps[i].cycles = i < last ? protocol->steps[i].cycles : cycles;
    }
    unfolded->cycles_from -= before;
    return true;
}

static bool copy_rows(Unfolded *unfolded, ResultsReader *reader, const History *history)
{
    if (!make_room(unfolded, reader, history->rows, (double)history->row_count)) {
        return false;
    }
    for (size_t i = 0; i < history->row_count; i++) {
        unfolded->steps[i] = history->rows[i].step;
    }
    return true;
}

static void note_unfolding(const ResultsReader *reader, CycleCounting counting,
                           CountingReason reason)
{
    if (reader->reading->counting == COUNTING_UNSTATED) {
        reader->reading->counting = counting;
        reader->reading->counting_reason = reason;
    }
}

static bool unfold(Unfolded *unfolded, ResultsReader *reader, const History *history)
{
    const ResultRow *row = history->rows;
    if (history->row_count > 1 || isnan(row->step.cycles)) {
        return copy_rows(unfolded, reader, history);
    }
    if (!isnan(row->start)) {
        note_unfolding(reader, COUNTING_PER_STEP, COUNTED_FROM_START);
        return unfold_levels(unfolded, reader, row);
    }
    if (isnan(row->step.load) && reader->request->protocol->step_count > 0) {
        note_unfolding(reader, COUNTING_CUMULATIVE, COUNTED_ALONG_PROFILE);
        return unfold_profile(unfolded, reader, row);
    }
    const Protocol *protocol = reader->request->protocol;
    const bool is_anchor = protocol_wants_anchor(protocol, (size_t)(history - reader->histories));
    if (reader_has(reader, ROLE_START) && protocol_is_locati(protocol->type) && !is_anchor) {
        refuse(reader, row, ROLE_START, "this specimen has no first level; give it");
    }
    return copy_rows(unfolded, reader, history);
}

/* A survived step that gives no cycles ran as planned. */
static void complete_cycles(ResultsReader *reader, const History *history, Step *step, size_t index)
{
    const Protocol *protocol = reader->request->protocol;
    const bool is_survived = index + 1 < history->row_count || history->outcome == OUTCOME_RUNOUT;
    const bool is_pass_fail = !reader->has_cycles && protocol->type == PROTOCOL_STAIRCASE;
    if (!isnan(step->cycles) || is_pass_fail) {
        return;
    }
    if (is_survived && isnan(history->rows[index].start)) {
        const bool is_whole_test = history->row_count == 1 && !isnan(protocol->runout);
        step->cycles = is_whole_test ? protocol->runout : planned_step_cycles(protocol, index);
        reader->assumed_cycles++;
    }
    if (isnan(step->cycles)) {
        refuse(reader, &history->rows[index], ROLE_CYCLES,
               "this row gives no cycles; add them, or mark the specimen as excluded");
    }
}

static void complete_step(ResultsReader *reader, const History *history, Step *step, size_t index)
{
    const Model *model = reader->request->model;
    const ResultRow *row = &history->rows[MIN(index, history->row_count - 1)];
    complete_cycles(reader, history, step, index);
    if (isnan(step->load) && (!reader->is_life || reader->has_loads)) {
        refuse(reader, row, ROLE_LOAD, "this row gives no load; add it");
    }
    for (size_t i = 0; i < model->stress_count; i++) {
        const char *name = model->stresses[i].name;
        const bool is_load = strcmp(name, role_names[ROLE_LOAD]) == 0;
        if (is_load) {
            step->stress[i] = step->load;
        }
        const bool is_needed = !reader->request->stresses_are_default || reader->has_stress[i];
        const bool is_reported = is_load && (!reader->is_life || reader->has_loads);
        if (isnan(step->stress[i]) && is_needed && !is_reported && index < history->row_count) {
            diagnostics_error(reader->diagnostics, table_row_location(reader->table, row->index),
                              "this row gives no %s; add it", name);
        }
    }
}

static double interval_start(const ResultsReader *reader, const History *history,
                             const Unfolded *unfolded)
{
    const double cycles = unfolded->steps[unfolded->count - 1].cycles;
    if (history->outcome != OUTCOME_FAILURE || !(unfolded->cycles_from < cycles)) {
        return NAN;
    }
    if (unfolded->cycles_from < 0) {
        refuse(reader, &history->rows[history->row_count - 1], ROLE_CYCLES_FROM,
               "the failure's interval begins before the specimen's last step, which cannot be "
               "analysed; give the last inspection within that step");
    }
    return unfolded->cycles_from;
}

Specimen steps_make_specimen(ResultsReader *reader, History *history)
{
    const ResultRow *last = &history->rows[history->row_count - 1];
    Unfolded unfolded = {.cycles_from = last->cycles_from};
    Diagnostics *diagnostics = reader->diagnostics;
    Diagnostics ignored = {.arena = reader->arena};
    reader->diagnostics = history->is_excluded ? &ignored : diagnostics;

    if (unfold(&unfolded, reader, history)) {
        for (size_t i = 0; i < unfolded.count; i++) {
            complete_step(reader, history, &unfolded.steps[i], i);
        }
    } else {
        unfolded = (Unfolded){&history->rows[0].step, 1, NAN};
    }
    history->steps = unfolded.steps;
    history->step_count = unfolded.count;
    const Specimen specimen = {
        .steps = unfolded.steps,
        .step_count = unfolded.count,
        .outcome = history->outcome,
        .cycles_from = interval_start(reader, history, &unfolded),
        .count = MAX(history->rows[0].count, 1),
        .nominal_load = isnan(last->nominal_load) ? 0 : last->nominal_load,
    };
    reader->diagnostics = diagnostics;
    return specimen;
}

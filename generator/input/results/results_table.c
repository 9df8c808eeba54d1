#include "generator/input/results_table.h"

#include <math.h>
#include <string.h>

#include <glib.h>

#include "generator/input/results/reader.h"
#include "generator/input/table/names.h"

/* What the rows give. A column that is empty throughout counts as absent. */
static void survey_values(ResultsReader *reader)
{
    for (size_t i = 0; i < reader->row_count; i++) {
        const ResultRow *row = &reader->rows[i];
        if (row->state == STATE_EXCLUDED) {
            continue;
        }
        reader->has_cycles = reader->has_cycles || !isnan(row->step.cycles);
        reader->has_loads = reader->has_loads || !isnan(row->step.load);
        for (size_t j = 0; j < reader->request->model->stress_count; j++) {
            reader->has_stress[j] = reader->has_stress[j] || !isnan(row->step.stress[j]);
        }
    }
}

/* A stress that never varies still matters if service differs from it. */
static bool stress_matters(const Sample *sample, const Stress *stress, size_t index)
{
    double first = stress->use;
    for (size_t i = 0; i < sample->specimen_count; i++) {
        const Specimen *specimen = &sample->specimens[i];
        for (size_t j = 0; j < specimen->step_count; j++) {
            const double value = specimen->steps[j].stress[index];
            first = isnan(first) ? value : first;
            if (!isnan(value) && value != first) {
                return true;
            }
        }
    }
    return false;
}

static void drop_stress(Model *model, const ResultsReader *reader, size_t index)
{
    const size_t following = --model->stress_count - index;
    memmove(&model->stresses[index], &model->stresses[index + 1], following * sizeof(Stress));
    for (size_t i = 0; i < reader->history_count; i++) {
        const History *history = &reader->histories[i];
        for (size_t j = 0; j < history->step_count; j++) {
            double *stress = history->steps[j].stress;
            memmove(stress + index, stress + index + 1, following * sizeof *stress);
            stress[model->stress_count] = 0;
        }
    }
}

/* Gives their number, which is 0 if none is named. */
static size_t finish_names(const char *const **names, NameList *list)
{
    name_list_close(list);
    *names = list->names;
    return list->count == 1 && *list->names[0] == '\0' ? 0 : list->count;
}

static void number_groups_and_modes(Results *results, ListedSpecimen *listed, Arena *arena)
{
    NameList groups = {.arena = arena};
    NameList modes = {.arena = arena};
    for (size_t i = 0; i < results->listed_count; i++) {
        Specimen *specimen = &listed[i].specimen;
        if (listed[i].excluded) {
            continue;
        }
        specimen->group = name_list_number(&groups, listed[i].group != NULL ? listed[i].group : "");
        if (specimen->outcome == OUTCOME_FAILURE) {
            specimen->mode = name_list_number(&modes, listed[i].mode != NULL ? listed[i].mode : "");
        }
    }
    results->sample.group_count = finish_names(&results->group_names, &groups);
    results->sample.mode_count = finish_names(&results->mode_names, &modes);
}

static const char *joined_notes(Arena *arena, const History *history)
{
    GString *notes = g_string_new(NULL);
    const char *previous = NULL;
    for (size_t i = 0; i < history->row_count; i++) {
        const char *note = history->rows[i].note;
        if (note != NULL && g_strcmp0(note, previous) != 0) {
            g_string_append(notes, previous != NULL ? "; " : "");
            g_string_append(notes, note);
            previous = note;
        }
    }
    const char *joined = notes->len > 0 ? arena_copy(arena, notes->str, notes->len) : NULL;
    g_string_free(notes, TRUE);
    return joined;
}

static void list_specimens(Results *results, ResultsReader *reader)
{
    Arena *arena = reader->arena;
    ListedSpecimen *listed = ARENA_NEW(arena, ListedSpecimen, reader->history_count);
    for (size_t i = 0; i < reader->history_count; i++) {
        History *history = &reader->histories[i];
        const ResultRow *first = history->rows;
        const ResultRow *last = &history->rows[history->row_count - 1];
        listed[i] = (ListedSpecimen){
            .name = first->name != NULL ? first->name : arena_format(arena, "%zu", i + 1),
            .note = joined_notes(arena, history),
            .group = first->group,
            .mode = history->outcome == OUTCOME_FAILURE ? last->mode : NULL,
            .excluded = history->is_excluded,
            .line = table_row_location(reader->table, first->index).line,
            .specimen = steps_make_specimen(reader, history),
        };
    }
    results->listed = listed;
    results->listed_count = reader->history_count;
    number_groups_and_modes(results, listed, arena);

    Specimen *specimens = ARENA_NEW(arena, Specimen, reader->history_count);
    for (size_t i = 0; i < reader->history_count; i++) {
        if (!listed[i].excluded) {
            specimens[results->sample.specimen_count++] = listed[i].specimen;
        }
    }
    results->sample.specimens = specimens;
    const bool is_pass_fail = !reader->has_cycles && results->sample.specimen_count > 0 &&
                              reader->request->protocol->type == PROTOCOL_STAIRCASE;
    results->sample.kind = is_pass_fail ? SAMPLE_PASS_FAIL : SAMPLE_CYCLES;
}

static ResultsReader new_reader(Remarks *findings, const Table *table,
                                const ResultsRequest *request, Diagnostics *diagnostics)
{
    ResultsReading *reading = ARENA_NEW(table->arena, ResultsReading, 1);
    *reading = (ResultsReading){
        .table = *table,
        .units = ARENA_NEW(table->arena, const char *, table->column_count),
        .measure = MEASURE_COUNT,
        .cycles_scale = 1,
    };
    const Problem problem = {.protocol = *request->protocol};
    ResultsReader reader = {
        .arena = table->arena,
        .scratch = arena_new(),
        .table = &reading->table,
        .request = request,
        .reading = reading,
        .findings = findings,
        .diagnostics = diagnostics,
        .is_life = problem_is_life(&problem),
    };
    for (size_t i = 0; i < COUNT_OF(reader.column_of); i++) {
        reader.column_of[i] = NO_COLUMN;
    }
    for (size_t i = 0; i < COUNT_OF(reader.column_of_stress); i++) {
        reader.column_of_stress[i] = NO_COLUMN;
    }
    return reader;
}

static void unify_names(const ResultsReader *reader)
{
    static const Role roles[] = {ROLE_SPECIMEN, ROLE_GROUP, ROLE_MODE};
    for (size_t i = 0; i < COUNT_OF(roles); i++) {
        const size_t column = reader->column_of[roles[i]];
        const size_t rows = column != NO_COLUMN ? table_unify_names(reader->table, column) : 0;
        if (rows > 0) {
            REMARKS_ADD(reader->findings, reader->arena, "names-joined",
                        remark_count("column", column + 1), remark_count("rows", rows));
        }
    }
}

static void read_values(ResultsReader *reader)
{
    Table *table = reader->table;
    columns_check_units(reader);
    table_find_decimal(table);
    unify_names(reader);
    outcomes_read(reader);
    rows_read(reader);
    survey_values(reader);
    histories_gather(reader);
}

static bool read_results(Results *results, ResultsReader *reader)
{
    /* Each stage builds on the one before, whose errors would only echo through it. */
    static void (*const stages[])(ResultsReader *) = {
        columns_find,
        read_values,
        doubts_check_rows,
        histories_settle_counting,
    };
    const ResultsRequest *request = reader->request;
    const Diagnostics *diagnostics = reader->diagnostics;
    const size_t earlier_errors = diagnostics->error_count;
    *results = (Results){.reading = reader->reading};
    for (size_t i = 0; i < COUNT_OF(stages); i++) {
        stages[i](reader);
        if (diagnostics->error_count > earlier_errors) {
            return false;
        }
    }
    histories_settle_outcomes(reader);
    outcomes_check_contrast(reader);
    list_specimens(results, reader);
    if (diagnostics->error_count > earlier_errors) {
        return false;
    }

    header_words_check(reader);
    plausibility_check(reader);
    mixtures_check(reader);
    Model *model = request->model;
    for (size_t i = model->stress_count; i-- > 0 && request->stresses_are_default;) {
        if (!stress_matters(&results->sample, &model->stresses[i], i)) {
            drop_stress(model, reader, i);
        }
    }
    results->load_unit = reader->load_unit;
    results->life_unit = reader->life_unit;
    return true;
}

bool results_from_table(Results *results, Remarks *findings, const Table *table,
                        const ResultsRequest *request, Diagnostics *diagnostics)
{
    ResultsReader reader = new_reader(findings, table, request, diagnostics);
    const bool is_read = read_results(results, &reader);
    arena_free(reader.scratch);
    return is_read;
}

bool results_from_file(Results *results, Remarks *findings, Arena *arena, Bytes content,
                       const char *file, const ResultsRequest *request, Diagnostics *diagnostics)
{
    TableOptions options = request->layout.table;
    options.key = "results";
    options.is_known_header = columns_is_known_header;
    options.context = request;
    Table table;
    return table_read(&table, arena, content, file, &options, diagnostics) &&
           results_from_table(results, findings, &table, request, diagnostics);
}

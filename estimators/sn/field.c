#include "estimators/sn/field.h"

#include <math.h>
#include <stdlib.h>

typedef struct {
    double load;
    Observation observation;
} LoadObservation;

typedef struct {
    SnField field;
    FieldLevel *levels;
    Observation *observations;
} FieldBuilder;

bool field_is_constant_amplitude(const Sample *sample)
{
    for (size_t i = 0; i < sample->specimen_count; i++) {
        const Specimen *specimen = &sample->specimens[i];
        for (size_t k = 1; k < specimen->step_count; k++) {
            if (specimen->steps[k].load != specimen->steps[0].load) {
                return false;
            }
        }
    }
    return true;
}

static void set_failed_loads(SnField *field, double lowest, double highest)
{
    field->lowest_failed = lowest;
    field->highest_failed = highest;
    field->log_lowest_failed = log(lowest);
    field->log_highest_failed = log(highest);
}

static FieldBuilder builder_new(size_t most_rows, double tensile_strength, Arena *arena)
{
    FieldBuilder builder = {
        .field = {.tensile_strength = tensile_strength},
        .levels = ARENA_NEW(arena, FieldLevel, most_rows),
        .observations = ARENA_NEW(arena, Observation, most_rows),
    };
    builder.field.levels = builder.levels;
    set_failed_loads(&builder.field, NAN, NAN);
    return builder;
}

static void count_failures(SnField *field, double load, const Observation *observation)
{
    field->failures += observation->weight;
    if (load != field->highest_failed) {
        field->failed_level_count++;
        set_failed_loads(field, fmin(field->lowest_failed, load), load);
    }
    if (observation->censoring == CENSORING_NONE) {
        field->log_jacobian -= observation->weight * observation->response;
    }
}

/* Loads must not fall from one call to the next. */
static void builder_add(FieldBuilder *builder, double load, const Observation *observation)
{
    SnField *field = &builder->field;
    Observation *place = &builder->observations[field->row_count++];
    *place = *observation;
    if (field->level_count == 0 || builder->levels[field->level_count - 1].load != load) {
        builder->levels[field->level_count++] = (FieldLevel){load, log(load), place, 0};
    }
    builder->levels[field->level_count - 1].count++;
    if (observation->censoring != CENSORING_RIGHT) {
        count_failures(field, load, observation);
    }
}

static LoadObservation row_of(const Specimen *specimen)
{
    const double cycles = specimen_total_cycles(specimen);
    Observation observation = {
        .censoring = censoring_of(specimen),
        .response = log(cycles),
        .weight = (double)specimen->count,
    };
    if (observation.censoring == CENSORING_INTERVAL) {
        const double earlier = cycles - specimen_last_step(specimen)->cycles;
        observation.response_from = log(earlier + specimen->cycles_from);
    }
    return (LoadObservation){specimen->steps[0].load, observation};
}

static int compare_rows(const void *one, const void *other)
{
    const LoadObservation *left = one;
    const LoadObservation *right = other;
    const double differences[] = {
        left->load - right->load,
        (double)left->observation.censoring - (double)right->observation.censoring,
        left->observation.response - right->observation.response,
        left->observation.response_from - right->observation.response_from,
    };
    for (size_t i = 0; i < COUNT_OF(differences); i++) {
        if (differences[i] != 0) {
            return differences[i] < 0 ? -1 : 1;
        }
    }
    return 0;
}

SnField field_of(const Problem *problem, Arena *arena)
{
    const Sample *sample = &problem->sample;
    LoadObservation *rows = ARENA_NEW(arena, LoadObservation, sample->specimen_count);
    size_t count = 0;
    for (size_t i = 0; i < sample->specimen_count; i++) {
        const LoadObservation row = row_of(&sample->specimens[i]);
        if (row.load > 0 && isfinite(row.observation.response)) {
            rows[count++] = row;
        }
    }
    qsort(rows, count, sizeof *rows, compare_rows);

    FieldBuilder builder = builder_new(count, problem->tensile_strength, arena);
    for (size_t i = 0; i < count; i++) {
        if (i + 1 < count && compare_rows(&rows[i], &rows[i + 1]) == 0) {
            rows[i + 1].observation.weight += rows[i].observation.weight;
        } else {
            builder_add(&builder, rows[i].load, &rows[i].observation);
        }
    }
    return builder.field;
}

static SnField selection(const SnField *field, size_t stride, bool keeps_censored, Arena *arena)
{
    FieldBuilder builder =
        builder_new(field->row_count / stride + 1, field->tensile_strength, arena);
    size_t position = 0;
    for (size_t i = 0; i < field->level_count; i++) {
        const FieldLevel *level = &field->levels[i];
        for (size_t k = 0; k < level->count; k++) {
            const Observation *observation = &level->observations[k];
            if (position++ % stride == stride / 2 &&
                (keeps_censored || observation->censoring == CENSORING_NONE)) {
                builder_add(&builder, level->load, observation);
            }
        }
    }
    return builder.field;
}

SnField field_exact_failures(const SnField *field, Arena *arena)
{
    return selection(field, 1, false, arena);
}

SnField field_thinned(const SnField *field, size_t most, Arena *arena)
{
    if (field->row_count <= most) {
        return *field;
    }
    SnField thinned = selection(field, (field->row_count + most - 1) / most, true, arena);
    thinned.family = field->family;
    set_failed_loads(&thinned, field->lowest_failed, field->highest_failed);
    return thinned;
}

Span field_life_span(const SnField *field)
{
    Span span = {NAN, NAN};
    for (size_t i = 0; i < field->level_count; i++) {
        for (size_t k = 0; k < field->levels[i].count; k++) {
            span = span_including(span, field->levels[i].observations[k].response);
        }
    }
    return span;
}

Span field_drawn_lives(const SnField *field, double log_target)
{
    const Span lives = span_including(field_life_span(field), log_target);
    const double margin = 0.1 * (lives.high - lives.low) + 0.2;
    return (Span){lives.low - margin, lives.high + margin};
}

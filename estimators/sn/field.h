/* Constant-amplitude results as the S-N curves see them: by level, with identical ones merged. */
#pragma once

#include "estimators/core/arena.h"
#include "estimators/core/likelihood.h"
#include "estimators/core/span.h"

typedef struct {
    double load;
    double log_load;
    const Observation *observations; /* of ln cycles */
    size_t count;
} FieldLevel;

typedef struct {
    const FieldLevel *levels; /* by rising load */
    size_t level_count;
    size_t row_count;
    /* Turns the density of ln cycles into that of cycles. It is kept out of the observations, where
     * it would cost the sum of a large sample its last digits. */
    double log_jacobian;
    double failures;
    size_t failed_level_count;
    /* The loads by which every curve is placed, so that their unit does not matter. */
    double lowest_failed;
    double highest_failed;
    double log_lowest_failed;
    double log_highest_failed;
    double tensile_strength;
    Family family; /* of ln life about a curve; normal unless the caller changes it */
} SnField;

/* Whether no specimen's load changed. */
bool field_is_constant_amplitude(const Sample *sample);

SnField field_of(const Problem *problem, Arena *arena);

/* The failures whose cycles are known, with the normal family. */
SnField field_exact_failures(const SnField *field, Arena *arena);

/* Evenly spaced rows, if there are more than `most`. The curves keep the same anchors. */
SnField field_thinned(const SnField *field, size_t most, Arena *arena);

/* Of ln cycles, over failures and run-outs alike. */
Span field_life_span(const SnField *field);

/* The same, from somewhat short of the results and the target life to somewhat beyond them. */
Span field_drawn_lives(const SnField *field, double log_target);

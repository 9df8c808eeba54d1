/* Test results, as the estimators see them. A real number that is absent is NAN. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include "estimators/core/arena.h"

enum {
    MAX_STRESSES = 6,
};

typedef enum {
    OUTCOME_RUNOUT,
    OUTCOME_FAILURE,
} Outcome;

typedef struct {
    double load;                 /* NAN in a life test without one */
    double cycles;               /* spent in this step; NAN in a pass/fail table */
    double stress[MAX_STRESSES]; /* in the order of Model.stresses, the load included */
} Step;

typedef struct {
    const Step *steps; /* at least one; all but the last were survived */
    size_t step_count;
    Outcome outcome;
    /* For a failure found at an inspection, the cycles of the last step at which the specimen was
     * last seen whole (0: never). NAN where the failure's cycles are known. */
    double cycles_from;
    size_t count; /* identical specimens */
    size_t group; /* below Sample.group_count */
    size_t mode;  /* of a failure: below Sample.mode_count */
    /* The level that the load was meant to be, which replicates share. 0 if none is given. */
    double nominal_load;
} Specimen;

typedef enum {
    SAMPLE_CYCLES,
    SAMPLE_PASS_FAIL,
    SAMPLE_SUMMARY,
} SampleKind;

/* Of equivalent strengths. */
typedef struct {
    size_t size;
    double mean;
    double sd;
} Summary;

typedef struct {
    SampleKind kind;
    const Specimen *specimens; /* in test order, without the excluded ones */
    size_t specimen_count;
    size_t group_count; /* 0 without a group column */
    size_t mode_count;  /* 0 if no failure names its mode */
    Summary summary;    /* for SAMPLE_SUMMARY, which has no specimens */
} Sample;

/* Both weigh each specimen by its count, and take a summary as that many failures. */
size_t sample_size(const Sample *sample);
size_t sample_failures(const Sample *sample);

/* √failures, at least 1: about how many times a fit is sharper than one result. */
double sample_root_failures(const Sample *sample);

double sample_total_cycles(const Sample *sample);
bool sample_has_steps(const Sample *sample);
bool sample_has_intervals(const Sample *sample);

/* The cycles of the longest test, or of the longest run-out; NAN if there is none. */
double sample_longest(const Sample *sample, bool only_runouts);

/* Gives the sample a copy of its specimens, to be changed, with room for one more. */
Specimen *sample_edit(Sample *sample, Arena *arena);

Sample sample_of_failures(const Sample *sample, Arena *arena);

/* `count` specimens, evenly spread over a sample that has more. */
Sample sample_thinned(const Sample *sample, size_t count, Arena *arena);

/* The specimens of one group, as a sample without groups. */
Sample sample_of_group(const Sample *sample, size_t group, Arena *arena);

/* Less one specimen of that row; a row past the last leaves them all. */
Sample sample_without(const Sample *sample, size_t row, Arena *arena);

/* The specimens of one sample with cycles, then those of another, without their groups. */
Sample sample_joined(const Sample *first, const Sample *second, Arena *arena);

/* One part that failed at the end of its only step. */
Specimen specimen_failed_in(const Step *step);

const Step *specimen_last_step(const Specimen *specimen);
double specimen_total_cycles(const Specimen *specimen);
bool specimen_is_interval(const Specimen *specimen);

/* Gives the last step these cycles, which are then known; at 0 the step is dropped. */
void specimen_end_at(Specimen *specimen, double cycles, Arena *arena);

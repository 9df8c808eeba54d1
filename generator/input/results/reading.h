/* How a table of results was understood, for the dossier to say. */
#pragma once

#include "generator/input/results_table.h"

typedef enum {
    STATE_BLANK,
    STATE_FAILURE,
    STATE_RUNOUT,
    STATE_EXCLUDED,
    STATE_RUNNING,
    STATE_UNKNOWN,
    STATE_COUNT,
} State;

/* When a failure came. */
typedef enum {
    TIMING_AT,      /* its cycles */
    TIMING_BEFORE,  /* them: left-censored */
    TIMING_BETWEEN, /* its last inspection and them */
} Timing;

typedef struct {
    const char *word;
    State state;
    Timing timing;
    size_t rows;
    bool is_refused;
} OutcomeWord;

typedef enum {
    OUTCOMES_FROM_COLUMN,
    OUTCOMES_FROM_RUNOUT, /* protocol.runout */
    OUTCOMES_FROM_SIGNS,  /* >1e7 */
    OUTCOMES_ALL_FAILURES,
    OUTCOME_SOURCE_COUNT,
} OutcomeSource;

typedef enum {
    COUNTED_IN_ONE_STEP,
    COUNTED_AS_STATED,
    COUNTED_BY_HEADER,
    COUNTED_BY_PROTOCOL,
    COUNTED_NOT_RISING,
    COUNTED_ALONG_PROFILE,
    COUNTED_FROM_START,
    COUNTING_REASON_COUNT,
} CountingReason;

struct ResultsReading {
    Table table; /* its columns' meanings are role_names, or "stress" for the model's others */
    const char **units; /* of each column; NULL where the table gives none */
    OutcomeSource outcome_source;
    OutcomeWord *words; /* each spelling, in the order met */
    size_t word_count;
    LoadMeasure measure; /* that the loads' header names, or MEASURE_COUNT */
    double cycles_scale;
    CycleCounting counting; /* COUNTING_UNSTATED if it makes no difference */
    CountingReason counting_reason;
    size_t row_count; /* that were read as results */
};

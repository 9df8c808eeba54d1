/* The stages from a table to specimens, and what they share. Each reports its own errors. */
#pragma once

#include "generator/input/results/vocabulary.h"
#include "generator/input/table/content.h"
#include "generator/input/table/heading.h"

/* A rig stops a few cycles off its setting. */
#define CYCLES_TOLERANCE 0.01

/* Of a step, for levels that were rounded when written. */
#define LEVEL_TOLERANCE 0.02

/* One row's values. What is absent is NAN or NULL. */
typedef struct {
    size_t index; /* in the table */
    const char *name;
    const char *group;
    const char *mode;
    const char *note;
    State state;
    bool is_bound; /* its cycles were written >1e7 */
    bool is_open;  /* it is an interval without an end */
    size_t block;  /* among the ranges */
    Step step;
    double start;
    double nominal_load;
    double cycles_from;
    size_t count; /* 0 if absent */
} ResultRow;

/* One specimen's rows, in order. */
typedef struct {
    ResultRow *rows;
    size_t row_count;
    bool is_excluded;
    Outcome outcome;
    Step *steps;
    size_t step_count;
} History;

typedef struct {
    Arena *arena;
    Arena *scratch; /* for the rows and histories, which end with the reading */
    Table *table;
    const ResultsRequest *request;
    ResultsReading *reading;
    Remarks *findings;
    Diagnostics *diagnostics;
    bool is_life;

    Heading *headings; /* of each column */
    HeaderMeaning *meanings;
    size_t column_of[ROLE_NONE];
    size_t column_of_stress[MAX_STRESSES];
    bool outcomes_are_remarks; /* they stand among other notes */
    const char *load_unit;
    const char *life_unit;

    State *states; /* of each row of the table */
    Timing *timings;
    ResultRow *rows;
    size_t row_count;
    bool has_cycles; /* in any row */
    bool has_loads;
    bool has_stress[MAX_STRESSES];
    size_t assumed_cycles; /* steps that gave none, and got the planned ones */

    size_t open_starts; /* intervals without a start, taken to begin at zero */
    size_t past_runout; /* specimens that ran on past the limit, which alone calls them survivors */

    History *histories;
    size_t history_count;
    size_t step_total;
} ResultsReader;

bool reader_has(const ResultsReader *reader, Role role);

/* An empty cell at the row's start if there is no such column. */
Cell reader_cell(const ResultsReader *reader, size_t row, Role role);

/* A row's specimen or group. NULL if the cell is empty, or says "as above". */
const char *reader_name(const ResultsReader *reader, size_t row, Role role);

/* Whether a row could be the next step of the specimen above it. */
bool reader_continues(const ResultsReader *reader, size_t row);

void reader_assign(ResultsReader *reader, size_t column, Role role);

bool reader_is_unread(const ResultsReader *reader, size_t column);

/* Whether the protocol's specimens usually have several rows. */
bool reader_expects_steps(const ResultsReader *reader);

bool columns_is_known_header(Arena *scratch, const char *header, const void *request);
void columns_find(ResultsReader *reader);

/* Gives the role to the first column of the highest rank above 0, unless an equal disagrees. */
typedef bool ColumnsDisagree(const ResultsReader *reader, size_t first, size_t second);
void columns_choose(ResultsReader *reader, Role role, const size_t *ranks,
                    ColumnsDisagree *disagree);

void intervals_find_columns(ResultsReader *reader);
void columns_check_units(ResultsReader *reader);

/* Adds a finding for each column of numbers in use whose header has words that are not known. */
void header_words_check(const ResultsReader *reader);

/* The words that a header of several rows adds to a column's name, and that the role lacks. */
const char *header_words_aside(const ResultsReader *reader, size_t column, Role role);

/* As results.failure, results.failed_before and results.runout list it, else STATE_UNKNOWN. */
State outcomes_stated(const ResultsLayout *layout, const char *word);
Timing outcomes_timing(const ResultsLayout *layout, const char *word);
void outcomes_find_column(ResultsReader *reader);
void outcomes_read(ResultsReader *reader);

/* Reports a row's unknown word, unless an earlier row had it. */
void outcomes_refuse(const ResultsReader *reader, size_t row);

/* Refuses words that leave no specimen with the other outcome, if they may have been meant to. */
void outcomes_check_contrast(const ResultsReader *reader);

void rows_read(ResultsReader *reader);

void histories_gather(ResultsReader *reader);
void histories_settle_counting(ResultsReader *reader);
void histories_settle_outcomes(ResultsReader *reader);

/* Refuse a table that can be read, but probably not as it was meant. */
void doubts_check_names(const ResultsReader *reader);
void doubts_check_count(const ResultsReader *reader);
void doubts_check_unread(const ResultsReader *reader, size_t column);
void doubts_check_rows(ResultsReader *reader);

/* The cycles that the protocol plans for a specimen's step, or NAN. */
double planned_step_cycles(const Protocol *protocol, size_t step);

Specimen steps_make_specimen(ResultsReader *reader, History *history);

/* Adds findings on values that look like slips. */
void plausibility_check(const ResultsReader *reader);

/* Adds findings where the table sorts its results into series that differ. */
void mixtures_check(const ResultsReader *reader);

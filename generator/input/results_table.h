/* Test results, from rows of cells to checked specimens. */
#pragma once

#include "estimators/core/problem.h"
#include "estimators/core/remark.h"
#include "generator/input/table/table.h"
#include "generator/support/text.h"

enum {
    MAX_SPECIMEN_STEPS = 10000,
};

/* One entry of results.columns. */
typedef struct {
    const char *name;   /* ours: "load", or a stress of the model */
    const char *header; /* theirs, or the column's number from 1 */
    Location at;
} ColumnMapping;

typedef enum {
    COUNTING_UNSTATED,
    COUNTING_PER_STEP,
    COUNTING_CUMULATIVE,
} CycleCounting;

/* A laboratory's own layout. All zero: the usual one. */
typedef struct {
    TableOptions table;
    const ColumnMapping *columns;
    size_t column_count;
    Texts failure_words;
    Texts runout_words;
    Texts failed_before_words; /* for a part that was found failed */
    CycleCounting counting;
    double cycles_scale; /* 0 if not stated */
} ResultsLayout;

/* What the campaign says that bears on reading its results. */
typedef struct {
    ResultsLayout layout;
    const Protocol *protocol;
    /* Its stresses are the columns to read. If they are only the default, those that the table
     * lacks are removed, as are those that never vary and do not differ from their use value. */
    Model *model;
    bool stresses_are_default;
    LoadMeasure measure;
    bool measure_is_stated;
    const char *load_unit; /* NULL if not stated */
    const char *life_unit; /* NULL if not stated */
} ResultsRequest;

/* A specimen as the dossier lists it. */
typedef struct {
    const char *name; /* its number in the table, if it has no name */
    const char *note;
    const char *group;
    const char *mode; /* of its failure */
    bool excluded;
    size_t line;
    Specimen specimen;
} ListedSpecimen;

typedef struct ResultsReading ResultsReading;

typedef struct {
    Sample sample;
    const ListedSpecimen *listed; /* in test order; without the excluded ones, the sample's own */
    size_t listed_count;
    const char *const *group_names; /* sample.group_count of them */
    const char *const *mode_names;  /* sample.mode_count of them. In both, "" stands for no name */
    const char *load_unit;          /* as the table's headers give them, or NULL */
    const char *life_unit;
    const ResultsReading *reading; /* how the table was read; NULL without one */
} Results;

/* Both report every error that they can find, and add what looks wrong to `findings`. */
bool results_from_file(Results *results, Remarks *findings, Arena *arena, Bytes content,
                       const char *file, const ResultsRequest *request, Diagnostics *diagnostics);
bool results_from_table(Results *results, Remarks *findings, const Table *table,
                        const ResultsRequest *request, Diagnostics *diagnostics);

/* Which test a table of results comes from, where no campaign says. */
#pragma once

#include "generator/input/results_table.h"

typedef struct {
    Protocol protocol;   /* its type, and those of its numbers that the table shows */
    const char *reason;  /* for the type, as a clause */
    bool assumes_runout; /* the table has no outcomes, but several parts stop at one round life */
    Model model;         /* only its stresses */
    LoadMeasure measure; /* MEASURE_COUNT unless the header names it */
    Results results;     /* after an error, only its `reading`, if the table could be opened */
    Remarks findings;
} Recognition;

typedef struct {
    const char *path;
    ResultsLayout layout;
    ProtocolType type; /* PROTOCOL_TYPE_COUNT: find it out */
} RecognitionRequest;

/* Whether a file that is given for a campaign is a table instead. */
bool recognition_is_table(const char *path, Arena *arena);

/* False, with the errors, if the table cannot be read as that test's. The recognition is filled in
 * as far as it got. */
bool recognition_run(Recognition *recognition, const RecognitionRequest *request,
                     Diagnostics *diagnostics);

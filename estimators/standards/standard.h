/* Evaluations after the standards that customers name. None was read in its own text, so a dossier
 * says "after" a standard, never that it complies; docs/standards.md says how each was checked.
 * lg is the base-10 logarithm. */
#pragma once

#include "estimators/core/fit.h"
#include "estimators/core/problem.h"

typedef struct {
    Record record;
    const char *reason; /* a code, if the results break the standard's conditions; else NULL */
    /* The load that it allows for target.cycles, to be held against a requirement. NAN, with the
     * code of the reason, if it gives none. */
    double load;
    const char *why_no_load;
} StandardEvaluation;

StandardEvaluation standard_evaluate(StandardName name, const Problem *problem, Arena *arena);

/* The highest survival for which the standard's figure speaks: 1 if it follows the target's. */
double standard_highest_survival(StandardName name);

/* The rest is for the standards' own files. */

typedef struct {
    double failing; /* share of the parts */
    double confidence;
} StandardDemand;

/* The target's, where it is a share of the parts at a fixed load; else 10 % at 95 %. */
StandardDemand standard_demand(const Problem *problem);

/* Records the status of one part of a standard, and its reason if that is not NULL. */
void standard_conclude_part(Record *record, const char *part, const char *reason);

void iso_12107_evaluate(StandardEvaluation *evaluation, const Problem *problem);
void din_50100_evaluate(StandardEvaluation *evaluation, const Problem *problem);
void astm_e739_evaluate(StandardEvaluation *evaluation, const Problem *problem);
void en_1990_evaluate(StandardEvaluation *evaluation, const Problem *problem);
void mean_less_two_sd_evaluate(StandardEvaluation *evaluation, const Problem *problem);

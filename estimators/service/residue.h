/* What a rainflow count leaves open, and the full cycles that it becomes when the signal comes
 * again and again (ASTM E1049, 5.4.5; Amzallag and others, 1994). */
#pragma once

#include <stdbool.h>

#include "estimators/service/spectrum.h"

/* Start with the first three members. */
typedef struct {
    Arena *arena;
    SpectrumTally *tally;    /* takes the cycles */
    double tensile_strength; /* NAN for no correction */
    double *reversals;
    size_t count;
    size_t room;
    bool is_lost; /* it outgrew its limit, or a cycle's mean reached the tensile strength */
} Residue;

/* Takes the open reversals in the order of the signal. */
void residue_add(Residue *residue, double load);

/* Joins its end to its start, and counts all of it. */
void residue_close(Residue *residue);

/* What a dossier says of each failure mode, whether or not the modes decide. */
#pragma once

#include "estimators/life/modes.h"

enum {
    MODE_MOST_FITS = 4,
};

typedef struct {
    size_t failures;
    const Estimator *estimators[MODE_MOST_FITS]; /* the first gives its share of the risk */
    Fit fits[MODE_MOST_FITS];
    size_t fit_count;
    Fit without; /* the failure probability and the lives, were this mode designed out */
} Mode;

typedef struct {
    const Mode *items; /* by Specimen.mode; none if there are too many */
    size_t count;
    double p_value; /* of one law for all of them; NAN unless two could be fitted */
    Remarks findings;
} Modes;

/* The problem's service load must be settled. */
Modes modes_compare(const Problem *problem, Arena *arena);

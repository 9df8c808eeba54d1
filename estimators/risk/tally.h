/* What each part did by the target life in service conditions, and the bounds that these counts
 * give with no distribution assumed: Clopper and Pearson, Biometrika 26, 1934. */
#pragma once

#include "estimators/core/fit.h"
#include "estimators/core/problem.h"

/* How fast each stress of the model uses up life. Where a coefficient is NAN, all that is taken as
 * known is that more load or heat never lengthens a life. */
typedef struct {
    double of[MAX_STRESSES];
} Acceleration;

typedef enum {
    FATE_FAILED,
    FATE_SURVIVED,
    FATE_STRADDLING, /* it failed, but perhaps only after the target */
    FATE_STOPPED,    /* taken off whole before the target */
    FATE_COUNT,
} Fate;

/* The exposures are in target lives, as logarithms. */
typedef struct {
    Fate fate;
    double log_least; /* that it surely survived */
    double log_most;  /* that it may have had by the end of its test */
} Ordeal;

typedef struct {
    const Sample *sample;
    const Ordeal *ordeals; /* one for each specimen */
    double counts[FATE_COUNT];
} Tally;

/* Only a stated slope, or the middle of a range, is known. */
Acceleration acceleration_stated(const Model *model);
Acceleration acceleration_unknown(void);

/* Service conditions are F_n and the other stresses' use values. A summary gives an empty tally. */
Tally tally_at_target(const Problem *problem, const Acceleration *acceleration, Arena *arena);

/* The share that fails. A part whose fate is unknown never helps the bound that it enters. */
Estimate tally_share(const Tally *tally, double confidence);

/* A lower bound that parts stopped before a failure cannot dilute: the failures are set against the
 * number of parts that gives their Kaplan-Meier share. Only those below `log_exposure` count. */
double tally_least_share(const Tally *tally, double log_exposure, double confidence, Arena *arena);

/* The rainflow count of ASTM E1049, point by point, with what is left open as half cycles, and with
 * Gerber's correction for tensile means. Only the reversals that are still open are kept. */
#pragma once

#include <stdbool.h>

#include "estimators/service/residue.h"

enum {
    MAX_OPEN_REVERSALS = 500000,
};

typedef struct {
    double load;
    size_t line; /* where it was read */
} SignalPoint;

typedef struct {
    SignalPoint from;
    SignalPoint to;
} Swing;

typedef enum {
    RAINFLOW_OK,
    RAINFLOW_MEAN_TOO_HIGH, /* at or above the tensile strength, in Rainflow.last_swing */
    RAINFLOW_TOO_MANY_OPEN,
} RainflowStatus;

/* What a signal comes to. */
typedef struct {
    size_t points; /* 0 if the cycles came already counted */
    double lowest;
    double highest;
    Spectrum spectrum; /* of one pass on its own */
    Spectrum repeated; /* of each further pass, with no half cycle; empty if it is not known */
} CycleCount;

typedef struct {
    RainflowStatus status; /* once it is not RAINFLOW_OK, nothing more is counted */
    Swing last_swing;
    double tensile_strength; /* NAN for no correction */
    CycleCount count;
    Arena *scratch;
    SpectrumTally *tally;
    Residue residue;   /* whose tally has the full cycles too */
    SignalPoint *open; /* the last is the furthest that the present swing has gone */
    size_t open_count;
    size_t room;
} Rainflow;

/* `scratch` is needed only until the count is finished. */
Rainflow rainflow_start(double tensile_strength, Arena *scratch);

/* Gives whether the status is still RAINFLOW_OK. */
bool rainflow_add(Rainflow *rainflow, SignalPoint point);

/* Counts what is left open, which may change the status. The spectrum is empty if the load never
 * changed. */
CycleCount rainflow_finish(Rainflow *rainflow, Arena *arena);

/* The mean pass of so many in a row: the residue stays open once, and closes at each further one.
 */
Spectrum cycle_count_closed(const CycleCount *count, double repeats, Arena *arena);

/* The least testing that shows a life campaign's target, given how many parts may fail. */
#pragma once

#include "estimators/planning/plan.h"

/* Cycles are those on the rig. What does not apply is NAN. */
typedef struct {
    size_t failures;

    /* With no assumed distribution, where the service load is fixed. */
    double success_run_specimens;
    double service_cycles; /* that do the damage of target.cycles in service */

    /* With a known Weibull shape. Failures count as if they came at once. */
    double total_cycles; /* for an exponential life, which may be shared out in any way */
    double stop;         /* protocol.runout, or else `service_cycles` */
    double specimens_at_stop;
    double cycles_per_specimen; /* for protocol.specimens */
} Demonstration;

/* The fewest parts that show the risk by their count alone, if so many of them fail. */
double success_run_specimens(double failures, double risk, double confidence);

/* `load` is that of the test, or NAN for that of service; any other needs a stated slope, as does a
 * service load that scatters. Over a range of slopes, the test must do for both ends. */
Demonstration demonstration_plan(const Problem *problem, double load, size_t failures);

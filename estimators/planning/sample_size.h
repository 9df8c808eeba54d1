/* The fewest specimens with which a campaign qualifies the supposed parts often enough. */
#pragma once

#include "estimators/planning/plan.h"
#include "estimators/planning/simulation.h"

typedef struct {
    size_t specimens;
    double verdicts[VERDICT_COUNT]; /* shares */
    double mean_cycles;
} SizeTrial;

typedef struct {
    double good_share;       /* of the truths, those that meet the risk */
    const SizeTrial *chosen; /* NULL if no number up to the most allowed will do */
    SizeTrial *trials;       /* in rising order; none if too few truths are good */
    size_t trial_count;
} SampleSize;

/* The parts with which a test stopped at protocol.runout may pass by its count, despite so many
 * failures. NAN without a run-out, or under a service load that scatters. */
double sample_size_of_success_run(const Problem *problem, size_t failures);

SizeTrial sample_size_try(const Simulation *simulation, size_t specimens, Workforce *workforce,
                          Arena *arena);

/* Simulates whole campaigns, judged once, with the simulation's runs and seed. */
SampleSize sample_size_find(const Simulation *simulation, const SampleSizeRequest *request,
                            Workforce *workforce, Arena *arena);

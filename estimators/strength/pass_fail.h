/* Results as the staircase estimators see them: did the part survive its first level until the
 * run-out? */
#pragma once

#include "estimators/core/estimator.h"

typedef enum {
    TRIAL_SURVIVED,
    TRIAL_FAILED,
    TRIAL_UNKNOWN, /* stopped early, or found broken at an inspection after the run-out */
} Trial;

Trial pass_fail_trial(const Specimen *specimen, double runout);

/* Without the unknown trials. */
Sample pass_fail_sample(const Problem *problem, Arena *arena);

/* Those of a campaign that has no such trials. */
Remark pass_fail_obstacle(const Problem *problem);

typedef struct {
    double load;
    double failures;
    double runouts;
} TrialLevel;

typedef struct {
    const TrialLevel *items; /* by rising load */
    size_t count;
} TrialLevels;

TrialLevels pass_fail_levels(const Sample *trials, Arena *arena);

/* Records the number of trials and failures at each level, as "workings.levels". */
void pass_fail_record_levels(Fit *fit, const Sample *trials);

/* The cycles of which pass/fail estimates speak: the protocol's run-out, or else the target life
 * unless every run-out stopped short of it. */
double pass_fail_cycles(const Problem *problem);

/* Simulated life tests of parts that fail in two modes, or of which only a share can fail. */
#pragma once

#include "tests/support/life_trials.h"

typedef struct {
    double shape; /* of a Weibull life; 0 for no second mode */
    double risk;  /* the share of the parts that it alone breaks by the target life */
} TrialMode;

typedef struct {
    const char *name;
    size_t specimens;
    double stop; /* in target lives */
    TrialMode modes[2];
    double share; /* that can fail at all; 0 for all. Then life-limited decides */
    Distribution assumed;
    ModeRule rule;
} SplitTrial;

/* The allowed risk is `slack` times the true one. Only the shares of verdicts and of campaigns with
 * bounds are set. */
TrialRates split_trial_rates(const SplitTrial *trial, double slack, size_t campaigns,
                             unsigned long seed);

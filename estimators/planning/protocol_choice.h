/* Which protocol qualifies the supposed parts at the least cost. */
#pragma once

#include "estimators/planning/sample_size.h"

typedef struct {
    Simulation simulation; /* with its protocol settled, at loads rounded for a laboratory */
    SizeTrial trial;       /* at the planned size, the fewest that will do, or the most allowed */
    double hours;          /* on the rig; NAN without a frequency */
    double cost;           /* NAN without a price */
    bool assumes_slope;    /* one that the campaign did not state, so it is never recommended */
} Candidate;

typedef struct {
    Candidate *candidates;
    size_t count;
    /* The cheapest with the wanted chance, or if none has it, with about the best chance. */
    const Candidate *recommended;
} ProtocolChoice;

/* For a strength campaign with a risk. Its own type of protocol only lends its settings. */
ProtocolChoice protocol_choose(const Problem *problem, const Plan *plan, const Truth *truth,
                               Workforce *workforce, Arena *arena);

typedef struct {
    double sd_factor; /* √((n − 1)/χ²), which takes a sample's sd to its upper bound */
    double mean;      /* that meets the risk with the sd so raised; NAN if none can */
} DesignMean;

DesignMean design_mean(const Problem *problem, double cv, size_t specimens);

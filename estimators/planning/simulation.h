/* Many campaigns on parts of a known truth, each analysed as a real one would be. */
#pragma once

#include "estimators/planning/rig.h"
#include "estimators/planning/scatter.h"
#include "estimators/verdict/criteria.h"

typedef struct {
    Problem problem;     /* with a settled protocol and its looks; no verdicts without a risk */
    const Truth *truths; /* the runs take them in turn; estimates are judged against the first */
    size_t truth_count;
    Levels levels;
    size_t
        customers; /* if not 0, a campaign knows the service load only from a sample of so many */
    const Estimator *const *estimators;
    size_t estimator_count;
    size_t runs;
    uint64_t seed;
} Simulation;

/* How runs are shared out. A caller embeds this as its first member to follow the progress. */
typedef struct Workforce Workforce;
struct Workforce {
    size_t jobs;
    /* NULL, or called now and then on the caller's thread with the runs of this simulation done. */
    void (*report)(Workforce *workforce, size_t done);
};

typedef struct {
    const char *name;
    double truth;
    Scatter scatter;
    /* Of the fits with that bound, the share in which it lay on its side of the truth. */
    double lower_holds;
    double upper_holds;
} ParameterOutcome;

typedef struct {
    const char *code;
    size_t count;
} CodeCount;

/* In the order in which they first came. */
typedef struct {
    CodeCount *items;
    size_t count;
} CodeCounts;

typedef struct {
    size_t failed_fits;
    size_t not_applicable; /* among the failed */
    CodeCounts reasons;
    ParameterOutcome *parameters; /* all that it might give, the reliability index last */
    size_t parameter_count;
} EstimatorOutcome;

typedef struct {
    Scatter cycles; /* of a whole campaign */
    double mean_specimens;
    double mean_failures;
    size_t verdicts[VERDICT_COUNT];
    CodeCounts causes;            /* of the verdicts */
    EstimatorOutcome *estimators; /* in the simulation's order */
} SimulationOutcome;

bool simulation_has_verdicts(const Simulation *simulation);

/* The same whatever the workforce. */
SimulationOutcome simulation_run(const Simulation *simulation, Workforce *workforce, Arena *arena);

/* The standard error of a share of the runs. */
double simulation_share_error(double share, size_t runs);

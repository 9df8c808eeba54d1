/* An estimator is one file that defines one of these, and one row in its family's table. */
#pragma once

#include "estimators/core/fit.h"
#include "estimators/core/problem.h"

/* Simulations and reruns ask for less than a dossier does. The estimates are the same. */
typedef enum {
    EFFORT_ESTIMATES, /* point estimates, with their failure probability if there is a target */
    EFFORT_BOUNDS,    /* and the bounds that a verdict needs */
    EFFORT_FULL,      /* and every other bound, working and curve */
    EFFORT_DECIDING,  /* and the costly bands that only the deciding estimator shows */
} Effort;

/* How the verdict reads a fit. */
typedef struct {
    CampaignKind campaigns;
    const char *mean; /* the parameters that the two criteria judge */
    const char *sd;
    /* The reliability index had the fit found this mean and sd; NULL if it has no such model. */
    double (*index_at)(const Problem *problem, const Fit *fit, double mean, double sd);
    bool assumes_no_distribution; /* it only counts parts, on either kind of campaign */
} Decider;

struct Estimator {
    const char *name;
    /* A reason with no code if the estimator applies. */
    Remark (*obstacle)(const Problem *problem);
    void (*fit)(Fit *fit, const Problem *problem, Effort effort);
    const Decider *decider;    /* NULL if it never decides */
    const struct Curve *curve; /* of an S-N estimator: sn/curve.h */
    bool uses_priors;
    /* It takes one distribution about a straight S-N line or acceleration law, which is the model
     * that checks/ tests. */
    bool assumes_line;
};

/* Fits the estimator if it applies. */
Fit estimator_run(const Estimator *estimator, const Problem *problem, Effort effort, Arena *arena);

/* What spares a fit its work when only the demand changes. It embeds this as its first member. */
struct KeptIndex {
    Estimate (*under)(const KeptIndex *kept, const Problem *varied, Effort effort, Arena *arena);
    /* NULL unless it holds nothing that grows with the rows. */
    const KeptIndex *(*copy)(const KeptIndex *kept, Arena *arena);
};

/* The reliability index that the fit would have found with another service load, confidence or, on
 * a life campaign, target life. The rest of the problem must be the same. */
Estimate estimator_index_again(const Fit *fit, const Problem *varied, Effort effort, Arena *arena);

bool estimator_can_decide(const Estimator *estimator, const Problem *problem);

/* The list ends in NULL. */
bool estimator_is_among(const Estimator *estimator, const Estimator *const *list);

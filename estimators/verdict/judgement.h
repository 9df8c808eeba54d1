/* One estimator's criteria under one set of assumptions. */
#pragma once

#include "estimators/risk/tally.h"
#include "estimators/verdict/criteria.h"

typedef struct {
    Problem problem; /* with its service load settled, and the confidence of this analysis */
    const Estimator *estimator;
    Fit fit;
    Criteria criteria;
    /* The failure probability by the counts alone. Under a service load that scatters they give
     * only a lower bound. */
    Estimate counted;
    bool counts_overrule; /* `counted` stands in the criteria, as it contradicts the fit */
} Judgement;

/* At the problem's slope and distribution: no range or list, and no test of the model. */
Judgement decision_judge(const Problem *problem, Effort effort, Arena *arena);
Judgement decision_judge_at_slope(const Problem *problem, double slope, Arena *arena);

/* The same from a fit of the problem's deciding estimator. Its service load must be settled. */
Judgement judgement_of_fit(const Problem *problem, const Fit *fit, Arena *arena);

/* Stated or fitted; NAN if there is none. */
double judgement_slope(const Judgement *judgement);

/* The acceleration that the fit found or was given. Unknown for a fit with no straight line. */
Acceleration judgement_acceleration(const Judgement *judgement);

/* What the counts alone prove of the risk. */
Verdict judgement_counts_verdict(const Judgement *judgement);

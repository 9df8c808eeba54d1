/* The three criteria, judged on one fit. */
#pragma once

#include "estimators/core/estimator.h"

typedef enum {
    VERDICT_QUALIFIED,
    VERDICT_INCONCLUSIVE,
    VERDICT_NOT_QUALIFIED,
    VERDICT_COUNT,
} Verdict;

typedef enum {
    CRITERION_MEAN,
    CRITERION_SD,
    CRITERION_FAILURE_PROBABILITY,
    CRITERION_COUNT,
} CriterionName;

/* From best to worst. */
typedef enum {
    STATUS_MET,
    STATUS_UNDECIDED,
    STATUS_FAILED,
    CRITERION_STATUS_COUNT,
} CriterionStatus;

typedef enum {
    LIMIT_STATED,
    LIMIT_FROM_DESIGN_CV,
    LIMIT_FROM_MAX_CV,
    LIMIT_FROM_RISK, /* at the estimate of the other parameter */
    LIMIT_SOURCE_COUNT,
} LimitSource;

typedef struct {
    Estimate value;
    double limit; /* NAN if it is unknown, or if no value can meet the risk */
    LimitSource limit_source;
    bool binding;
    double compared; /* what the basis holds against the limit: for bounds, the unfavourable one */
    CriterionStatus status;
    double slope; /* at which it was judged */
} Criterion;

typedef struct {
    Criterion of[CRITERION_COUNT];
} Criteria;

extern const char *const verdict_names[VERDICT_COUNT];
extern const char *const criterion_names[CRITERION_COUNT];
extern const char *const criterion_status_names[CRITERION_STATUS_COUNT];
extern const char *const limit_source_names[LIMIT_SOURCE_COUNT];

/* The fit need not be FIT_OK: its criteria are then undecided, with the limits that are known. */
Criteria criteria_judge(const Problem *problem, const Decider *decider, const Fit *fit);

Verdict criteria_verdict(const Criteria *criteria);

/* Makes each criterion one over both sets of assumptions: it is met, or failed, only if it is under
 * both. It keeps the worse one's figures, with the favourable bound of the better. */
void criteria_merge(Criteria *merged, const Criteria *other);

/* Judges the failure probability on these bounds, in place of the fit's. */
void criteria_set_probability(Criteria *criteria, Estimate probability);

/* A value's distance from the limit, on a scale where bounds are about symmetric: positive on the
 * side that meets it. */
double criterion_margin(CriterionName name, double value, double limit);

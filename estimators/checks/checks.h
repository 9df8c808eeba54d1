/* Checks of the campaign's own model against its results. One that fails is a finding, and the
 * decision rule then asks a model that fits better. */
#pragma once

#include "estimators/core/estimator.h"
#include "estimators/core/likelihood.h"

/* Several checks run on every campaign, so each must rarely cry wolf. */
#define CHECK_LEVEL 0.01

typedef struct {
    Record record; /* a check that does not apply leaves nothing in it */
    Remarks findings;
    bool is_quick; /* only whether each check fails is wanted */
    /* The distribution misfits, but through its strongest parts, and to the safe side. */
    bool is_cautious_in_tail;
} Checks;

/* The same checks fail at every effort; below EFFORT_FULL a passed one may leave no record. */
Checks checks_run(const Problem *problem, Effort effort, Arena *arena);

/* Records NAME.p_value and NAME.status, and raises the finding with that p-value if it failed.
 * Without a p-value the check has neither passed nor failed, and nothing is recorded. */
void checks_conclude(Checks *checks, const char *name, double p_value, Remark finding);

typedef struct {
    double gain; /* in log-likelihood */
    size_t degrees;
    double p_value;
} RatioTest;

/* The same for a likelihood-ratio test, with its statistic and degrees of freedom. */
void checks_conclude_ratio(Checks *checks, const char *name, RatioTest test, Remark finding);

/* Records that a check whose cost grows faster than the data was left out. */
void checks_skip(Checks *checks, const char *name, size_t most_specimens);

void checks_record(Checks *checks, const char *name, const char *field, double number);

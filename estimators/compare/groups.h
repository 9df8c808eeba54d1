/* Whether batches, variants or stress ratios share one curve or distribution, and the factor
 * between them: an analysis of covariance by maximum likelihood, so run-outs and load steps count
 * too. */
#pragma once

#include "estimators/core/fit.h"
#include "estimators/core/problem.h"

typedef enum {
    COMPARE_LIVES,
    COMPARE_FAILURES, /* the lives above a fatigue limit, where a run-out says nothing of them */
    COMPARE_OUTCOMES,
} GroupEvidence;

/* A test that the groups have something in common. All NAN if it could not be made. */
typedef struct {
    double statistic; /* twice the gain in log-likelihood from letting them differ */
    double degrees_of_freedom;
    double p_value;
} GroupDifference;

/* One group under the model of parallel lines. NAN where the results do not fix it. */
typedef struct {
    /* Over the reference group's, with bounds at the target's confidence. */
    Estimate life_factor;
    Estimate load_factor;
    /* `points` and `line` of its probability plot: of life in service, or of strength. */
    Record plot;
} GroupEffect;

typedef struct {
    GroupEvidence evidence;
    Distribution distribution;
    size_t reference; /* the first group whose position the results fix */
    double slope;     /* common to all, stated or fitted */
    GroupDifference common_slope;
    GroupDifference common_scatter;
    GroupDifference common_position;
    GroupEffect *effects; /* one for each group of the sample */
} GroupComparison;

GroupComparison groups_compare(const Problem *problem, GroupEvidence evidence, Arena *arena);

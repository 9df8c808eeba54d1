/* Whether a response differs between groups once some covariates are allowed for: the analysis of
 * covariance with parallel lines (R. A. Fisher, Statistical Methods for Research Workers, 1932).
 *
 * The F test is exact for normal errors. Where the response has only a few values, as a yes or a
 * no has, the score test n R² takes its place, which small samples cannot make significant. */
#pragma once

#include "estimators/core/sample.h"

enum {
    MOST_COMPARED_GROUPS = 12,
};

typedef struct {
    double response;
    double covariates[MAX_STRESSES]; /* those that are not used are 0 */
    double weight;                   /* the number of identical cases */
    size_t group;                    /* below MOST_COMPARED_GROUPS */
} GroupedCase;

/* NAN if the cases cannot tell: they are too few, or a covariate varies only between the groups. */
double group_effect_p_value(const GroupedCase *cases, size_t count, bool is_continuous);

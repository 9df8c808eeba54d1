/* What differs between a campaign on strength and one on life as mere data. */
#pragma once

#include <stddef.h>

#include "estimators/core/distribution.h"

typedef struct {
    const char *name;
    /* Those under which a verdict is tried. The first is the default. */
    Distribution distributions[DISTRIBUTION_COUNT];
    size_t distribution_count;
    const char *bayes_estimator; /* the one that may decide with priors */
    double usual_cycles;         /* of the target; NAN if they must be stated */
} CampaignTraits;

extern const CampaignTraits campaign_traits[CAMPAIGN_KIND_COUNT];

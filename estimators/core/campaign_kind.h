/* A campaign asks how strong a part is, or how long it lasts. What differs between the two as mere
 * data is in one table. */
#pragma once

#include <stddef.h>

#include "estimators/core/distribution.h"

typedef enum {
    CAMPAIGNS_STRENGTH,
    CAMPAIGNS_LIFE,
    CAMPAIGN_KIND_COUNT,
} CampaignKind;

typedef struct {
    /* Those under which a verdict is tried. The first is the default. */
    Distribution distributions[DISTRIBUTION_COUNT];
    size_t distribution_count;
    const char *bayes_estimator; /* the one that may decide with priors */
    double usual_cycles;         /* of the target; NAN if they must be stated */
} CampaignTraits;

extern const CampaignTraits campaign_traits[CAMPAIGN_KIND_COUNT];

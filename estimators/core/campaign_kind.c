#include "estimators/core/campaign_kind.h"

#include <math.h>

const CampaignTraits campaign_traits[] = {
    [CAMPAIGNS_STRENGTH] = {{DISTRIBUTION_NORMAL, DISTRIBUTION_LOGNORMAL, DISTRIBUTION_WEIBULL},
                            3,
                            "bayes",
                            1e6},
    [CAMPAIGNS_LIFE] = {{DISTRIBUTION_LOGNORMAL, DISTRIBUTION_WEIBULL}, 2, "bayes-life", NAN},
};

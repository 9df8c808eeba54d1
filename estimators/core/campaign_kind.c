#include "estimators/core/campaign_kind.h"

#include <math.h>

const CampaignTraits campaign_traits[] = {
    [CAMPAIGNS_STRENGTH] = {"strength",
                            {DISTRIBUTION_NORMAL, DISTRIBUTION_LOGNORMAL, DISTRIBUTION_WEIBULL},
                            3,
                            .bayes_estimator = "bayes",
                            .usual_cycles = 1e6},
    [CAMPAIGNS_LIFE] = {"life",
                        {DISTRIBUTION_LOGNORMAL, DISTRIBUTION_WEIBULL},
                        2,
                        .bayes_estimator = "bayes-life",
                        .usual_cycles = NAN},
};

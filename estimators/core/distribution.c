#include "estimators/core/distribution.h"

const DistributionType *const distribution_types[] = {
    [DISTRIBUTION_NORMAL] = &normal_distribution,
    [DISTRIBUTION_LOGNORMAL] = &lognormal_distribution,
    [DISTRIBUTION_WEIBULL] = &weibull_distribution,
    [DISTRIBUTION_EXPONENTIAL] = &exponential_distribution,
    [DISTRIBUTION_LOGLOGISTIC] = &loglogistic_distribution,
};

const char *const distribution_names[] = {
    [DISTRIBUTION_NORMAL] = "normal",           [DISTRIBUTION_LOGNORMAL] = "lognormal",
    [DISTRIBUTION_WEIBULL] = "weibull",         [DISTRIBUTION_EXPONENTIAL] = "exponential",
    [DISTRIBUTION_LOGLOGISTIC] = "loglogistic",
};

/* The lognormal distribution: Meeker and Escobar (1998), section 4.6. */
#include <math.h>

#include "estimators/core/distribution.h"

static double mean_residual(double location, double scale, double z)
{
    const double log_ratio = normal_family.log_survival(z - scale) - normal_family.log_survival(z);
    return exp(location + normal_family.log_moment(scale) + log_ratio) - exp(location + scale * z);
}

const DistributionType lognormal_distribution = {
    .family = FAMILY_NORMAL,
    .describes = {[CAMPAIGNS_STRENGTH] = true, [CAMPAIGNS_LIFE] = true},
    .is_logarithmic = true,
    .under_power_law = DISTRIBUTION_LOGNORMAL,
    .mean_residual = mean_residual,
};

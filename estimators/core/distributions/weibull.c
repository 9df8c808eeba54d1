/* The Weibull distribution, whose logarithm follows the smallest extreme value distribution, and
 * the exponential, which is its case of shape 1: Meeker and Escobar (1998), sections 4.4 to 4.8. */
#include <math.h>

#include <gsl/gsl_sf_gamma.h>

#include "estimators/core/distribution.h"

static double log_density(double z)
{
    return z - exp(z);
}

static double log_survival(double z)
{
    return -exp(z);
}

/* Below 1e-16, here and in at_score, a probability equals its cumulative hazard. */
static double log_cdf(double z)
{
    return z < -37 ? z : log_complement(-exp(z));
}

static Derivatives log_density_derivatives(double z)
{
    const double hazard = exp(z);
    return (Derivatives){1 - hazard, -hazard};
}

static Derivatives log_survival_derivatives(double z, double log_beyond)
{
    (void)z;
    return (Derivatives){log_beyond, log_beyond};
}

static double quantile(double probability)
{
    return log(-log1p(-probability));
}

static double at_score(double score)
{
    return score < -9 ? normal_family.log_cdf(score) : log(-normal_family.log_survival(score));
}

static double score_at(double z)
{
    return z < 0 ? normal_score_of_log(log_cdf(z)) : -normal_score_of_log(log_survival(z));
}

static double log_moment(double power)
{
    return gsl_sf_lngamma(1 + power);
}

/* An incomplete gamma function of the cumulative hazard. Past 500 that would soon underflow, and
 * two terms of its asymptotic series give five digits. */
static double mean_residual(double location, double scale, double z)
{
    const double cumulative_hazard = exp(z);
    if (cumulative_hazard > 500) {
        return (1 + (scale - 1) / cumulative_hazard) * scale * exp(location + scale * z - z);
    }
    const double share_beyond = gsl_sf_gamma_inc_Q(scale, cumulative_hazard);
    return exp(location + log_moment(scale) + log(share_beyond) + cumulative_hazard);
}

const FamilyType extreme_value_family = {
    .log_density = log_density,
    .log_cdf = log_cdf,
    .log_survival = log_survival,
    .log_density_derivatives = log_density_derivatives,
    .log_survival_derivatives = log_survival_derivatives,
    .quantile = quantile,
    .at_score = at_score,
    .score_at = score_at,
    .log_moment = log_moment,
    .sd = 1.2825498301618641, /* π / √6 */
    .lowest = -24,
    .highest = 4,
};

const DistributionType weibull_distribution = {
    .family = FAMILY_EXTREME_VALUE,
    .describes = {[CAMPAIGNS_STRENGTH] = true, [CAMPAIGNS_LIFE] = true},
    .is_logarithmic = true,
    .has_shape = true,
    .under_power_law = DISTRIBUTION_WEIBULL,
    .mean_residual = mean_residual,
};

const DistributionType exponential_distribution = {
    .family = FAMILY_EXTREME_VALUE,
    .describes = {[CAMPAIGNS_LIFE] = true},
    .is_logarithmic = true,
    .fixed_scale = 1,
    .under_power_law = DISTRIBUTION_WEIBULL,
    .mean_residual = mean_residual,
};

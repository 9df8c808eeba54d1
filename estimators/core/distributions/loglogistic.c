/* The log-logistic distribution: Meeker and Escobar (1998), sections 4.10 and 4.11. Its lower tail
 * is Weibull's, and its upper tail so heavy that a scale of 1 or more leaves it no mean. */
#include <math.h>

#include <gsl/gsl_cdf.h>

#include "estimators/core/distribution.h"

static double log_survival(double z)
{
    return -fmax(z, 0) - log1p(exp(-fabs(z)));
}

static double log_cdf(double z)
{
    return log_survival(-z);
}

static double log_density(double z)
{
    return -fabs(z) - 2 * log1p(exp(-fabs(z)));
}

static Derivatives log_density_derivatives(double z)
{
    const double slope = -tanh(z / 2);
    return (Derivatives){slope, (slope * slope - 1) / 2};
}

static Derivatives log_survival_derivatives(double z, double log_beyond)
{
    (void)z;
    const double hazard = -expm1(log_beyond);
    return (Derivatives){-hazard, -hazard * exp(log_beyond)};
}

static double quantile(double probability)
{
    return log(probability) - log1p(-probability);
}

static double at_score(double score)
{
    return normal_family.log_cdf(score) - normal_family.log_survival(score);
}

static double score_at(double z)
{
    return copysign(normal_score_of_log(log_cdf(-fabs(z))), z);
}

static double log_moment(double power)
{
    return power < 1 ? log(M_PI * power / sin(M_PI * power)) : HUGE_VAL;
}

/* ∫ S from x on is the mean times an incomplete beta function of S(x). */
static double mean_residual(double location, double scale, double z)
{
    if (scale >= 1) {
        return HUGE_VAL;
    }
    const double share_beyond = gsl_cdf_beta_P(exp(log_survival(z)), 1 - scale, scale);
    return exp(location + log_moment(scale) - log_survival(z)) * share_beyond;
}

const FamilyType logistic_family = {
    .log_density = log_density,
    .log_cdf = log_cdf,
    .log_survival = log_survival,
    .log_density_derivatives = log_density_derivatives,
    .log_survival_derivatives = log_survival_derivatives,
    .quantile = quantile,
    .at_score = at_score,
    .score_at = score_at,
    .log_moment = log_moment,
    .sd = 1.8137993642342178, /* π / √3 */
    .lowest = -24,
    .highest = 24,
};

const DistributionType loglogistic_distribution = {
    .family = FAMILY_LOGISTIC,
    .describes = {[CAMPAIGNS_LIFE] = true},
    .is_logarithmic = true,
    .under_power_law = DISTRIBUTION_LOGLOGISTIC,
    .mean_residual = mean_residual,
};

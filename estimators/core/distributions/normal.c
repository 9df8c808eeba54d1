/* The normal distribution, to twelve digits or better in both tails. */
#include <math.h>

#include <gsl/gsl_cdf.h>

#include "estimators/core/distribution.h"

static double log_cdf(double z)
{
    return normal_log_survival(-z);
}

static Derivatives log_density_derivatives(double z)
{
    return (Derivatives){-z, -1};
}

static Derivatives log_survival_derivatives(double z, double log_beyond)
{
    (void)log_beyond;
    const double hazard = normal_tail(z).hazard;
    return hazard > 0 ? (Derivatives){-hazard, hazard * (z - hazard)} : (Derivatives){0, 0};
}

static double unchanged(double z)
{
    return z;
}

static double log_moment(double power)
{
    return 0.5 * power * power;
}

static double mean_residual(double location, double scale, double z)
{
    (void)location;
    return scale * (family_hazard(FAMILY_NORMAL, z) - z);
}

double normal_score_of_log(double log_probability)
{
    if (isnan(log_probability)) {
        return NAN;
    }
    if (log_probability > -M_LN2) {
        return gsl_cdf_ugaussian_Qinv(-expm1(fmin(log_probability, 0)));
    }
    if (log_probability > -600 || isinf(log_probability)) {
        return gsl_cdf_ugaussian_Pinv(exp(log_probability));
    }

    /* Newton's method, with the hazard taken as the score itself. */
    double distance = sqrt(-2 * log_probability);
    for (int i = 0; i < 5; i++) {
        distance += (normal_log_survival(distance) - log_probability) / distance;
    }
    return -distance;
}

const FamilyType normal_family = {
    .log_density = normal_log_density,
    .log_cdf = log_cdf,
    .log_survival = normal_log_survival,
    .log_density_derivatives = log_density_derivatives,
    .log_survival_derivatives = log_survival_derivatives,
    .quantile = normal_quantile,
    .at_score = unchanged,
    .score_at = unchanged,
    .log_moment = log_moment,
    .sd = 1,
    .lowest = -7,
    .highest = 9,
};

const DistributionType normal_distribution = {
    .family = FAMILY_NORMAL,
    .describes = {[CAMPAIGNS_STRENGTH] = true},
    .under_power_law = DISTRIBUTION_LOGNORMAL,
    .mean_residual = mean_residual,
};

/* The normal distribution, to twelve digits or better in both tails. */
#include <math.h>

#include <gsl/gsl_cdf.h>

#include "estimators/core/distribution.h"

static const double LOG_SQRT_TWO_PI = 0.91893853320467274178;

/* erfc underflows near 38; from 30 on, five terms of Mills's ratio give twelve digits. */
static const double ASYMPTOTIC_SCORE = 30;

double normal_cdf(double z)
{
    return 0.5 * erfc(-z * M_SQRT1_2);
}

static double log_density(double z)
{
    return -0.5 * z * z - LOG_SQRT_TWO_PI;
}

static double log_survival(double z)
{
    if (z < 0) {
        return log1p(-normal_cdf(z));
    }
    if (z < ASYMPTOTIC_SCORE) {
        return log(normal_cdf(-z));
    }
    const double u = 1 / (z * z);
    const double series = u * (-1 + u * (3 + u * (-15 + u * 105)));
    return log_density(z) - log(z) + log1p(series);
}

static double log_cdf(double z)
{
    return log_survival(-z);
}

static Derivatives log_density_derivatives(double z)
{
    return (Derivatives){-z, -1};
}

static Derivatives log_survival_derivatives(double z, double log_beyond)
{
    const double hazard = exp(log_density(z) - log_beyond);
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
        distance += (log_survival(distance) - log_probability) / distance;
    }
    return -distance;
}

const FamilyType normal_family = {
    .log_density = log_density,
    .log_cdf = log_cdf,
    .log_survival = log_survival,
    .log_density_derivatives = log_density_derivatives,
    .log_survival_derivatives = log_survival_derivatives,
    .quantile = gsl_cdf_ugaussian_Pinv,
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

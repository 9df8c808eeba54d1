/* A scale is found from a cv to ten digits; the rest is in closed form. */
#include "estimators/core/population.h"

#include <math.h>

/* ln(1 + cv²) of exp(scale · Z) */
static double log_relative_second_moment(const FamilyType *family, double scale)
{
    const bool would_cancel = scale < 1e-5;
    if (would_cancel) {
        return pow(family->sd * scale, 2);
    }
    const double log_second = family->log_moment(2 * scale);
    return isinf(log_second) ? log_second : log_second - 2 * family->log_moment(scale);
}

/* The moment grows as a power of the scale that falls from 2 to 1: secants in log-log. */
static double scale_for_cv(const FamilyType *family, double cv)
{
    const double wanted = log1p(cv * cv);
    double scale = sqrt(wanted) / family->sd;
    if (family == &normal_family) {
        return scale;
    }
    double miss = log(wanted / log_relative_second_moment(family, scale));
    double power = 2;
    for (int i = 0; i < 30 && fabs(miss) > 1e-10; i++) {
        const double step = miss / power;
        scale *= exp(step);
        const double next_miss = log(wanted / log_relative_second_moment(family, scale));
        power = clamp((miss - next_miss) / step, 1, 2);
        miss = next_miss;
    }
    return scale;
}

Population population_from_moments(Distribution distribution, double mean, double sd)
{
    if (!distribution_is_logarithmic(distribution)) {
        return (Population){distribution, mean, sd, mean, sd};
    }
    if (!(mean > 0)) {
        return (Population){distribution, mean, sd, NAN, NAN};
    }
    const FamilyType *family = family_types[family_of(distribution)];
    const double scale = scale_for_cv(family, sd / mean);
    return (Population){distribution, mean, sd, log(mean) - family->log_moment(scale), scale};
}

Population population_from_parameters(Distribution distribution, double location, double scale)
{
    if (!distribution_is_logarithmic(distribution)) {
        return (Population){distribution, location, scale, location, scale};
    }
    const FamilyType *family = family_types[family_of(distribution)];
    const double mean = exp(location + family->log_moment(scale));
    const double cv = sqrt(expm1(log_relative_second_moment(family, scale)));
    return (Population){distribution, mean, mean * cv, location, scale};
}

Population population_scaled(const Population *population, double factor)
{
    Population scaled = *population;
    scaled.mean *= factor;
    scaled.sd *= factor;
    if (!distribution_is_logarithmic(scaled.distribution)) {
        return population_from_moments(scaled.distribution, scaled.mean, scaled.sd);
    }
    scaled.location += factor > 0 ? log(factor) : (double)NAN;
    return scaled;
}

double population_log_density(const Population *population, double value)
{
    const bool is_logarithmic = distribution_is_logarithmic(population->distribution);
    if (is_logarithmic && value <= 0) {
        return -HUGE_VAL;
    }
    const double width = population->scale * (is_logarithmic ? value : 1);
    const Family family = family_of(population->distribution);
    return family_log_density(family, population_standardise(population, value)) - log(width);
}

double population_quantile(const Population *population, double probability)
{
    const Family family = family_of(population->distribution);
    return population_at_standard(population, family_quantile(family, probability));
}

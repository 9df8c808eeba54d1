/* A distribution of strength, load or life, known both by its moments and by its parameters. */
#pragma once

#include "estimators/core/problem.h"
#include "estimators/core/span.h"

/* response(X) = location + scale · Z, where the response is X itself for the normal distribution
 * and ln X for the others. */
typedef struct {
    Distribution distribution;
    double mean;
    double sd;
    double location;
    double scale;
} Population;

/* Only a normal population can have a mean of zero or less; the others' location is then NAN. */
Population population_from_moments(Distribution distribution, double mean, double sd);
Population population_from_parameters(Distribution distribution, double location, double scale);

/* Of X times a factor. */
Population population_scaled(const Population *population, double factor);

double population_log_density(const Population *population, double value);
double population_quantile(const Population *population, double probability);

/* A value's Z, and back. These and the rest are inline for the stress-strength integral. */
static inline double population_standardise(const Population *population, double value)
{
    const bool is_logarithmic = distribution_is_logarithmic(population->distribution);
    const double response = is_logarithmic ? log(larger(value, 0)) : value;
    return (response - population->location) / population->scale;
}

static inline double population_at_standard(const Population *population, double z)
{
    const double response = population->location + population->scale * z;
    return distribution_is_logarithmic(population->distribution) ? exp(response) : response;
}

static inline double population_log_cdf(const Population *population, double value)
{
    return family_log_cdf(family_of(population->distribution),
                          population_standardise(population, value));
}

static inline double population_log_survival(const Population *population, double value)
{
    return family_log_survival(family_of(population->distribution),
                               population_standardise(population, value));
}

/* The quantile at Φ(score). */
static inline double population_at_score(const Population *population, double score)
{
    return population_at_standard(population,
                                  family_at_score(family_of(population->distribution), score));
}

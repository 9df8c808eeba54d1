/* A distribution of strength, load or life, known both by its moments and by its parameters. */
#pragma once

#include "estimators/core/problem.h"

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

double population_log_density(const Population *population, double value);
double population_log_cdf(const Population *population, double value);
double population_log_survival(const Population *population, double value);
double population_quantile(const Population *population, double probability);

/* The quantile at Φ(score). */
double population_at_score(const Population *population, double score);

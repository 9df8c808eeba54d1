/* The standard distributions Z behind every model. Each tail has its own function, and all stay
 * accurate far beyond where a probability would underflow. */
#pragma once

#include "estimators/core/normal_tail.h"

typedef enum {
    FAMILY_NORMAL,
    FAMILY_EXTREME_VALUE, /* smallest extreme value: the logarithm of a Weibull variable */
    FAMILY_LOGISTIC,
    FAMILY_COUNT,
} Family;

typedef struct {
    double first;
    double second;
} Derivatives;

typedef struct {
    double (*log_density)(double z);
    double (*log_cdf)(double z);
    double (*log_survival)(double z);
    Derivatives (*log_density_derivatives)(double z);
    Derivatives (*log_survival_derivatives)(double z, double log_survival);
    double (*quantile)(double probability);
    double (*at_score)(double score);   /* the quantile at Φ(score) */
    double (*score_at)(double z);       /* its inverse */
    double (*log_moment)(double power); /* ln E[exp(power · Z)]; +∞ if there is none */
    double sd;
    double lowest; /* with `highest`, the range that holds all but 1e-10 of the probability */
    double highest;
} FamilyType;

/* Each is in distributions/. */
extern const FamilyType normal_family;
extern const FamilyType extreme_value_family;
extern const FamilyType logistic_family;

static const FamilyType *const family_types[FAMILY_COUNT] = {
    [FAMILY_NORMAL] = &normal_family,
    [FAMILY_EXTREME_VALUE] = &extreme_value_family,
    [FAMILY_LOGISTIC] = &logistic_family,
};

/* The normal family is the commonest by far, and is spared the call. */
static inline double family_log_density(Family family, double z)
{
    return family == FAMILY_NORMAL ? normal_log_density(z) : family_types[family]->log_density(z);
}

static inline double family_log_cdf(Family family, double z)
{
    return family == FAMILY_NORMAL ? normal_log_survival(-z) : family_types[family]->log_cdf(z);
}

static inline double family_log_survival(Family family, double z)
{
    return family == FAMILY_NORMAL ? normal_log_survival(z) : family_types[family]->log_survival(z);
}

static inline double family_quantile(Family family, double probability)
{
    return family_types[family]->quantile(probability);
}

static inline double family_at_score(Family family, double score)
{
    return family == FAMILY_NORMAL ? score : family_types[family]->at_score(score);
}

/* ln P(from < Z < to), taken on the side that avoids cancellation. */
double family_log_interval(Family family, double from, double to);

double family_hazard(Family family, double z);

/* ln(1 − eˣ) for x ≤ 0. */
double log_complement(double x);

/* ln(eᵃ + eᵇ) */
double log_sum(double one, double other);

/* Φ⁻¹(p), from ln p. */
double normal_score_of_log(double log_probability);

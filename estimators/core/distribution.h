/* The distributions of strength, load and life: X, or ln X, is location + scale · Z. Ask the table
 * what a distribution is like, and compare with the enum only to single one out. */
#pragma once

#include <stdbool.h>

#include "estimators/core/family.h"

/* A campaign asks how strong a part is, or how long it lasts. */
typedef enum {
    CAMPAIGNS_STRENGTH,
    CAMPAIGNS_LIFE,
    CAMPAIGN_KIND_COUNT,
} CampaignKind;

typedef enum {
    DISTRIBUTION_NORMAL,
    DISTRIBUTION_LOGNORMAL,
    DISTRIBUTION_WEIBULL,
    DISTRIBUTION_EXPONENTIAL,
    DISTRIBUTION_LOGLOGISTIC,
    DISTRIBUTION_COUNT,
} Distribution;

typedef struct {
    Family family;
    bool describes[CAMPAIGN_KIND_COUNT]; /* model.distribution may name it on such a campaign */
    bool is_logarithmic;
    bool has_shape;     /* 1 / scale is called its shape, and model.shape may state it */
    double fixed_scale; /* 0 if the scale is free */
    /* The distribution of the same family that is logarithmic and has a free scale. Under Basquin's
     * law it is that of life where this one is that of strength, and the other way round. */
    Distribution under_power_law;
    /* E[X − x | X > x], where x has the standard value z. */
    double (*mean_residual)(double location, double scale, double z);
} DistributionType;

/* Each is in distributions/. */
extern const DistributionType normal_distribution;
extern const DistributionType lognormal_distribution;
extern const DistributionType weibull_distribution;
extern const DistributionType exponential_distribution;
extern const DistributionType loglogistic_distribution;

static const DistributionType *const distribution_types[DISTRIBUTION_COUNT] = {
    [DISTRIBUTION_NORMAL] = &normal_distribution,
    [DISTRIBUTION_LOGNORMAL] = &lognormal_distribution,
    [DISTRIBUTION_WEIBULL] = &weibull_distribution,
    [DISTRIBUTION_EXPONENTIAL] = &exponential_distribution,
    [DISTRIBUTION_LOGLOGISTIC] = &loglogistic_distribution,
};

/* The words of the campaign file and of results.json. */
static const char *const distribution_names[DISTRIBUTION_COUNT] = {
    [DISTRIBUTION_NORMAL] = "normal",           [DISTRIBUTION_LOGNORMAL] = "lognormal",
    [DISTRIBUTION_WEIBULL] = "weibull",         [DISTRIBUTION_EXPONENTIAL] = "exponential",
    [DISTRIBUTION_LOGLOGISTIC] = "loglogistic",
};

static inline Family family_of(Distribution distribution)
{
    return distribution_types[distribution]->family;
}

static inline bool distribution_is_logarithmic(Distribution distribution)
{
    return distribution_types[distribution]->is_logarithmic;
}

/* What is known of a life law, and from it the estimate and bounds of any of its properties. */
#pragma once

#include "estimators/core/profile.h"
#include "estimators/life/posterior.h"

typedef struct {
    LifeModel *model;
    LifeLaw law;                    /* the estimate */
    const LifeMaximum *found;       /* NULL: standard errors are the posterior's */
    const LifePosterior *posterior; /* NULL: bounds are by profile likelihood */
    const LifePosterior *cautious;  /* if set, a lower bound on life holds under it too */
    Arena *arena;                   /* of the posteriors */
    Arena *scratch;                 /* for bounds from a posterior; life_report brings its own */
} LifeInference;

/* A smooth function of the law: a life as its logarithm, a probability as its score. */
typedef struct LifeProperty LifeProperty;
struct LifeProperty {
    double (*of)(const LifeProperty *property, const LifeLaw *law);
    const Problem *problem;
    double argument;
    const double *covariates; /* for a life at other conditions than those of service */
    size_t stress;
    Precision precision;
    bool rises_with_life;
};

typedef enum {
    DETAIL_VALUE,
    DETAIL_ERROR,  /* and the standard error */
    DETAIL_BOUNDS, /* and the bounds */
} LifeDetail;

Estimate life_infer(const LifeInference *inference, LifeProperty property, LifeDetail detail);

Profile life_profile(LifeModel *model, const LifeMaximum *found);

LifeProperty life_location(void);
LifeProperty life_log_scale(void);
LifeProperty life_coefficient(size_t stress);
LifeProperty life_mean_response(void);

/* `covariates` is NULL for the use conditions. */
LifeProperty life_quantile_response(Family family, double probability, const double *covariates);

/* ln of the acceleration factor of those conditions. */
LifeProperty life_log_acceleration(const double *covariates);

LifeProperty life_index(const Problem *problem);
LifeProperty life_log_strength_mean(const Problem *problem);
LifeProperty life_log_strength_sd(const Problem *problem);

/* What is known of a life law, and from it the estimate and bounds of any of its properties. */
#pragma once

#include "estimators/core/estimator.h"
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

/* Other conditions than those of service, which are all zero. */
typedef struct {
    double covariates[MAX_STRESSES];
    double offset;
} LifeCondition;

/* Moves one stress from its use value. */
void life_condition_set(LifeCondition *condition, const LifeModel *model, size_t stress,
                        double value);

/* A smooth function of the law: a life as its logarithm, a probability as its score. */
typedef struct LifeProperty LifeProperty;
struct LifeProperty {
    double (*of)(const LifeProperty *property, const LifeLaw *law);
    const Problem *problem;
    double argument;
    const LifeCondition *condition; /* NULL for service */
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

/* Sets Fit.kept_index. The inference has a posterior, in the fit's arena. */
void life_keep_index(Fit *fit, const LifeInference *inference);

/* Of the parameters that were fitted by maximum likelihood, which the fit must have already. */
void life_record_covariance(Fit *fit, const LifeInference *inference);

Profile life_profile(LifeModel *model, const LifeMaximum *found);

LifeProperty life_location(void);
LifeProperty life_log_scale(void);
LifeProperty life_coefficient(size_t stress);
LifeProperty life_mean_response(void);

/* `condition` is NULL for the use conditions. */
LifeProperty life_quantile_response(Family family, double probability,
                                    const LifeCondition *condition);

/* ln of the acceleration factor of those conditions. */
LifeProperty life_log_acceleration(const LifeCondition *condition);

LifeProperty life_index(const Problem *problem);
LifeProperty life_log_strength_mean(const Problem *problem);
LifeProperty life_log_strength_sd(const Problem *problem);

/* The likelihood of a life distribution and its acceleration, for every kind of censoring and any
 * history of stresses. */
#pragma once

#include "estimators/core/damage.h"
#include "estimators/core/integrator.h"
#include "estimators/core/likelihood.h"
#include "estimators/core/optimiser.h"
#include "estimators/life/law.h"

/* All that a Weibull likelihood without inspections needs of the results at one scale, so that each
 * further location costs one exponential. */
typedef struct {
    double scale;   /* NAN until they are worked out */
    double highest; /* response, from which the others are measured */
    double failures;
    double of_failures; /* their log densities, less the cumulative hazards */
    double hazards;
} WeibullSums;

/* A point holds, in this order: the location at the centre of the failures' conditions, which
 * hardly depends on the rest; the fitted coefficients; and ln scale, if the scale is fitted. */
typedef struct {
    Objective objective;
    const Problem *problem;
    Family family;
    LifeLaw known; /* a scale or coefficient that is fitted is 0 here */
    bool fits_scale;
    bool fits_threshold;         /* as one more coordinate, the last */
    size_t fitted[MAX_STRESSES]; /* the stresses whose coefficients are fitted */
    size_t fitted_count;
    double centres[MAX_STRESSES]; /* of their covariates */
    size_t stress_count;
    Stress stresses[MAX_STRESSES];
    const StressHistory *histories;
    bool has_steps;

    /* One for each specimen, under the law that was last asked for. */
    Observation *observations;
    LifeLaw observed;
    WeibullSums sums; /* of those, where `has_sums` */
    bool has_sums;
} LifeModel;

/* The slope is held if model.slope states it, and so is a Weibull shape given as model.shape. The
 * problem must have cycles, and outlive the model. */
LifeModel life_model_new(const Problem *problem, Distribution distribution, Arena *arena);

/* Its derivatives are then left to finite differences. */
void life_model_free_threshold(LifeModel *model);

LifeLaw life_model_law(const LifeModel *model, const double *point);
void life_model_point(double *point, const LifeModel *model, const LifeLaw *law);

/* Each specimen's exposure as a response: less the location, over the scale, it is its residual.
 * They depend on the coefficients and threshold alone, and last until the next call. */
const Observation *life_model_observe(LifeModel *model, const LifeLaw *law);

/* Of the cycles, at any law of the model's distribution, whatever the model holds fixed. */
double life_log_likelihood(LifeModel *model, const LifeLaw *law);

/* Whether the location's posterior is known, given the rest of the law; and then what it is. */
bool life_location_is_closed(const LifeModel *model);
FirstAxis life_location_axis(LifeModel *model, const LifeLaw *law);
double life_location_at_score(const LifeModel *model, double score);

/* The axis of the point that holds that stress's coefficient, or 0 if it is not fitted. */
size_t life_model_axis(const LifeModel *model, size_t stress);

/* "slope", "activation_energy", or the stress's own name. */
const char *life_coefficient_name(const Model *model, size_t stress);

/* Every test ran at its use value, so its coefficient is neither known nor needed. */
bool life_stress_is_idle(const Problem *problem, size_t stress);

/* Every step of every specimen had the same stresses. */
bool life_has_one_condition(const Problem *problem);

/* The coefficients are stated or idle, so that exposures need no fit. */
bool life_knows_acceleration(const Problem *problem);

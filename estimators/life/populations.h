/* The likelihood of parts drawn from two populations: a share with one law of life, and the rest
 * with a second law, or unable to fail. */
#pragma once

#include "estimators/core/covariance.h"
#include "estimators/core/estimator.h"
#include "estimators/life/survival_function.h"

enum {
    POPULATIONS_LOG_SHARE, /* of the first population */
    POPULATIONS_LOCATION,
    POPULATIONS_LOG_SCALE,
    POPULATIONS_SECOND_LOCATION, /* left out if the rest cannot fail */
    POPULATIONS_SECOND_LOG_SCALE,
    POPULATIONS_MOST_PARAMETERS,
};

typedef struct {
    Objective objective;
    LifeModel life; /* of a single population */
    const Observation *observations;
    size_t count;
    Coordinate coordinates[POPULATIONS_MOST_PARAMETERS];
    Maximum maximum; /* the highest so far */
} Populations;

/* The acceleration must be known. Makes the fit not
 * identifiable, and gives false, if the results are too many to search. */
bool populations_init(Populations *model, Fit *fit, const Problem *problem,
                      Distribution distribution, size_t dimension);

/* Climbs from `start` within the model's coordinates, and keeps the higher maximum. */
void populations_climb(Populations *model, const double *start);

Profile populations_profile(Populations *model);

/* −Φ⁻¹ of the chance of failing, as a function of the point: by target.cycles under the service
 * load, or by `life` at the use conditions unless that is NAN. */
typedef struct {
    Estimand estimand;
    const Populations *model;
    double life;
} PopulationsIndex;

PopulationsIndex populations_index(const Populations *model, double life);

typedef struct {
    SurvivalFunction function;
    Populations *model;
} PopulationsSurvival;

/* At the maximum, with no bounds. */
PopulationsSurvival populations_survival(Populations *model);

/* Adds the parameters, the likelihood and the estimate of the reliability index, and from
 * EFFORT_FULL on the parameters' bounds and covariance, and the lives and curve of `survival`. */
void populations_report(Fit *fit, Populations *model, const SurvivalFunction *survival,
                        Effort effort);

/* The distribution of life in service: ln W = location + scale · Z, where W is the exposure, in
 * cycles at the use conditions. */
#pragma once

#include "estimators/risk/stress_strength.h"

typedef struct {
    Distribution distribution; /* under a normal one, W itself is location + scale · Z */
    double location;
    double scale;
    double threshold;                  /* a life that every part reaches; it is taken off W */
    double coefficients[MAX_STRESSES]; /* in the order of Model.stresses */
} LifeLaw;

/* A life on the scale of the location, and back. */
double life_law_response(const LifeLaw *law, double life);
double life_law_life(const LifeLaw *law, double response);

double life_law_score(const LifeLaw *law, double life);
double life_law_quantile_response(const LifeLaw *law, double probability);
double life_law_mean_response(const LifeLaw *law);

double life_law_hazard(const LifeLaw *law, double life);
double life_law_mean_residual_life(const LifeLaw *law, double life);

/* The load that a part bears for target.cycles. It needs the load under a power law, with a
 * positive slope. */
Population life_law_strength(const LifeLaw *law, const Problem *problem);

/* −Φ⁻¹ of the chance of failing by target.cycles under the service load. */
double life_law_index(const LifeLaw *law, const Problem *problem, Precision precision);

/* The index of the load in Model.stresses if it follows a power law, or else MAX_STRESSES. */
size_t life_slope_index(const Model *model);

/* The load at which lives are stated: F_n, or without one, that of the first test. */
double life_use_load(const Problem *problem);

/* The risk is that of a strength against a load, not that of a life against target.cycles. */
bool life_is_judged_as_strength(const Problem *problem);

/* The chance of failing in service depends on the slope. */
bool life_service_scatters(const Problem *problem);

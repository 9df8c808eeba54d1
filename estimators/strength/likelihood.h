/* The likelihood of a strength distribution and a Basquin slope, for every kind of result: cycles,
 * pass/fail trials, or a summary. */
#pragma once

#include "estimators/core/damage.h"
#include "estimators/core/likelihood.h"
#include "estimators/core/optimiser.h"
#include "estimators/core/population.h"

/* A specimen at one slope. */
typedef struct {
    double strength;
    double log_strength;
    double strength_from; /* when last seen whole */
    double log_jacobian;  /* ln(d strength / d cycles) */
    double last_load;
} Equivalent;

typedef struct {
    Sample sample;
    Distribution distribution;
    ScatterLaw scatter;
    double log_cycles;
    double reference_load;
    double log_reference;
    const StressHistory *histories;

    /* The rest holds for this slope, and is worked out again when it changes. */
    double slope;
    Equivalent *equivalents;
    Observation *observations;
    Population guess;
    double top_strength;
} StrengthLikelihood;

/* `sample` is the problem's own, or its pass/fail trials. */
StrengthLikelihood strength_likelihood_new(const Problem *problem, const Sample *sample,
                                           Arena *arena);

/* Whether it stays above zero however wide the distribution, so that a flat prior needs limits. */
bool strength_likelihood_has_plateau(const StrengthLikelihood *likelihood);

/* Brings `equivalents`, `guess` and `top_strength` to that slope. */
void strength_likelihood_set_slope(StrengthLikelihood *likelihood, double slope);

double strength_log_likelihood(StrengthLikelihood *likelihood, const Population *strength,
                               double slope);

/* Its derivatives in the location, ln scale and, if `with_slope`, ln slope. For cycles that are
 * known, not found at inspections, under a constant cv. */
void strength_likelihood_curvature(Curvature *curvature, StrengthLikelihood *likelihood,
                                   double location, double scale, bool with_slope);

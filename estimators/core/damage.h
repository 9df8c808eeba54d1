/* Miner's rule, the one damage model of strength and life alike.
 *
 * A step's rate is exp(Σ coefficient · covariate + offset), and a specimen's exposure is the sum of
 * cycles times rate. Everything stays in logarithms, so a slope of 100 on pascals does not
 * overflow. */
#pragma once

#include "estimators/core/arena.h"
#include "estimators/core/problem.h"

#define ZERO_CELSIUS 273.15 /* in kelvins */

/* What a law multiplies by its coefficient: zero at the use value. */
double damage_covariate(const Stress *stress, double value);

/* The part of ln rate that no coefficient changes: ln(T/T₀) under Eyring's law, and otherwise 0. */
double damage_offset(const Stress *stress, double value);

/* Both together: ln of how much faster than service that value of the stress uses up life. */
double damage_log_factor(const Stress *stress, double coefficient, double value);

/* A specimen's steps, with the logarithms that no coefficient changes taken once. */
typedef struct {
    const Specimen *specimen;
    size_t stress_count;
    const double *covariates; /* stress_count for each step */
    const double *offsets;    /* their sum for each step */
    double log_total_cycles;
} StressHistory;

/* One history for each specimen. `stresses` name the first columns of Step.stress. */
const StressHistory *damage_histories(const Sample *sample, const Stress *stresses,
                                      size_t stress_count, Arena *arena);

typedef enum {
    UNTIL_END,
    UNTIL_LAST_SEEN_WHOLE, /* Specimen.cycles_from; no exposure at all gives −∞ */
} ExposureEnd;

double damage_log_exposure(const StressHistory *history, const double *coefficients,
                           ExposureEnd end);

/* Of the last step. */
double damage_log_rate(const StressHistory *history, const double *coefficients);

/* The derivatives of ln W in the coefficients. */
typedef struct {
    double gradient[MAX_STRESSES];
    double hessian[MAX_STRESSES][MAX_STRESSES];
} ExposureDerivatives;

void damage_derivatives(ExposureDerivatives *derivatives, const StressHistory *history,
                        const double *coefficients, ExposureEnd end);

/* The load that does the specimen's damage in `cycles` cycles. */
double damage_equivalent_strength(const Specimen *specimen, double slope, double cycles);

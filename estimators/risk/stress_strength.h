/* The chance that service load exceeds strength, as the reliability index β = −Φ⁻¹(P_f). */
#pragma once

#include "estimators/risk/service_load.h"

typedef enum {
    PRECISION_FULL,  /* P_f to seven digits */
    PRECISION_QUICK, /* to about four, for the many points of a posterior */
} Precision;

/* Where it has no closed form, it is held between −8 and 40. */
double stress_strength_index(const Population *strength, const ServiceLoad *load,
                             Precision precision);

/* The same at PRECISION_QUICK, for each point of a posterior that has weight. */
void stress_strength_indices(double *indices, const Population *strengths, const double *weights,
                             size_t count, const ServiceLoad *load);

/* From ln P_f, and held between the same limits. NAN stays NAN. */
double index_of_log_probability(double log_probability);

/* The index that a risk asks for. */
double required_index(double risk);

/* The mean strength that meets the risk at that cv, or NAN if none can. */
double stress_strength_required_mean(Distribution distribution, double cv, const Target *target);

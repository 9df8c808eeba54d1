/* The Anderson-Darling statistic of right-censored residuals, and its p-value by a bootstrap.
 * Journal of the American Statistical Association 49, 1954. */
#pragma once

#include "estimators/checks/residuals.h"

/* Of observations in standard units, which it sorts. It measures from Kaplan and Meier's estimate,
 * and is the usual A² where nothing is censored. */
double anderson_darling_statistic(Family family, Observation *residuals, size_t count);

typedef struct {
    double statistic;
    double p_value;
    size_t runs;
} BootstrapTest;

/* Draws samples that are stopped where the real specimens were or would have been, and fits their
 * location and scale again. The seed is fixed. */
/* If quick, the p-value is NAN as soon as it is sure to exceed 1 %. */
BootstrapTest anderson_darling_test(const Residuals *residuals, bool is_quick, Arena *arena);

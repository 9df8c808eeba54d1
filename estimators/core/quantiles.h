/* Quantiles of the sampling distributions. */
#pragma once

#include "estimators/core/normal_tail.h"

double student_quantile(double probability, double degrees_of_freedom);

/* The χ² quantile at Φ(score). Unlike GSL's own, it converges for every size and in both tails. */
double chi_square_at_score(double score, double degrees_of_freedom);
double chi_square_quantile(double probability, double degrees_of_freedom);

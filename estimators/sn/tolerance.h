/* Exact tolerance limits of a normal regression, and what they say of a likelihood bound. */
#pragma once

double noncentral_t_quantile(double probability, double degrees_of_freedom, double noncentrality);

/* The likelihood root √(2 ln ratio) at which, for `count` complete results, the profile bound on a
 * quantile is its exact tolerance limit. The quantile lies `noncentrality` standard errors of the
 * fitted mean below that mean. */
double tolerance_matching_root(double confidence, double count, double degrees_of_freedom,
                               double noncentrality);

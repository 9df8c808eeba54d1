/* Whether the parts of one sample broke more often than those of another that were tested as hard.
 * It needs no fit, and so serves where a sample has too few failures for one.
 *
 * The log-rank test of N. Mantel, Cancer Chemotherapy Reports 50 (1966), with the exact
 * distribution of its sum of hypergeometric counts in place of χ². Where one sample has no failure
 * and all parts were tested equally long, it is Fisher's exact test. It is two-sided. */
#pragma once

#include "estimators/compare/two_samples.h"
#include "estimators/core/problem.h"

/* The problems differ only in their results. The test's `before` and `after` are the numbers of
 * failures, and its statistic the number expected in the later sample if the parts were alike. */
ChangeTest log_rank_test(const Problem *before, const Problem *after, Arena *arena);

/* Shorter samples with the same likelihood. Their rows no longer match the campaign's, so they
 * serve a search or an integral, not a table. */
#pragma once

#include "estimators/core/sample.h"

/* Equal run-outs of one step become one counted row. */
Sample sample_merged(const Sample *sample, size_t stress_count, Arena *arena);

/* For a lognormal life only: the failures at each set of conditions also become two rows, with the
 * same number, mean and variance of ln life. */
Sample sample_merged_lognormal(const Sample *sample, size_t stress_count, Arena *arena);

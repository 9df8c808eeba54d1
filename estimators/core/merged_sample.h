/* Run-outs mostly share a few loads and one duration, and each costs a likelihood an erfc. */
#pragma once

#include "estimators/core/sample.h"

/* A sample with the same likelihood, in which equal run-outs of one step are one counted row. Its
 * rows no longer match the campaign's, so it serves a search or an integral, not a table. */
Sample sample_merged(const Sample *sample, size_t stress_count, Arena *arena);

/* A test that is stopped on the clock gives a count of failures, and with a small count the
 * posterior's bounds are too narrow: at a constant rate, k failures get the classical bound of k
 * − 1. So a lower bound on life must also hold had the next failure come just as the test stopped.
 * For a constant rate, that is the classical χ²(2k + 2). */
#pragma once

#include "estimators/life/inference.h"

/* Sets the inference's cautious posterior, if a run-out could have been the next to fail. False if
 * that fails. */
bool life_allow_for_next_failure(LifeInference *inference);

/* The step of a staircase or Locati whose campaign does not state it. */
#pragma once

#include "estimators/core/problem.h"

/* Sets `step`, or `step_ratio` for a staircase whose levels rise by a percentage. Neither if all
 * the levels are the same. */
void level_spacing_find(Protocol *protocol, const Sample *sample);

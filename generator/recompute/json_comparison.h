/* Whether a rerun confirms what a stored document states. */
#pragma once

#include <jansson.h>

#include "generator/recompute/recompute.h"

/* Every number, flag, null and word of `stated` must be in `rerun`, which may hold more. */
void json_compare(Recomputation *recomputation, Arena *arena, json_t *stated, const json_t *rerun);

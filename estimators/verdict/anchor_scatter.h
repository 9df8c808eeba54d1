/* Anchors count towards the scatter, but many materials scatter less at high load. */
#pragma once

#include "estimators/verdict/judgement.h"

/* Why a pass is withheld: the anchors scatter much less than the other parts, and those alone would
 * not pass. No code otherwise. */
Remark anchor_scatter_doubt(const Judgement *judgement, Arena *arena);

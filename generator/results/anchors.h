/* What `next` says of anchors, in a dossier and in a plan. */
#pragma once

#include <jansson.h>

#include "estimators/planning/anchor_proposal.h"

/* Adds `is_anchor` and `anchors`. */
void put_anchors(json_t *next, const Problem *problem, const AnchorProposal *proposal);

/* The keys that a study has and a campaign lacks: `truth`, `protocol.levels` and
 * `protocol.record`. */
#pragma once

#include "estimators/planning/simulation.h"
#include "generator/input/sections/sections.h"

/* The section without those keys, for a campaign's reader. */
Field study_shared_protocol(Field protocol);

/* Sets the truth, levels, customers and kind of sample of a simulation that has its problem. */
bool study_read_own_keys(Simulation *simulation, const CampaignReader *reader);

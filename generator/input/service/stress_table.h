/* calculation.points: the stress tensors of finite-element points over a cycle. */
#pragma once

#include "generator/input/keys/reader.h"

extern const KeyMap points_keys;

/* Fills the calculation's points and file, and its unit if the campaign states none. */
void stress_table_read(Calculation *calculation, CampaignReader *reader, Field points);

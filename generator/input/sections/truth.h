/* Supposed parts, and the conditions of tests that are not run yet. Studies and plans share them.
 */
#pragma once

#include "estimators/planning/rig.h"
#include "generator/input/sections/sections.h"

/* A study's `truth` or a plan's `guess`. The model, target and stresses must have been read without
 * an error. */
bool section_read_truth(Truth *truth, const CampaignReader *reader, Field field,
                        Irregularities irregular);

/* [{load: 15, temperature: 80}, ...], each with every stress of the model. */
void section_read_levels(Levels *levels, const CampaignReader *reader, Field field);

/* field_section, for a map whose keys are the model's stresses. */
bool section_check_stresses(const CampaignReader *reader, Field field);

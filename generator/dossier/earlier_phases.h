/* Reads a campaign or a study, once the earlier campaigns that its priors.from names, and those
 * that they name in turn, have been analysed. */
#pragma once

#include "generator/input/study/study.h"

/* As campaign_read and study_read, in the diagnostics' arena. They set the request's `earlier`. */
bool earlier_phases_read_campaign(Campaign *campaign, CampaignRequest request,
                                  Diagnostics *diagnostics);
bool earlier_phases_read_study(Study *study, CampaignRequest request, Diagnostics *diagnostics);

/* The readers of target.service.loads, and of its histories and spectra. Each gives the problem its
 * customers, or none after an error. */
#pragma once

#include "generator/input/keys/reader.h"

extern const KeyMap loads_keys, history_keys, spectrum_keys;

void service_read_loads(CampaignReader *reader, Field loads);
void service_read_histories(CampaignReader *reader, Field service);

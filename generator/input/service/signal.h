/* A load signal, streamed from its file through the rainflow count. */
#pragma once

#include "generator/input/service/data_file.h"

/* Fills the signal's `sha256`, `column`, `unit` and `count`. `path` is where the file lies. */
bool signal_count(LoadSignal *signal, const DataFile *file, const char *path,
                  CampaignReader *reader);

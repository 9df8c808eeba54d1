/* A table of service loads or stresses, read without a campaign around it. */
#pragma once

#include "generator/input/campaign.h"

typedef enum {
    DATA_KIND_HISTORIES,
    DATA_KIND_SPECTRA,
    DATA_KIND_LOADS,
    DATA_KIND_POINTS,
    DATA_KIND_COUNT,
} DataKind;

/* The keys under which a campaign names them. */
extern const char *const data_kind_names[DATA_KIND_COUNT];

/* Fills as much of a campaign as the table gives. `keys` are lines of YAML, indented by two. */
bool data_file_read_alone(Campaign *campaign, DataKind kind, const char *path, const char *keys,
                          Diagnostics *diagnostics);

/* The texts that `init` writes, put together from the files in templates/init/. */
#pragma once

#include "generator/cli/bare_table.h"

/* A campaign of examples, and the header of its table. */
const char *starter_campaign(Arena *arena, ProtocolType type);
const char *starter_table(Arena *arena, ProtocolType type);

typedef struct {
    const char *path; /* from the campaign's folder */
    const char *keys; /* further lines of `results` */
    const Recognition *recognition;
    const Diagnostics *errors; /* that reading it gave */
    Texts findings;
} StarterTable;

/* The campaign of a table, with what is still open as comments. */
const char *starter_campaign_for(Arena *arena, const StarterTable *table);

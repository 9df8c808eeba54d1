/* The campaign that a table implies, as YAML. Each function gives whole lines. */
#pragma once

#include "generator/input/recognition.h"
#include "generator/input/sources.h"

/* Any text as a YAML scalar. */
const char *table_campaign_quoted(Arena *arena, const char *text);

/* The keys of `protocol` that the table shows, indented. */
const char *table_campaign_protocol(Arena *arena, const Recognition *recognition);

/* As sources_open, for a table that is given in place of a campaign. The campaign that it implies,
 * which has no target, is enclosed like one that the user wrote. */
Sources *table_campaign_open(SourceFile *campaign, const char *table, Diagnostics *diagnostics);

/* Two or more dossiers compared, as the JSON document that docs/diff.md describes. */
#pragma once

#include "generator/dossier/publication.h"

typedef struct {
    json_t *const *results;   /* oldest first */
    const char *const *paths; /* for messages */
    const char *const *names; /* for the document, which holds no path */
    size_t count;
    const char *language;     /* NULL: that of the newest */
    const Identity *identity; /* NULL for a draft */
} ComparisonRequest;

/* `data` is a new reference; `inputs` are the results compared. Everything else lives in the
 * diagnostics' arena. */
typedef struct {
    json_t *data;
    Templates *templates;
    DossierFiles inputs;
} Comparison;

bool comparison_run(Comparison *comparison, const ComparisonRequest *request,
                    Diagnostics *diagnostics);

/* From a campaign file to results.json: the one path that every command takes. */
#pragma once

#include "generator/report/report.h"
#include "generator/signing/identity.h"
#include "renderers/pdf/press.h"

typedef struct {
    const char *campaign_path;
    const char *results_path; /* NULL, or the table that replaces the campaign's own */
    const Identity *identity; /* NULL for a draft */
    Press *press;        /* for the document that is to follow; NULL without a spare processor */
    bool is_for_dossier; /* the results go to dossier_write alone, so they may be abridged */
} AssessmentRequest;

typedef struct {
    Campaign campaign;
    Templates *templates;
    Press *press;
    json_t *results; /* the caller's to release; NULL after an error */
} Assessment;

/* Everything else lives in the diagnostics' arena. */
bool assessment_run(Assessment *assessment, AssessmentRequest request, Diagnostics *diagnostics);

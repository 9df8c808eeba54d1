/* From a campaign file to results.json: the one path that every command takes. */
#pragma once

#include "generator/report/report.h"
#include "generator/signing/identity.h"

typedef struct {
    const char *campaign_path;
    const char *results_path; /* NULL, or the table that replaces the campaign's own */
    const Identity *identity; /* NULL for a draft */
    bool warms_fonts;         /* on another processor, for the document that is to follow */
} AssessmentRequest;

typedef struct {
    Campaign campaign;
    Templates *templates;
    json_t *results; /* the caller's to release; NULL after an error */
} Assessment;

/* Everything else lives in the diagnostics' arena. */
bool assessment_run(Assessment *assessment, AssessmentRequest request, Diagnostics *diagnostics);

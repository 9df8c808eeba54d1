#include "generator/dossier/assessment.h"

#include "generator/dossier/earlier_phases.h"
#include "generator/results/provenance.h"
#include "generator/results/results.h"
#include "generator/support/json.h"
#include "generator/support/waiting.h"

/* Takes over `provenance`. */
static json_t *results_with(json_t *provenance, const Campaign *campaign, Arena *arena)
{
    Waiting *waiting = waiting_start("Analysing the results");
    json_t *results = results_build(campaign, arena);
    waiting_finish(waiting);
    provenance_add_inputs(provenance, campaign);
    for (size_t i = 0; i < campaign->case_count; i++) {
        const json_t *own =
            json_object_get(json_at(results, "cases"), campaign->cases[i].case_name);
        json_object_update(json_at(own, "provenance"), provenance);
    }
    json_object_update_new(json_object_get(results, "provenance"), provenance);
    return results;
}

bool assessment_run(Assessment *assessment, AssessmentRequest request, Diagnostics *diagnostics)
{
    *assessment = (Assessment){.press = request.press};
    Arena *arena = diagnostics->arena;
    Campaign *campaign = &assessment->campaign;
    const CampaignRequest campaign_request = {
        .path = request.campaign_path,
        .results_path = request.results_path,
    };
    if (!earlier_phases_read_campaign(campaign, campaign_request, diagnostics)) {
        return false;
    }
    campaign->abridges_specimens = request.is_for_dossier;
    assessment->templates = report_load(arena, campaign, diagnostics);
    if (assessment->templates == NULL) {
        return false;
    }
    json_t *provenance = provenance_new(campaign->report.date, request.identity, diagnostics);
    if (provenance == NULL) {
        return false;
    }

    json_t *results = results_with(provenance, campaign, arena);
    if (!report_add_words(results, assessment->templates)) {
        json_decref(results);
        return false;
    }
    assessment->results = results;
    return true;
}

#include "generator/results/results.h"

#include "generator/results/names.h"
#include "generator/results/sections.h"
#include "generator/results/table_reading.h"

static void put_findings(json_t *results, const ResultsSource *source)
{
    json_t *findings = put_array(results, "findings");
    append_remarks(findings, &source->analysis->findings, &source->names);
    append_remarks(findings, &source->campaign->findings, &source->names);
}

static void put_earlier_phase(json_t *provenance, const EarlierPhase *earlier)
{
    json_t *object = put_object_if(provenance, "earlier", earlier->path != NULL);
    put_text(object, "path", earlier->path);
    put_text(object, "sha256", earlier->sha256);
    put_text(object, "component", earlier->component);
    put_text(object, "phase", earlier->phase);
    put_text(object, "estimator", earlier->estimator);
    put_texts(object, "fingerprints", earlier->fingerprints);
}

json_t *results_of_analysis(const Campaign *campaign, const Analysis *analysis, Arena *arena)
{
    const ResultsSource source = {campaign, analysis, specimen_names(&campaign->results, arena),
                                  arena};

    json_t *results = json_object();
    put_count(results, "format", RESULTS_FORMAT);
    put_text(results, "kind", problem_kind_name(&campaign->problem));
    put_description(results, campaign);
    put_settings(results, &source);
    put_decision(results, &source);
    put_assumptions(results, &source);
    put_findings(results, &source);
    put_service(results, &source);
    put_calculation(results, &source);
    put_record(put_object(results, "stress_strength"), &analysis->stress_strength);
    put_tests(results, &source);
    json_object_set_new(results, "table_reading", table_reading_json(&campaign->results));
    put_estimators(results, &source);
    put_modes(results, &source);
    put_standards(results, &source);
    put_group_comparison(results, &source);
    put_checks(results, &source);
    put_earlier_phase(put_object(results, "provenance"), &campaign->earlier);
    return results;
}

json_t *results_build(const Campaign *campaign, Arena *arena)
{
    if (campaign->case_count > 0) {
        return results_of_component(campaign, arena);
    }
    Arena *scratch = arena_new();
    const Analysis analysis = analysis_run(&campaign->problem, scratch);
    json_t *results = results_of_analysis(campaign, &analysis, scratch);
    arena_free(scratch);
    return results;
}

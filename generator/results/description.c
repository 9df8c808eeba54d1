/* What the campaign says in words. None of it bears on a number. */
#include "generator/results/sections.h"

void put_description(json_t *results, const Campaign *campaign)
{
    const Component *component = &campaign->component;
    json_t *details = put_object(put_keys(results, &component_keys, campaign), "details");
    for (size_t i = 0; i < component->detail_count; i++) {
        put_text(details, component->details[i].name, component->details[i].value);
    }

    const ReportSettings *settings = &campaign->report;
    json_t *report = put_keys(results, &report_keys, campaign);
    put_texts(report, "authors", settings->authors);
    put_texts(report, "approvers", settings->approvers);
    put_keys(results, &units_keys, campaign);
}

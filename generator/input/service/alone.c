#include "generator/input/service/alone.h"

#include <string.h>

#include "generator/input/service/service.h"
#include "generator/input/service/stress_table.h"
#include "generator/input/table_campaign.h"
#include "generator/support/paths.h"

const char *const data_kind_names[DATA_KIND_COUNT] = {"histories", "spectra", "loads", "points"};

bool data_file_read_alone(Campaign *campaign, DataKind kind, const char *path, const char *keys,
                          Diagnostics *diagnostics)
{
    Arena *arena = diagnostics->arena;
    const bool is_listed = kind == DATA_KIND_HISTORIES || kind == DATA_KIND_SPECTRA;
    const char *text = arena_format(arena, "%s:\n%s  file: %s\n%s", data_kind_names[kind],
                                    is_listed ? "- repeats: 1\n" : "",
                                    table_campaign_quoted(arena, path_tail(path)), keys);
    SourceFile source;
    *campaign = (Campaign){
        .problem = problem_default(PROTOCOL_LOCATI),
        .sources = sources_open_text(&source, arena, path, (Bytes){text, strlen(text)}),
    };
    const YamlNode *document = yaml_tree_parse(arena, source.content, "", diagnostics);
    if (document == NULL) {
        return false;
    }
    CampaignReader reader = {campaign, &campaign->problem,
                             .root = field_root(document, arena, diagnostics)};
    reader.root.name = kind == DATA_KIND_POINTS ? "calculation" : "target.service";
    const Field named = field_child(reader.root, data_kind_names[kind]);
    if (is_listed) {
        service_read_histories(&reader, reader.root);
    } else if (kind == DATA_KIND_LOADS) {
        service_read_loads(&reader, named);
    } else {
        stress_table_read(&campaign->calculation, &reader, named);
    }
    /* The user never saw that text. */
    for (size_t i = 0; i < diagnostics->count; i++) {
        Location *at = &diagnostics->items[i].location;
        *at = at->file != NULL && *at->file == '\0' ? (Location){0} : *at;
    }
    return diagnostics->error_count == 0;
}

#include "generator/input/campaign.h"

#include <string.h>

#include <glib.h>

#include "generator/input/sections/jargon.h"
#include "generator/input/sections/sections.h"
#include "generator/input/table_campaign.h"
#include "generator/input/yaml/map.h"
#include "generator/support/text.h"

enum {
    CAMPAIGN_FORMAT = 1,
    HIGHEST_FORMAT = 1000000,
};

static const Key rows[] = {
    {"component", "The part that is tested", .type = KEY_MAP, KEY_MAPS(&component_keys)},
    {"format", "Version of this file's format", .type = KEY_COUNT, .usual = "1",
     KEY_FROM(1, CAMPAIGN_FORMAT)},
    {"units", "Labels of the numbers; nothing is converted", .type = KEY_MAP,
     KEY_MAPS(&units_keys)},
    {"protocol", "How the parts are tested", .type = KEY_MAP, KEY_MAPS(&protocol_keys),
     .otherwise = KEY_REQUIRED},
    {"model", "What is assumed", .type = KEY_MAP, KEY_MAPS(&model_keys)},
    {"results", "The path of a table, rows, a summary, or a laboratory's own layout",
     .forms = FORM_ONE | FORM_ROWS, KEY_MAPS(&summary_keys, &results_keys)},
    {"priors", "What was known before the tests", .type = KEY_MAP, KEY_MAPS(&priors_keys)},
    {"target", "What the part must achieve", .type = KEY_MAP, KEY_MAPS(&target_keys)},
    {"decision", "How the verdict is reached", .type = KEY_MAP, KEY_MAPS(&decision_keys)},
    {"standards", "[Evaluations after standards](standards.md), beside the dossier's own bound",
     .type = KEY_WORD, .forms = FORM_ONE | FORM_LIST, .words = standard_names + 1,
     .word_count = STANDARD_COUNT - 1},
    {"calculation", "Finite-element stresses, reported beside the verdict", .type = KEY_MAP,
     KEY_MAPS(&calculation_keys)},
    {"report", "The dossier", .type = KEY_MAP, KEY_MAPS(&report_keys)},
    {"plan", "What `qualify plan` works out", .type = KEY_MAP, .maps = plan_keys},
    {"cases", "The load cases of a component, each the path of a campaign file or its keys",
     .forms = FORM_NAMED},
};
const KeyMap campaign_keys = {"", KEY_ROWS(rows)};

static bool map_has(const KeyMap *map, const char *name)
{
    for (size_t i = 0; i < map->count; i++) {
        if (strcmp(map->keys[i].name, name) == 0) {
            return true;
        }
    }
    return false;
}

const char *section_of_key(const char *name)
{
    if (map_has(&campaign_keys, name)) {
        return "";
    }
    for (size_t i = 0; i < campaign_keys.count; i++) {
        const Key *section = &campaign_keys.keys[i];
        /* Where a section has several forms, a key's name alone does not tell that it is of one. */
        if (section->type == KEY_MAP && section->maps[1] == NULL &&
            map_has(section->maps[0], name)) {
            return section->name;
        }
    }
    return NULL;
}

/* The keys of a later format may mean anything, so none is looked at. */
bool section_has_known_format(Field field)
{
    size_t format = CAMPAIGN_FORMAT;
    field_whole_number(&format, field, 1, HIGHEST_FORMAT);
    if (format > CAMPAIGN_FORMAT) {
        field_error(field, "is %zu, but this version reads only format %d; upgrade qualify", format,
                    CAMPAIGN_FORMAT);
    }
    return format <= CAMPAIGN_FORMAT;
}

static void read_sections(CampaignReader *reader, CampaignRequest request)
{
    const Field root = reader->root;
    if (!field_is(root, YAML_KIND_MAP)) {
        field_error(root, "is %s; 'qualify init' writes a campaign to start from",
                    field_is_given(root) ? "not a campaign, which has keys such as 'component:'"
                                         : "empty");
        return;
    }
    if (!section_has_known_format(field_child(root, "format")) ||
        !section_find_earlier_phase(reader, request.earlier)) {
        return;
    }
    keys_check(root, &campaign_keys);
    if (map_find(root.node, "cases") != NULL) {
        section_read_cases(reader, request);
        return;
    }

    section_read_units(reader, field_child(root, "units"));
    section_read_protocol(reader, field_child(root, "protocol"));
    section_read_component(reader, field_child(root, "component"));
    section_read_model(reader, field_child(root, "model"));
    section_read_target(reader, field_child(root, "target"));
    section_read_results(reader, field_child(root, "results"));
    section_settle_requirement(reader, field_child(root, "target"));
    section_settle_protocol(reader, field_child(root, "protocol"));
    section_settle_stresses(reader);
    section_settle_service(reader, reader_field(reader, "target", "service"));
    section_settle_target(reader, field_child(root, "target"));
    section_read_priors(reader, field_child(root, "priors"));
    section_read_decision(reader, field_child(root, "decision"));
    section_read_standards(reader, field_child(root, "standards"));
    section_read_calculation(reader, field_child(root, "calculation"));
    section_read_report(reader, field_child(root, "report"));
    section_read_plan(reader, field_child(root, "plan"));
}

void section_read_campaign(Campaign *campaign, Field root, CampaignRequest request)
{
    CampaignReader reader = {
        .campaign = campaign,
        .problem = &campaign->problem,
        .root = root,
        .is_draft = request.is_draft,
    };
    reader.root.section_of_key = section_of_key;
    reader.root.advice_on_word = jargon_advice;
    read_sections(&reader, request);
}

/* The campaign's own messages by line, then those of other files as they came. */
static bool belongs_before(const Diagnostic *diagnostic, const Diagnostic *other, const char *file)
{
    const bool is_own = g_strcmp0(diagnostic->location.file, file) == 0;
    const bool other_is_own = g_strcmp0(other->location.file, file) == 0;
    return is_own && (!other_is_own || diagnostic->location.line < other->location.line);
}

static void sort_messages(Diagnostics *diagnostics, size_t first, const char *file)
{
    Diagnostic *items = diagnostics->items;
    for (size_t i = first + 1; i < diagnostics->count; i++) {
        const Diagnostic moved = items[i];
        size_t place = i;
        for (; place > first && belongs_before(&moved, &items[place - 1], file); place--) {
            items[place] = items[place - 1];
        }
        items[place] = moved;
    }
}

bool campaign_read(Campaign *campaign, Arena *arena, CampaignRequest request,
                   Diagnostics *diagnostics)
{
    const size_t first_message = diagnostics->count;
    const size_t errors_before = diagnostics->error_count;
    SourceFile file;
    *campaign = (Campaign){
        .sources = recognition_is_table(request.path, arena)
                       ? table_campaign_open(&file, request.path, diagnostics)
                       : sources_open(&file, arena, request.path, YAML_SIZE_LIMIT, diagnostics),
    };
    if (campaign->sources == NULL) {
        return false;
    }
    if (request.results_path != NULL) {
        sources_replace_results(campaign->sources, request.results_path);
    }
    const YamlNode *document = yaml_tree_parse(arena, file.content, file.shown_path, diagnostics);
    if (document == NULL) {
        return false;
    }

    section_read_campaign(campaign, field_root(document, arena, diagnostics), request);
    sort_messages(diagnostics, first_message, file.shown_path);
    return diagnostics->error_count == errors_before;
}

bool campaign_has_default(const Campaign *campaign, const char *key)
{
    return text_is_among(key, campaign->defaults.items, campaign->defaults.count);
}

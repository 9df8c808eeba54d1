/* `cases`: a component with several load cases, each of which is a campaign. */
#include "generator/input/sections/sections.h"

#include <math.h>
#include <string.h>

#include <glib.h>

#include "generator/input/table/unit.h"
#include "generator/input/yaml/map.h"

enum {
    MOST_CASES = 100,
    LONGEST_CASE_NAME = 60,
};

static const char *const own_sections[] = {"format", "component", "units", "report",
                                           "target", "cases",     NULL};
static const char *const own_target_keys[] = {"risk", "confidence", NULL};

/* Gives the map without them. A key that no campaign has is reported with the map's others. */
static Field refuse_case_keys(Field map, const KeyMap *keys, const char *const *own)
{
    Field rest = map;
    for (size_t i = 0; i < keys->count; i++) {
        const char *name = keys->keys[i].name;
        if (!g_strv_contains(own, name) &&
            field_refuse(field_child(map, name),
                         "cannot stand beside 'cases'; move it into each case that needs it")) {
            rest.node = map_with(rest.node, map_find(map.node, name)->key, NULL, map.arena);
        }
    }
    return rest;
}

static void read_overall_target(CampaignReader *reader, Field target)
{
    target = refuse_case_keys(target, &target_keys, own_target_keys);
    field_section(target, own_target_keys, COUNT_OF(own_target_keys) - 1);
    if (target.diagnostics->error_count == 0) {
        reader_read_keys(reader, target, &target_keys);
    }
}

static bool states_own_risk(Field target)
{
    static const char *const shares[] = {"risk", "reliability", "survival", "fat", NULL};
    for (size_t i = 0; field_is(target, YAML_KIND_MAP) && i < field_count(target); i++) {
        const char *key = field_key_at(target, i);
        const bool is_share = g_strv_contains(shares, key) || !isnan(key_number_in(key, "b"));
        if (is_share && field_is_given(field_at(target, i))) {
            return true;
        }
    }
    return false;
}

static bool has_other_load_unit(Field load_case, Field component)
{
    const YamlNode *own = field_child(field_child(load_case, "units"), "load").node;
    const YamlNode *common = field_child(field_child(component, "units"), "load").node;
    return own != NULL && common != NULL && unit_ratio(own->text, common->text) != 1;
}

/* Whether the case takes this key of the component's. */
static bool inherits(Field load_case, Field component, const char *section, const char *key)
{
    const Field own = field_child(load_case, section);
    if (strcmp(key, "notes") == 0 || strcmp(key, "sections") == 0) {
        return false; /* the dossier shows them once */
    }
    if (strcmp(section, "report") == 0) {
        return true; /* there is one dossier */
    }
    if (strcmp(key, "risk") == 0) {
        return !states_own_risk(own);
    }
    if (g_str_has_suffix(key, "_strength") && has_other_load_unit(load_case, component)) {
        return false;
    }
    return !field_is_given(field_child(own, key));
}

static const YamlNode *with_inheritance(Field load_case, Field component)
{
    static const char *const sections[] = {"component", "units", "report", "target"};
    const YamlNode *document = load_case.node;
    for (size_t i = 0; i < COUNT_OF(sections); i++) {
        const Field common = field_child(component, sections[i]);
        const Field own = field_child(load_case, sections[i]);
        if (!field_is_given(common) || (field_is_given(own) && !field_is(own, YAML_KIND_MAP))) {
            continue;
        }
        const YamlNode none = {
            .kind = YAML_KIND_MAP, .location = load_case.key_location, .text = ""};
        const YamlNode *merged = field_is_given(own) ? own.node : &none;
        for (size_t k = 0; k < field_count(common); k++) {
            const YamlEntry *entry = &common.node->entries[k];
            if (inherits(load_case, component, sections[i], entry->key->text)) {
                merged = map_with(merged, entry->key, entry->value, common.arena);
            }
        }
        if (merged != &none) {
            /* What the section lacks is the case's to add, so errors point there. */
            YamlNode *key = ARENA_NEW(common.arena, YamlNode, 1);
            *key = (YamlNode){
                .kind = YAML_KIND_SCALAR, .location = own.key_location, .text = sections[i]};
            document = map_with(document, key, merged, common.arena);
        }
    }
    return document;
}

/* Sets the case's sources, and makes `root` the document of its file. */
static bool open_file(Field *root, Campaign *load_case, Sources *sources, Field named)
{
    const char *path = NULL;
    SourceFile file;
    if (!field_text(&path, named) ||
        !sources_read(&file, sources, path, YAML_SIZE_LIMIT, named.location, named.diagnostics)) {
        return false;
    }
    const YamlNode *document =
        yaml_tree_parse(named.arena, file.content, file.shown_path, named.diagnostics);
    if (document == NULL) {
        return false;
    }
    if (document->kind != YAML_KIND_MAP) {
        return FIELD_FAIL(named,
                          "names a file that is not a campaign; for a table, write the case's "
                          "keys, with the table as its 'results'");
    }
    sources_enclose(sources, &file, "case");
    load_case->sources = sources_of_case(sources, path);
    *root = field_root(document, named.arena, named.diagnostics);
    return true;
}

static void read_case(Campaign *load_case, const CampaignReader *reader, Field field,
                      CampaignRequest request)
{
    Field root = field;
    load_case->sources = reader->campaign->sources;
    if (!field_is(field, YAML_KIND_MAP) && !field_is(field, YAML_KIND_SCALAR)) {
        field_error(
            field,
            "is not a campaign; give the path of its file, or its keys, such as 'protocol:'");
        return;
    }
    if (field_is(field, YAML_KIND_SCALAR) &&
        !open_file(&root, load_case, load_case->sources, field)) {
        return;
    }
    root.name = ""; /* results.json lists the keys that were left to a default by their names */
    if (map_find(root.node, "cases") != NULL) {
        field_error(field_child(root, "cases"),
                    "cannot be in a case; list them all in the component");
        return;
    }
    root.node = with_inheritance(root, reader->root);
    section_read_campaign(load_case, root, request);
    load_case->report.language = reader->campaign->report.language;
}

/* A reader would take names that differ only in case for one. */
static void read_name(Campaign *cases, size_t index, Field key)
{
    const char **name = &cases[index].case_name;
    if (!field_text(name, key)) {
        return;
    }
    if (g_utf8_strlen(*name, -1) > LONGEST_CASE_NAME) {
        field_error(key, "has a name of over %d characters; shorten it", LONGEST_CASE_NAME);
    }
    for (size_t i = 0; i < index; i++) {
        if (cases[i].case_name != NULL && g_ascii_strcasecmp(cases[i].case_name, *name) == 0) {
            field_error(key, "has both '%s' and '%s'; name them differently", cases[i].case_name,
                        *name);
        }
    }
}

void section_read_cases(CampaignReader *reader, CampaignRequest request)
{
    const Field root = reader->root;
    const Field cases = field_child(root, "cases");
    const size_t errors_before = root.diagnostics->error_count;
    *reader->problem = problem_default(PROTOCOL_STEP_STRESS);
    section_read_units(reader, field_child(root, "units"));
    section_read_component(reader, field_child(root, "component"));
    section_read_report(reader, field_child(root, "report"));
    read_overall_target(reader, field_child(root, "target"));
    refuse_case_keys(root, &campaign_keys, own_sections);
    if (!field_is(cases, YAML_KIND_MAP) || field_count(cases) == 0 ||
        field_count(cases) > MOST_CASES) {
        field_error(cases,
                    "must name from 1 to %d campaigns; write it as {lateral: lateral.yaml, "
                    "braking: braking.yaml}",
                    MOST_CASES);
    } else if (request.results_path != NULL) {
        field_error(cases,
                    "would all get the one table of --results; name each case's table in the case");
    }
    /* Every case would repeat a mistake that it inherits. */
    if (root.diagnostics->error_count > errors_before) {
        return;
    }
    Campaign *read = ARENA_NEW(root.arena, Campaign, field_count(cases));
    for (size_t i = 0; i < field_count(cases); i++) {
        read_name(read, i, field_key(cases, i));
        read_case(&read[i], reader, field_at(cases, i), request);
    }
    reader->campaign->cases = read;
    reader->campaign->case_count = field_count(cases);
}

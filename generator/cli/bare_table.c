#include "generator/cli/bare_table.h"

#include <string.h>

#include "generator/input/keys/layout.h"
#include "generator/input/table_campaign.h"
#include "generator/report/report.h"
#include "generator/results/values.h"
#include "generator/support/json.h"
#include "generator/support/languages.h"
#include "generator/support/text.h"

const Option sheet_option = {
    .name = "sheet",
    .kind = VALUE_TEXT,
    .value_name = "NAME",
    .help = "read this sheet of a workbook",
};

const Option range_option = {
    .name = "range",
    .kind = VALUE_TEXT,
    .value_name = "CELLS",
    .help = "read only these cells, such as A4:F20",
};

const Option first_row_option = {
    .name = "first-row",
    .kind = VALUE_COUNT,
    .help = "the data start on this row, below the header",
};

const char *bare_table_keys(const Invocation *invocation)
{
    Arena *arena = invocation->arena;
    const char *lines = "";
    const Option *const texts[] = {&sheet_option, &range_option};
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        const char *value = invocation_value(invocation, texts[i]);
        if (value != NULL) {
            lines = arena_format(arena, "%s  %s: %s\n", lines, texts[i]->name,
                                 table_campaign_quoted(arena, value));
        }
    }
    const size_t first_row = invocation_count(invocation, &first_row_option, 0);
    return first_row > 0 ? arena_format(arena, "%s  first_row: %zu\n", lines, first_row) : lines;
}

bool bare_table_layout(ResultsLayout *layout, const Invocation *invocation)
{
    Diagnostics *diagnostics = invocation->diagnostics;
    const char *keys = arena_format(invocation->arena, "results:\n%s", bare_table_keys(invocation));
    const size_t first_message = diagnostics->count;
    const YamlNode *document =
        yaml_tree_parse(invocation->arena, (Bytes){keys, strlen(keys)}, "", diagnostics);
    *layout = (ResultsLayout){0};
    if (document != NULL) {
        const Field root = field_root(document, invocation->arena, diagnostics);
        layout_read_results(layout, field_child(root, "results"));
    }
    for (size_t i = first_message; i < diagnostics->count; i++) {
        diagnostics->items[i].location = (Location){0};
    }
    return diagnostics->count == first_message;
}

Texts bare_table_findings(const Remarks *findings, const Results *results, Diagnostics *diagnostics)
{
    Arena *arena = diagnostics->arena;
    Texts sentences = {ARENA_NEW(arena, const char *, findings->count), 0};
    Templates *templates = report_load_built_in(arena, FIRST_LANGUAGE, diagnostics);
    json_t *data =
        json_pack("{s:[], s:{s:s?, s:s}}", "findings", "units", "load", results->load_unit, "life",
                  results->life_unit != NULL ? results->life_unit : "cycles");
    json_t *list = json_at(data, "findings");
    const Texts names = specimen_names(results, arena);
    append_remarks(list, findings, &names);
    if (templates != NULL && report_add_words(data, templates)) {
        FOR_EACH_ITEM (item, list) {
            sentences.items[sentences.count++] =
                text_printable(arena, json_text_at(item, "message"));
        }
    }
    json_decref(data);
    return sentences;
}

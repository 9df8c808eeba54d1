#include "generator/input/table_campaign.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "generator/support/json.h"
#include "generator/support/paths.h"

/* YAML takes JSON's strings. */
const char *table_campaign_quoted(Arena *arena, const char *text)
{
    json_t *string = json_text_or_null(text);
    char *dumped = json_dumps(string, JSON_ENCODE_ANY);
    const char *quoted = arena_format(arena, "%s", dumped != NULL ? dumped : "\"\"");
    free(dumped);
    json_decref(string);
    return quoted;
}

/* Nothing for NAN. An exponent keeps 1.125 from being taken for a number with a thousands mark. */
static const char *number_line(Arena *arena, const char *key, double value)
{
    const char *digits = arena_format(arena, "%.15g", value);
    const char *point = strchr(digits, '.');
    const bool is_ambiguous = point != NULL && strlen(point) == strlen(".125");
    return isnan(value)
               ? ""
               : arena_format(arena, "  %s: %s%s\n", key, digits, is_ambiguous ? "e0" : "");
}

const char *table_campaign_protocol(Arena *arena, const Recognition *recognition)
{
    const Protocol *protocol = &recognition->protocol;
    return arena_format(arena, "  type: %s\n%s%s", protocol_names[protocol->type],
                        number_line(arena, "runout", protocol->runout),
                        number_line(arena, "step_cycles", protocol->step_cycles));
}

static const char *campaign_text(Arena *arena, const Recognition *recognition, const char *table)
{
    const bool has_measure = recognition->measure != MEASURE_COUNT;
    return arena_format(
        arena,
        "# Written from the table alone. The protocol was recognised because\n# %s.\n"
        "component:\n  name: %s\nprotocol:\n%s  recognised: true\n%sresults: %s\n",
        recognition->reason, table_campaign_quoted(arena, path_stem(arena, table)),
        table_campaign_protocol(arena, recognition),
        has_measure
            ? arena_format(arena, "units:\n  measure: %s\n", measure_names[recognition->measure])
            : "",
        table_campaign_quoted(arena, path_tail(table)));
}

Sources *table_campaign_open(SourceFile *campaign, const char *table, Diagnostics *diagnostics)
{
    Arena *arena = diagnostics->arena;
    const RecognitionRequest request = {.path = table, .type = PROTOCOL_TYPE_COUNT};
    Recognition recognition;
    if (!recognition_run(&recognition, &request, diagnostics)) {
        if (path_is_taken(table)) {
            diagnostics_error(
                diagnostics, (Location){.file = table},
                "this table needs a campaign to say how it is read; 'qualify init "
                "--from' writes one, and 'qualify inspect' shows what was understood");
        }
        return NULL;
    }
    const char *text = campaign_text(arena, &recognition, table);
    return sources_open_text(campaign, arena, table, (Bytes){text, strlen(text)});
}

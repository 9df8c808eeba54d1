#include "generator/cli/starter.h"

#include <string.h>

#include "generator/input/table_campaign.h"
#include "generator/support/buffer.h"
#include "generator/support/embedded.h"
#include "generator/support/paths.h"
#include "generator/support/text.h"

enum {
    COMMENT_WIDTH = 96,
    MOST_QUESTIONS = 10,
};

static const char *part(Arena *arena, const char *name)
{
    return embedded_find(arena_format(arena, "init/%s.yaml", name))->text;
}

static bool is_life(ProtocolType type)
{
    const Problem problem = problem_default(type);
    return problem_is_life(&problem);
}

static const char *model_part(Arena *arena, ProtocolType type)
{
    if (is_life(type)) {
        return part(arena, "life-model");
    }
    return part(arena, problem_default(type).model.slope.kind == SLOPE_FITTED ? "slope-fit"
                                                                              : "slope-range");
}

static const char *targets_part(Arena *arena, ProtocolType type)
{
    if (type == PROTOCOL_ACCELERATED_LIFE) {
        return part(arena, "accelerated-life-targets");
    }
    return part(arena, is_life(type) ? "life-targets" : "strength-targets");
}

const char *starter_campaign(Arena *arena, ProtocolType type)
{
    GString *text = g_string_new(part(arena, "component"));
    g_string_append(text, part(arena, protocol_names[type]));
    if (!is_life(type)) {
        g_string_append(text, part(arena, "strength-units"));
        g_string_append(text, model_part(arena, type));
        g_string_append(text, part(arena, "strength"));
    }
    g_string_append(text, targets_part(arena, type));
    g_string_append(text, part(arena, "results"));
    g_string_append(text, part(arena, "report"));
    return buffer_finish(arena, text).data;
}

const char *starter_table(Arena *arena, ProtocolType type)
{
    const char *name = is_life(type) ? protocol_names[type] : "strength";
    return embedded_find(arena_format(arena, "init/%s.csv", name))->text;
}

/* Wrapped comments within a section. A table's own words can never end one. */
static void ask(GString *text, Arena *arena, const char *question)
{
    char **words =
        g_regex_split_simple("[\\s\\p{Z}\\p{C}]+", text_printable(arena, question), 0, 0);
    size_t line_start = text->len;
    g_string_append(text, "  # QUESTION:");
    for (char **word = words; *word != NULL; word++) {
        if (text->len - line_start + strlen(*word) > COMMENT_WIDTH) {
            g_string_append_c(text, '\n');
            line_start = text->len;
            g_string_append(text, "  #  ");
        }
        g_string_append_printf(text, " %s", *word);
    }
    g_string_append_c(text, '\n');
    g_strfreev(words);
}

static void add_protocol(GString *text, Arena *arena, const Recognition *recognition)
{
    g_string_append(text, "protocol:\n");
    if (recognition->reason != NULL) {
        ask(text, arena,
            arena_format(arena, "Is this the test? The table suggests it, because %s.",
                         recognition->reason));
    }
    if (recognition->assumes_runout) {
        ask(text, arena, "The table has no outcomes. Did the parts at its longest life run out?");
    }
    g_string_append(text, table_campaign_protocol(arena, recognition));
    ask(text, arena, "Was a number of parts planned? Then give it, as \"specimens: 12\".");
    g_string_append_c(text, '\n');
}

static void add_units(GString *text, Arena *arena, const Recognition *recognition)
{
    const Results *results = &recognition->results;
    const bool has_loads = !is_life(recognition->protocol.type);
    g_string_append(text, "units:\n");
    if (results->load_unit != NULL) {
        g_string_append_printf(text, "  load: %s\n",
                               table_campaign_quoted(arena, results->load_unit));
    } else if (has_loads) {
        ask(text, arena, "What unit are the loads in? Give it, as \"load: kN\".");
    }
    if (recognition->measure != MEASURE_COUNT) {
        g_string_append_printf(text, "  measure: %s\n", measure_names[recognition->measure]);
    } else if (has_loads) {
        ask(text, arena,
            "Is a load an amplitude, a range or a maximum? Say so, as \"measure: range\".");
    }
    if (results->life_unit != NULL) {
        g_string_append_printf(text, "  life: %s\n",
                               table_campaign_quoted(arena, results->life_unit));
    } else if (!has_loads) {
        ask(text, arena, "Are the lives in cycles? If not, give their unit, as \"life: h\".");
    }
    g_string_append_c(text, '\n');
}

static void add_results(GString *text, Arena *arena, const StarterTable *table)
{
    g_string_append_printf(text, "results:\n  file: %s\n%s",
                           table_campaign_quoted(arena, table->path), table->keys);
    for (size_t i = 0; i < MIN(table->errors->count, MOST_QUESTIONS); i++) {
        const Diagnostic *error = &table->errors->items[i];
        const size_t line = error->location.line;
        ask(text, arena,
            arena_format(arena, "%s, %s.",
                         line > 0 ? arena_format(arena, "On line %zu of the table", line)
                                  : "In the table",
                         error->message));
    }
    for (size_t i = 0; i < MIN(table->findings.count, MOST_QUESTIONS); i++) {
        ask(text, arena, table->findings.items[i]);
    }
    g_string_append_c(text, '\n');
}

const char *starter_campaign_for(Arena *arena, const StarterTable *table)
{
    const Recognition *recognition = table->recognition;
    GString *text = g_string_new(part(arena, "from-table"));
    g_string_append_printf(text, "component:\n  name: %s\n\n",
                           table_campaign_quoted(arena, path_stem(arena, table->path)));
    add_results(text, arena, table);
    add_protocol(text, arena, recognition);
    add_units(text, arena, recognition);
    g_string_append(text, model_part(arena, recognition->protocol.type));
    g_string_append(text, "# QUESTION: What must the part achieve?\n");
    g_string_append(text, targets_part(arena, recognition->protocol.type));
    g_string_append(text, part(arena, "report"));
    return buffer_finish(arena, text).data;
}

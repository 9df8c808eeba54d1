/* qualify inspect: how each table is read, as far as it can be. */
#include <math.h>
#include <string.h>

#include <glib.h>

#include "generator/cli/bare_table.h"
#include "generator/cli/inspect_table.h"
#include "generator/cli/options.h"
#include "generator/cli/terminal.h"
#include "generator/dossier/earlier_phases.h"
#include "generator/input/results/reading.h"
#include "generator/input/sections/sections.h"
#include "generator/input/service/alone.h"
#include "generator/input/text/words.h"
#include "generator/results/table_reading.h"
#include "generator/support/json.h"
#include "generator/support/text.h"

enum {
    SHOWN_STEPS = 4,
};

static const Option as_option = {
    .name = "as",
    .kind = VALUE_TEXT,
    .value_name = "KEY",
    .help = "read the table as histories, spectra, loads or points, not as results",
};

/* "13 × 300000", or with a temperature "13, temperature 85 × 412". */
static const char *step_text(Arena *arena, const Model *model, const Step *step)
{
    const char *text = isnan(step->load) ? "" : arena_format(arena, "%.15g", step->load);
    for (size_t i = 0; i < model->stress_count; i++) {
        const char *name = model->stresses[i].name;
        if (strcmp(name, "load") != 0 && !isnan(step->stress[i])) {
            text = arena_format(arena, "%s%s%s %.15g", text, *text != '\0' ? ", " : "",
                                inspect_shown(arena, name), step->stress[i]);
        }
    }
    return isnan(step->cycles)
               ? text
               : arena_format(arena, "%s%s%.15g", text, *text != '\0' ? " × " : "", step->cycles);
}

static const char *steps_text(Arena *arena, const Model *model, const Specimen *specimen)
{
    const char *text = step_text(arena, model, &specimen->steps[0]);
    const bool is_long = specimen->step_count > SHOWN_STEPS;
    for (size_t i = is_long ? specimen->step_count - 1 : 1; i < specimen->step_count; i++) {
        text = arena_format(arena, "%s; %s%s", text, is_long ? "…; " : "",
                            step_text(arena, model, &specimen->steps[i]));
    }
    return text;
}

static const char *outcome_text(Arena *arena, const ListedSpecimen *listed)
{
    const Specimen *specimen = &listed->specimen;
    if (listed->excluded) {
        return "excluded";
    }
    const char *text = specimen->outcome == OUTCOME_FAILURE ? "failure" : "runout";
    if (specimen_is_interval(specimen)) {
        text = specimen->cycles_from > 0
                   ? arena_format(arena, "failure since %.15g", specimen->cycles_from)
                   : "failure before then";
    }
    return specimen->count > 1 ? arena_format(arena, "%s, %zu parts", text, specimen->count) : text;
}

static void print_specimens(Arena *arena, const Results *results, const Model *model)
{
    const size_t count = MIN(results->listed_count, SHOWN_ROWS);
    if (count == 0) {
        return;
    }
    TextGrid grid =
        inspect_section(arena, inspect_counted(arena, "Results", count, results->listed_count),
                        "rlll", (const char *[]){"Line", "Specimen", "Test", "Outcome", NULL});
    for (size_t i = 0; i < count; i++) {
        const ListedSpecimen *listed = &results->listed[i];
        GRID_ADD(&grid, arena_format(arena, "%zu", listed->line),
                 inspect_shown(arena, listed->name), steps_text(arena, model, &listed->specimen),
                 outcome_text(arena, listed));
    }
    grid_print(&grid, INSPECT_INDENT);
    const size_t parts = sample_size(&results->sample);
    const size_t failures = sample_failures(&results->sample);
    printf("%*sIn all: %zu tested, %zu failed, %zu ran out.\n", INSPECT_INDENT, "", parts, failures,
           parts - failures);
}

/* `protocol` is its name, and how it is known. */
static void print_results(const Results *results, const Model *model, const char *protocol)
{
    const ResultsReading *reading = results->reading;
    Arena *arena = reading->table.arena;
    json_t *json = table_reading_json(results);
    TextGrid facts = inspect_file(&reading->table);
    if (reading->counting != COUNTING_UNSTATED) {
        GRID_ADD(&facts, "Cycles", json_text_at(json, "cycles.counting"));
    }
    if (reading->cycles_scale != 1) {
        GRID_ADD(&facts, "Cycles times", arena_format(arena, "%.15g", reading->cycles_scale));
    }
    GRID_ADD(&facts, "Protocol", text_printable(arena, protocol));
    grid_print(&facts, INSPECT_INDENT);
    inspect_print_columns(&reading->table, reading->units);

    const json_t *words = json_at(json, "outcomes.words");
    if (json_array_size(words) > 0) {
        const TextGrid grid = inspect_section(arena, "Outcomes", "llr",
                                              (const char *[]){"Word", "Read as", "Rows", NULL});
        inspect_print_list(grid, words, (const char *[]){"word", "meaning", "rows", NULL});
    }
    json_decref(json);
    print_specimens(arena, results, model);
    inspect_print_skipped(&reading->table, reading->table.skipped_count);
    inspect_print_keys(arena, "results", &results_keys);
}

static void print_findings(const Remarks *remarks, const Results *results, Diagnostics *diagnostics)
{
    const Texts findings = bare_table_findings(remarks, results, diagnostics);
    if (findings.count > 0) {
        inspect_section(diagnostics->arena, "To check", "l", NULL);
    }
    for (size_t i = 0; i < findings.count; i++) {
        printf("%*s- ", INSPECT_INDENT, "");
        terminal_wrap(stdout, findings.items[i], INSPECT_INDENT + strlen("- "));
    }
    fflush(stdout);
}

static void print_counts(Arena *arena, const Campaign *campaign)
{
    TextGrid grid = inspect_section(
        arena, "Counted in one pass", "llrrrr",
        (const char *[]){"File", "Column", "Points", "Lowest", "Highest", "Cycles", NULL});
    for (size_t i = 0; i < campaign->signal_count; i++) {
        const LoadSignal *signal = &campaign->signals[i];
        const CycleCount *count = &signal->count;
        GRID_ADD(&grid, inspect_shown(arena, signal->file), inspect_shown(arena, signal->column),
                 count->points > 0 ? arena_format(arena, "%zu", count->points) : "",
                 arena_format(arena, "%g", count->lowest),
                 arena_format(arena, "%g", count->highest),
                 arena_format(arena, "%.9g", spectrum_cycles(count->spectrum)));
    }
    grid_print(&grid, INSPECT_INDENT);
}

static void print_campaign(const Campaign *campaign, bool is_read, Diagnostics *diagnostics)
{
    const Problem *problem = &campaign->problem;
    const bool has_results = campaign->results.reading != NULL;
    if (has_results) {
        print_results(&campaign->results, &problem->model, protocol_names[problem->protocol.type]);
    } else if (is_read && campaign->data_table_count + campaign->signal_count == 0) {
        printf("This campaign reads no table.\n");
    }
    for (size_t i = 0; i < campaign->data_table_count; i++) {
        const DataTable *data = &campaign->data_tables[i];
        fputs(has_results || i > 0 ? "\n" : "", stdout);
        inspect_print_data(data);
        const bool is_last = i + 1 == campaign->data_table_count || data[1].keys != data->keys;
        if (is_last && data->start->row_count + data->skipped_count > 0) {
            inspect_print_keys(diagnostics->arena, data->key, data->keys);
        }
    }
    if (campaign->signal_count > 0) {
        print_counts(diagnostics->arena, campaign);
    }
    print_findings(&campaign->findings, &campaign->results, diagnostics);
}

static bool inspect_results(const Invocation *invocation)
{
    RecognitionRequest request = {.path = invocation->operands[0], .type = PROTOCOL_TYPE_COUNT};
    if (!bare_table_layout(&request.layout, invocation)) {
        return false;
    }
    Recognition recognition;
    const bool is_read = recognition_run(&recognition, &request, invocation->diagnostics);
    const char *protocol = protocol_names[recognition.protocol.type];
    if (recognition.reason != NULL) {
        protocol = arena_format(invocation->arena, "%s: %s", protocol, recognition.reason);
    }
    if (recognition.results.reading != NULL) {
        print_results(&recognition.results, &recognition.model, protocol);
        fputs(is_read ? "" : "\nIf these are no test results, say what they are with --as.\n",
              stdout);
        print_findings(&recognition.findings, &recognition.results, invocation->diagnostics);
    }
    return is_read;
}

static bool inspect_data(const Invocation *invocation, const char *key)
{
    Diagnostics *diagnostics = invocation->diagnostics;
    DataKind kind = DATA_KIND_HISTORIES;
    while (kind < DATA_KIND_COUNT && strcmp(key, data_kind_names[kind]) != 0) {
        kind++;
    }
    if (kind == DATA_KIND_COUNT) {
        return FAIL(diagnostics, (Location){0},
                    "--as cannot be '%s'; use histories, spectra, loads or points", key);
    }
    ResultsLayout checked;
    if (!bare_table_layout(&checked, invocation)) {
        return false;
    }
    Campaign campaign;
    const bool is_read = data_file_read_alone(&campaign, kind, invocation->operands[0],
                                              bare_table_keys(invocation), diagnostics);
    print_campaign(&campaign, is_read, diagnostics);
    return is_read;
}

static bool inspect_campaign(const Invocation *invocation)
{
    Diagnostics *diagnostics = invocation->diagnostics;
    if (*bare_table_keys(invocation) != '\0') {
        return FAIL(diagnostics, (Location){0},
                    "--sheet, --range and --first-row are for a table alone; give a campaign "
                    "these keys beside the table's 'file'");
    }
    const CampaignRequest request = {
        .path = invocation->operands[0],
        .results_path = invocation_value(invocation, &results_option),
    };
    Campaign campaign;
    const bool is_read = earlier_phases_read_campaign(&campaign, request, diagnostics);
    if (campaign.case_count == 0) {
        print_campaign(&campaign, is_read, diagnostics);
    }
    for (size_t i = 0; i < campaign.case_count; i++) {
        printf("%sCase %s\n\n", i > 0 ? "\n" : "",
               inspect_shown(invocation->arena, campaign.cases[i].case_name));
        print_campaign(&campaign.cases[i], is_read, diagnostics);
    }
    return is_read;
}

static ExitStatus run_inspect(const Invocation *invocation)
{
    const char *path = invocation->operands[0];
    const char *dot = strrchr(path, '.');
    const bool is_rpc3 = dot != NULL && g_str_is_ascii(dot) && words_among(dot, "rsp|rpc|drv|tim");
    const char *key = invocation_value(invocation, &as_option);
    key = key == NULL && is_rpc3 ? data_kind_names[DATA_KIND_HISTORIES] : key;
    if (key == NULL && !recognition_is_table(path, invocation->arena)) {
        return inspect_campaign(invocation) ? STATUS_DONE : STATUS_ERROR;
    }
    if (invocation_has(invocation, &results_option)) {
        return REFUSE(invocation,
                      "--results replaces a campaign's table; give a campaign, or only a table");
    }
    const bool is_read = key != NULL ? inspect_data(invocation, key) : inspect_results(invocation);
    return is_read ? STATUS_DONE : STATUS_ERROR;
}

const Command inspect_command = {
    .name = "inspect",
    .operands = "FILE",
    .fewest_operands = 1,
    .most_operands = 1,
    .summary = "Show how a table is read",
    .description =
        "Shows how a table, or each table of a campaign, is read: each column's meaning and unit, "
        "the first rows as they were understood, the rows that were skipped, and the keys that "
        "would change that. A table that cannot be read is shown as far as it was, and its errors "
        "follow. Writes no file.",
    .options = (const Option *const[]){&sheet_option, &range_option, &first_row_option, &as_option,
                                       &results_option, &confine_option, NULL},
    .examples =
        (const char *const[]){
            "qualify inspect tests.xlsx",
            "qualify inspect tests.xlsx --sheet Rig2 --range A4:F20",
            "qualify inspect road.csv --as histories",
            "qualify inspect arm.yaml",
            NULL,
        },
    .run = run_inspect,
};

/* qualify inspect: how a table of results is read, as far as it can be. */
#include <math.h>
#include <string.h>

#include <glib.h>

#include "generator/cli/bare_table.h"
#include "generator/cli/grid.h"
#include "generator/cli/options.h"
#include "generator/cli/terminal.h"
#include "generator/dossier/earlier_phases.h"
#include "generator/input/results/reading.h"
#include "generator/input/text/words.h"
#include "generator/results/table_reading.h"
#include "generator/support/json.h"
#include "generator/support/text.h"

enum {
    INDENT = 2,
    SHOWN_ROWS = 10,
    SHOWN_STEPS = 4,
};

typedef struct {
    Arena *arena;
    const Results *results;
    const Model *model;
    const Remarks *findings;
    const char *protocol; /* its name, and how it is known */
    json_t *reading;      /* as in results.json */
} TableInspection;

static const char *shown(const TableInspection *inspection, const char *text)
{
    Arena *arena = inspection->arena;
    return text != NULL ? words_excerpt(arena, text_printable(arena, text)) : "";
}

static const char *text_at(const TableInspection *inspection, const json_t *value, const char *path)
{
    const double number = json_number_at(value, path);
    return isnan(number) ? shown(inspection, json_text_at(value, path))
                         : arena_format(inspection->arena, "%.15g", number);
}

/* Starts a section whose first row holds these headings, up to a NULL. */
static TextGrid section(const TableInspection *inspection, const char *title, const char *alignment,
                        const char *const *headings)
{
    printf("\n%s\n", terminal_toned(inspection->arena, TONE_STRONG, title));
    TextGrid grid = {.arena = inspection->arena, .alignment = alignment};
    for (; headings != NULL && *headings != NULL; headings++) {
        grid_add(&grid, terminal_toned(inspection->arena, TONE_FAINT, *headings));
    }
    return grid;
}

static void print_file(const TableInspection *inspection)
{
    static const char *const facts[][2] = {
        {"Format", "format"},       {"Sheet", "sheet"},          {"Encoding", "encoding"},
        {"Separator", "separator"}, {"Decimal mark", "decimal"}, {"Cycles", "cycles.counting"},
    };
    const ResultsReading *reading = inspection->results->reading;
    Arena *arena = inspection->arena;
    printf("%s\n",
           terminal_toned(arena, TONE_STRONG, text_printable(arena, reading->table.at.file)));
    TextGrid grid = {.arena = arena, .alignment = "ll"};
    for (size_t i = 0; i < COUNT_OF(facts); i++) {
        const char *fact = text_at(inspection, inspection->reading, facts[i][1]);
        const bool is_guessed =
            strcmp(facts[i][1], "encoding") == 0 && reading->table.encoding_is_guessed;
        if (*fact != '\0') {
            grid_add(&grid, facts[i][0]);
            grid_add(&grid, is_guessed ? arena_format(arena, "%s (a guess)", fact) : fact);
        }
    }
    if (reading->cycles_scale != 1) {
        grid_add(&grid, "Cycles times");
        grid_add(&grid, text_at(inspection, inspection->reading, "cycles.scale"));
    }
    grid_add(&grid, "Protocol");
    grid_add(&grid, inspection->protocol);
    grid_print(&grid, INDENT);
}

static const char *meaning_of(const ResultsReading *reading, size_t column)
{
    const TableColumn *named = &reading->table.columns[column];
    if (reading->columns[column].meaning != NULL) {
        return reading->columns[column].meaning;
    }
    if (named->is_filtered) {
        return "chooses rows";
    }
    return named->is_ignored ? "ignored" : "not read";
}

static const char *first_cell(const Table *table, size_t column)
{
    for (size_t row = 0; row < table->row_count; row++) {
        const char *text = table_cell(table, row, column).text;
        if (*text != '\0') {
            return text;
        }
    }
    return "";
}

static void print_columns(const TableInspection *inspection)
{
    const ResultsReading *reading = inspection->results->reading;
    const Table *table = &reading->table;
    TextGrid grid =
        section(inspection, "Columns", "rllll",
                (const char *[]){"No.", "Header", "Read as", "Unit", "First cell", NULL});
    for (size_t column = 0; column < table->column_count; column++) {
        const char *header = table->columns[column].header;
        const char *cell = first_cell(table, column);
        if (*header != '\0' || *cell != '\0') {
            grid_add(&grid, arena_format(inspection->arena, "%zu", column + 1));
            grid_add(&grid, shown(inspection, header));
            grid_add(&grid, meaning_of(reading, column));
            grid_add(&grid, shown(inspection, reading->columns[column].unit));
            grid_add(&grid, shown(inspection, cell));
        }
    }
    grid_print(&grid, INDENT);
}

/* A list of the reading, with the members that its headings stand for. */
static void print_list(const TableInspection *inspection, TextGrid grid, const json_t *list,
                       const char *const *members)
{
    FOR_EACH_ITEM (item, list) {
        for (const char *const *member = members; *member != NULL; member++) {
            const char *text = text_at(inspection, item, *member);
            grid_add(&grid, *text != '\0' ? text : "(empty)");
        }
    }
    grid_print(&grid, INDENT);
}

static void print_outcomes(const TableInspection *inspection)
{
    const json_t *words = json_at(inspection->reading, "outcomes.words");
    if (json_array_size(words) > 0) {
        const TextGrid grid = section(inspection, "Outcomes", "llr",
                                      (const char *[]){"Word", "Read as", "Rows", NULL});
        print_list(inspection, grid, words, (const char *[]){"word", "meaning", "rows", NULL});
    }
}

static const char *counted(Arena *arena, const char *title, size_t listed, size_t count)
{
    return listed < count ? arena_format(arena, "%s (the first %zu of %zu)", title, listed, count)
                          : arena_format(arena, "%s (%zu)", title, count);
}

static void print_skipped(const TableInspection *inspection)
{
    const json_t *rows = json_at(inspection->reading, "skipped.first");
    const size_t count = inspection->results->reading->table.skipped_count;
    if (count > 0) {
        const char *title =
            counted(inspection->arena, "Skipped rows", json_array_size(rows), count);
        const TextGrid grid = section(inspection, title, "rll",
                                      (const char *[]){"Line", "Taken for", "Begins with", NULL});
        print_list(inspection, grid, rows, (const char *[]){"line", "reason", "text", NULL});
    }
}

/* "13 × 300000", or with a temperature "13, temperature 85 × 412". */
static const char *step_text(const TableInspection *inspection, const Step *step)
{
    Arena *arena = inspection->arena;
    const char *text = isnan(step->load) ? "" : arena_format(arena, "%.15g", step->load);
    for (size_t i = 0; i < inspection->model->stress_count; i++) {
        const char *name = inspection->model->stresses[i].name;
        if (strcmp(name, "load") != 0 && !isnan(step->stress[i])) {
            text = arena_format(arena, "%s%s%s %.15g", text, *text != '\0' ? ", " : "",
                                shown(inspection, name), step->stress[i]);
        }
    }
    return isnan(step->cycles)
               ? text
               : arena_format(arena, "%s%s%.15g", text, *text != '\0' ? " × " : "", step->cycles);
}

static const char *steps_text(const TableInspection *inspection, const Specimen *specimen)
{
    const char *text = step_text(inspection, &specimen->steps[0]);
    const bool is_long = specimen->step_count > SHOWN_STEPS;
    for (size_t i = is_long ? specimen->step_count - 1 : 1; i < specimen->step_count; i++) {
        text = arena_format(inspection->arena, "%s; %s%s", text, is_long ? "…; " : "",
                            step_text(inspection, &specimen->steps[i]));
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

static void print_specimens(const TableInspection *inspection)
{
    Arena *arena = inspection->arena;
    const Results *results = inspection->results;
    const size_t count = MIN(results->listed_count, SHOWN_ROWS);
    if (count == 0) {
        return;
    }
    TextGrid grid = section(inspection, counted(arena, "Results", count, results->listed_count),
                            "rlll", (const char *[]){"Line", "Specimen", "Test", "Outcome", NULL});
    for (size_t i = 0; i < count; i++) {
        const ListedSpecimen *listed = &results->listed[i];
        grid_add(&grid, arena_format(arena, "%zu", listed->line));
        grid_add(&grid, shown(inspection, listed->name));
        grid_add(&grid, steps_text(inspection, &listed->specimen));
        grid_add(&grid, outcome_text(arena, listed));
    }
    grid_print(&grid, INDENT);
    const size_t parts = sample_size(&results->sample);
    const size_t failures = sample_failures(&results->sample);
    printf("%*sIn all: %zu tested, %zu failed, %zu ran out.\n", INDENT, "", parts, failures,
           parts - failures);
}

static void print_findings(const TableInspection *inspection, Diagnostics *diagnostics)
{
    const Texts findings =
        bare_table_findings(inspection->findings, inspection->results, diagnostics);
    if (findings.count > 0) {
        section(inspection, "To check", "l", NULL);
    }
    for (size_t i = 0; i < findings.count; i++) {
        printf("%*s- ", INDENT, "");
        terminal_wrap(stdout, findings.items[i], INDENT + strlen("- "));
    }
}

static void print_keys(const TableInspection *inspection)
{
    static const char *const keys[][2] = {
        {"sheet: Tests", "another sheet"},
        {"range: A4:F20", "only these cells"},
        {"first_row: 4", "where the data start, below a long header"},
        {"where: {Series: B}", "only the rows with this value"},
        {"ignore: [Start]", "columns to leave unread"},
        {"columns: {load: 2}", "what a column is, by its header or number"},
        {"failure: [D]", "words for a failure; also runout, failed_before"},
        {"cycles: cumulative", "the cycles run on from step to step"},
        {"cycles_scale: 1000", "what the cycles are multiplied by"},
        {"decimal: comma", "the decimal mark"},
        {"encoding: Windows-1250", "the encoding of a text file"},
    };
    TextGrid grid = section(inspection, "Keys under 'results' that would change this", "ll", NULL);
    for (size_t i = 0; i < COUNT_OF(keys); i++) {
        grid_add(&grid, keys[i][0]);
        grid_add(&grid, keys[i][1]);
    }
    grid_print(&grid, INDENT);
}

static void print_inspection(TableInspection inspection, Diagnostics *diagnostics)
{
    if (inspection.results->reading == NULL) {
        return;
    }
    inspection.reading = table_reading_json(inspection.results);
    print_file(&inspection);
    print_columns(&inspection);
    print_outcomes(&inspection);
    print_specimens(&inspection);
    print_skipped(&inspection);
    print_findings(&inspection, diagnostics);
    print_keys(&inspection);
    json_decref(inspection.reading);
    fflush(stdout);
}

static bool inspect_table(const Invocation *invocation)
{
    Arena *arena = invocation->arena;
    RecognitionRequest request = {.path = invocation->operands[0], .type = PROTOCOL_TYPE_COUNT};
    if (!bare_table_layout(&request.layout, invocation)) {
        return false;
    }
    Recognition recognition;
    const bool is_read = recognition_run(&recognition, &request, invocation->diagnostics);
    const char *protocol = protocol_names[recognition.protocol.type];
    if (recognition.reason != NULL) {
        protocol = arena_format(arena, "%s: %s", protocol, recognition.reason);
    }
    const TableInspection inspection = {arena, &recognition.results, &recognition.model,
                                        &recognition.findings, .protocol = protocol};
    print_inspection(inspection, invocation->diagnostics);
    return is_read;
}

static void print_campaign(const Invocation *invocation, const Campaign *campaign, bool is_read)
{
    if (is_read && campaign->results.reading == NULL) {
        printf("This campaign has no table of results.\n");
    }
    const TableInspection inspection = {
        invocation->arena, &campaign->results, &campaign->problem.model, &campaign->findings,
        .protocol = protocol_names[campaign->problem.protocol.type]};
    print_inspection(inspection, invocation->diagnostics);
}

static bool inspect_campaign(const Invocation *invocation)
{
    Diagnostics *diagnostics = invocation->diagnostics;
    if (*bare_table_keys(invocation) != '\0') {
        diagnostics_error(diagnostics, (Location){0},
                          "--sheet, --range and --first-row are for a table alone; give a campaign "
                          "these keys under 'results'");
        return false;
    }
    const CampaignRequest request = {
        .path = invocation->operands[0],
        .results_path = invocation_value(invocation, &results_option),
    };
    Campaign campaign;
    const bool is_read = earlier_phases_read_campaign(&campaign, request, diagnostics);
    if (campaign.case_count == 0) {
        print_campaign(invocation, &campaign, is_read);
    }
    for (size_t i = 0; is_read && i < campaign.case_count; i++) {
        printf("%sCase %s\n\n", i > 0 ? "\n" : "",
               text_printable(invocation->arena, campaign.cases[i].case_name));
        print_campaign(invocation, &campaign.cases[i], is_read);
    }
    return is_read;
}

static ExitStatus run_inspect(const Invocation *invocation)
{
    const bool is_table = recognition_is_table(invocation->operands[0], invocation->arena);
    if (is_table && invocation_has(invocation, &results_option)) {
        diagnostics_error(
            invocation->diagnostics, (Location){0},
            "--results replaces a campaign's table; give a campaign, or only a table");
        return STATUS_ERROR;
    }
    const bool is_read = is_table ? inspect_table(invocation) : inspect_campaign(invocation);
    return is_read ? STATUS_DONE : STATUS_ERROR;
}

const Command inspect_command = {
    .name = "inspect",
    .operands = "FILE",
    .fewest_operands = 1,
    .most_operands = 1,
    .summary = "Show how a table of results is read",
    .description =
        "Shows how a table, or the table of a campaign, is read: each column's meaning and unit, "
        "the first results as they were understood, the rows that were skipped, and the keys that "
        "would change that. A table that cannot be read is shown as far as it was, and its errors "
        "follow. Writes no file.",
    .options = (const Option *const[]){&sheet_option, &range_option, &first_row_option,
                                       &results_option, &confine_option, NULL},
    .examples =
        (const char *const[]){
            "qualify inspect tests.xlsx",
            "qualify inspect tests.xlsx --sheet Rig2 --range A4:F20",
            "qualify inspect arm.yaml",
            NULL,
        },
    .run = run_inspect,
};

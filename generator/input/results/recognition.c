/* The columns tell the family of tests, and the table, once read as one of them, tells which. */
#include "generator/input/recognition.h"

#include <math.h>
#include <string.h>

#include <glib.h>

#include "estimators/planning/protocol_rule.h"
#include "generator/input/results/vocabulary.h"
#include "generator/input/table/content.h"
#include "generator/input/table/heading.h"
#include "generator/input/text/words.h"
#include "generator/support/paths.h"

/* A real staircase has a retest or a slip now and then. Loads in no order obey half the time. */
static const double LEAST_OBEDIENCE = 0.8;
/* Of a step: levels are rounded when written, and a geometric series widens. */
static const double STEP_TOLERANCE = 0.35;
/* At which strengths are given, unless a campaign says otherwise. */
static const double USUAL_LIFE = 1e6;

enum {
    FEWEST_STAIRS = 4,
};

/* A pipe cannot be read twice. */
static bool read_regular_file(Bytes *content, Arena *arena, const char *path)
{
    Diagnostics ignored = {.arena = arena};
    return g_file_test(path, G_FILE_TEST_IS_REGULAR) &&
           file_read(content, arena, path, MAX_TABLE_BYTES, (Location){0}, &ignored);
}

static bool has_extension(const char *path, const char *extensions)
{
    const char *dot = strrchr(path_tail(path), '.');
    return dot != NULL && g_utf8_validate(dot, -1, NULL) && words_among(dot, extensions);
}

bool recognition_is_table(const char *path, Arena *arena)
{
    if (has_extension(path, "csv|tsv|xlsx|xlsm|xls|ods")) {
        return true;
    }
    Bytes content;
    if (has_extension(path, "yaml|yml|json") || !read_regular_file(&content, arena, path)) {
        return false;
    }
    /* Plain text may be either, but no campaign lacks both of these keys. */
    Diagnostics ignored = {.arena = arena};
    DecodedText decoded;
    return workbook_is_one(content) ||
           (has_extension(path, "txt|dat|tab|prn|asc") &&
            encoding_decode(&decoded, arena, content, ENCODING_UNKNOWN, path, &ignored) &&
            !g_regex_match_simple("\\b(protocol|cases)[\"']?\\s*:", decoded.text, G_REGEX_RAW, 0));
}

typedef struct {
    Recognition *recognition;
    const RecognitionRequest *request;
    Bytes content;
    Arena *arena;
} TrialReading;

static bool read_as(const TrialReading *trial, ProtocolType type, Diagnostics *diagnostics)
{
    Recognition *recognition = trial->recognition;
    recognition->protocol.type = type;
    const bool is_life = problem_is_life(&(Problem){.protocol = recognition->protocol});
    recognition->model = (Model){
        .stresses = {{"load", LAW_POWER, NAN}, {"temperature", LAW_ARRHENIUS, NAN}},
        .stress_count = is_life ? 2 : 1,
    };
    const bool has_measure = recognition->measure != MEASURE_COUNT;
    const ResultsRequest request = {
        .layout = trial->request->layout,
        .protocol = &recognition->protocol,
        .model = &recognition->model,
        .stresses_are_default = is_life,
        .measure = has_measure ? recognition->measure : MEASURE_AMPLITUDE,
        .measure_is_stated = has_measure,
    };
    recognition->results = (Results){0};
    recognition->findings = (Remarks){0};
    return results_from_file(&recognition->results, &recognition->findings, trial->arena,
                             trial->content, trial->request->path, &request, diagnostics);
}

static bool tries_as(const TrialReading *trial, ProtocolType type)
{
    Diagnostics ignored = {.arena = trial->arena};
    return read_as(trial, type, &ignored);
}

static size_t column_for(const ResultsReading *reading, Role role)
{
    for (size_t column = 0; column < reading->table.column_count; column++) {
        if (g_strcmp0(reading->table.columns[column].meaning, role_names[role]) == 0) {
            return column;
        }
    }
    return NO_COLUMN;
}

static bool has(const ResultsReading *reading, Role role)
{
    return column_for(reading, role) != NO_COLUMN;
}

/* NAN if the column is absent, or the cell no number. */
static double number_at(const ResultsReading *reading, size_t row, size_t column)
{
    const Table *table = &reading->table;
    Diagnostics ignored = {.arena = table->arena};
    double value = NAN;
    const char *unit = "";
    const bool is_number =
        column != NO_COLUMN &&
        table_number(&value, &unit, table, table_cell(table, row, column), column, &ignored);
    return is_number ? value : (double)NAN;
}

static bool varies(const ResultsReading *reading, Role role)
{
    const size_t column = column_for(reading, role);
    double first = NAN;
    for (size_t row = 0; row < reading->table.row_count; row++) {
        const double value = number_at(reading, row, column);
        first = isnan(first) ? value : first;
        if (fabs(value - first) > 0) {
            return true;
        }
    }
    return false;
}

/* Whether many specimens go on to another load. The odd retest of a run-out does not count. */
static bool has_steps(const ResultsReading *reading)
{
    const Table *table = &reading->table;
    const size_t names = column_for(reading, ROLE_SPECIMEN);
    const size_t loads = column_for(reading, ROLE_LOAD);
    const size_t starts = column_for(reading, ROLE_START);
    size_t steps = 0;
    const char *above = NULL;
    for (size_t row = 0; row < table->row_count; row++) {
        const double load = number_at(reading, row, loads);
        const double start = number_at(reading, row, starts);
        const char *name = names != NO_COLUMN ? table_cell(table, row, names).text : "";
        const bool is_named = !text_is_blank(name) && !vocabulary_is_ditto(name);
        const bool continues = above != NULL && (!is_named || strcmp(name, above) == 0) &&
                               fabs(load - number_at(reading, row - 1, loads)) > 0;
        steps += continues || (start > 0 && start < load);
        above = is_named ? name : above;
    }
    return steps > 0 && 5 * steps >= table->row_count;
}

/* The longest life, if several parts stop there and it has at most two digits. Else NAN. */
static double common_limit(const ResultsReading *reading)
{
    const size_t column = column_for(reading, ROLE_CYCLES);
    const size_t counts = column_for(reading, ROLE_COUNT);
    double longest = 0;
    double parts = 0;
    for (size_t row = 0; row < reading->table.row_count; row++) {
        const double life = number_at(reading, row, column);
        if (life >= longest) {
            parts = (life == longest ? parts : 0) + fmax(number_at(reading, row, counts), 1);
            longest = life;
        }
    }
    const double digits = number_tidy(longest / pow(10, floor(log10(longest)) - 1));
    const bool is_limit = parts > 1 && digits == rint(digits);
    return is_limit ? number_tidy(longest * reading->cycles_scale) : (double)NAN;
}

static bool counts_cycles(const ResultsReading *reading)
{
    const Unit unit = heading_of_column(&reading->table, column_for(reading, ROLE_CYCLES)).unit;
    return unit.kind != UNIT_OF_LIFE || strcmp(unit.symbol, "cycles") == 0;
}

typedef struct {
    ProtocolType type;
    const char *reason;
} Guess;

static Guess family_by_columns(const ResultsReading *reading)
{
    if (has(reading, ROLE_LOAD) && !has(reading, ROLE_CYCLES)) {
        return (Guess){PROTOCOL_STAIRCASE, "it gives loads and outcomes, but no cycles"};
    }
    const bool has_loads = varies(reading, ROLE_LOAD);
    const bool is_curve = has_loads && counts_cycles(reading);
    if (varies(reading, ROLE_TEMPERATURE)) {
        return (Guess){PROTOCOL_ACCELERATED_LIFE, "it gives lives at several temperatures"};
    }
    if (has_loads && !is_curve) {
        return (Guess){PROTOCOL_ACCELERATED_LIFE, "it gives times at several loads"};
    }
    if (has_steps(reading)) {
        return (Guess){PROTOCOL_STEP_STRESS, "its parts go on from one load to another"};
    }
    if (is_curve || (has(reading, ROLE_LOAD) && reading->table.row_count == 0)) {
        return (Guess){PROTOCOL_CONSTANT_AMPLITUDE, "it gives cycles at several loads"};
    }
    return (Guess){PROTOCOL_LIFE_TEST, "it gives lives under one set of conditions"};
}

static double first_load(const Specimen *specimen)
{
    return specimen->steps[0].load;
}

/* Whether the first load goes a step down after a failure at it, and a step up otherwise. An S-N
 * test that works its way down to a run-out does so too, but turns only once. */
static bool goes_up_and_down(const Sample *sample)
{
    if (sample->specimen_count < FEWEST_STAIRS) {
        return false;
    }
    const size_t moves = sample->specimen_count - 1;
    size_t obedient = 0;
    size_t turns = 0;
    double last_move = 0;
    for (size_t i = 0; i < moves; i++) {
        const Specimen *specimen = &sample->specimens[i];
        const bool has_failed = specimen->outcome == OUTCOME_FAILURE && specimen->step_count == 1;
        const double move = first_load(specimen + 1) - first_load(specimen);
        obedient += has_failed ? move < 0 : move > 0;
        turns += move * last_move < 0;
        last_move = move;
    }
    return turns > 1 && (double)obedient >= LEAST_OBEDIENCE * (double)moves;
}

/* The first step's rise, if every step rises by about as much. Else NAN. */
static double even_rise(const Sample *sample)
{
    double step = NAN;
    for (size_t i = 0; i < sample->specimen_count; i++) {
        const Specimen *specimen = &sample->specimens[i];
        for (size_t j = 1; j < specimen->step_count; j++) {
            const double rise = specimen->steps[j].load - specimen->steps[j - 1].load;
            step = isnan(step) ? rise : step;
            if (!(rise > 0) || fabs(rise / step - 1) > STEP_TOLERANCE) {
                return NAN;
            }
        }
    }
    return step;
}

/* The cycles that all the survived steps share: the first ones, or the later ones. 0 if there are
 * none, and NAN if they differ. */
static double survived_length(const Sample *sample, bool are_first)
{
    double length = 0;
    for (size_t i = 0; i < sample->specimen_count; i++) {
        const Specimen *specimen = &sample->specimens[i];
        const size_t end = MIN(specimen->step_count - 1, are_first ? 1 : SIZE_MAX);
        for (size_t j = are_first ? 0 : 1; j < end; j++) {
            const double cycles = specimen->steps[j].cycles;
            length = length == 0 || length == cycles ? cycles : (double)NAN;
        }
    }
    return length;
}

/* A Locati+ starts nearer the strength so far. That decides only the next level and the departures
 * from the protocol, so the one with fewer departures is taken. */
static Guess kind_of_locati(const TrialReading *trial, double step)
{
    Problem problem = problem_default(PROTOCOL_LOCATI);
    problem.sample = trial->recognition->results.sample;
    problem.protocol.step = step;
    problem.model.slope.kind = SLOPE_FITTED;
    problem.target.cycles = USUAL_LIFE;
    const size_t departures = protocol_departures(&problem, trial->arena).count;
    problem.protocol.type = PROTOCOL_LOCATI_PLUS;
    if (protocol_departures(&problem, trial->arena).count < departures) {
        return (Guess){PROTOCOL_LOCATI_PLUS,
                       "each part climbs in equal steps, from one below the strength so far"};
    }
    return (Guess){PROTOCOL_LOCATI, "each part climbs in equal steps"};
}

static Guess kind_of_steps(const TrialReading *trial, Guess family)
{
    Protocol *protocol = &trial->recognition->protocol;
    const Sample *sample = &trial->recognition->results.sample;
    const double step = even_rise(sample);
    const double first = survived_length(sample, true);
    const double later = survived_length(sample, false);
    if (isnan(step) || !(first > 0) || isnan(later)) {
        return family;
    }
    if (first != later && goes_up_and_down(sample)) {
        protocol->runout = first;
        protocol->step_cycles = later > 0 ? later : (double)NAN;
        return (Guess){PROTOCOL_STAIRCASE_LOCATI,
                       "its first loads go up and down, and the survivors climb on to failure"};
    }
    if (later > 0 && later != first) {
        return family;
    }
    protocol->step_cycles = first;
    return kind_of_locati(trial, step);
}

static Guess guess_protocol(const TrialReading *trial, const ResultsReading *reading)
{
    Recognition *recognition = trial->recognition;
    const Guess family = family_by_columns(reading);
    if (family.type == PROTOCOL_STEP_STRESS && has(reading, ROLE_START)) {
        return (Guess){PROTOCOL_LOCATI, "it gives each part's first and last level"};
    }
    if (family.type == PROTOCOL_STEP_STRESS && tries_as(trial, family.type)) {
        return kind_of_steps(trial, family);
    }
    if (family.type == PROTOCOL_CONSTANT_AMPLITUDE && tries_as(trial, family.type) &&
        goes_up_and_down(&recognition->results.sample)) {
        return (Guess){PROTOCOL_STAIRCASE,
                       "its load goes down after a failure, and up after a run-out"};
    }
    return family;
}

/* An unknown column whose numbers vary and do not number the rows, in a table without loads. */
static size_t possible_loads(const ResultsReading *reading)
{
    const Table *table = &reading->table;
    for (size_t column = 0; column < table->column_count && !has(reading, ROLE_LOAD); column++) {
        const ColumnContent content = column_content(table, column);
        if (table->columns[column].meaning == NULL && 2 * content.numbers > content.filled &&
            content.lowest != content.highest && !content.numbers_rows) {
            return column;
        }
    }
    return NO_COLUMN;
}

/* As a life test, an S-N test would pool the lives of all its loads. The test is that which the
 * table shows if the column is the load, and the user is asked whether it is. */
static void ask_for_loads(TrialReading trial, const ResultsReading *reading, size_t column,
                          Diagnostics *diagnostics)
{
    Recognition *recognition = trial.recognition;
    const ColumnMapping mapping = {
        role_names[ROLE_LOAD], arena_format(trial.arena, "column %zu", column + 1), {0}};
    RecognitionRequest request = *trial.request;
    request.layout.columns = &mapping;
    request.layout.column_count = 1;
    trial.request = &request;
    tries_as(&trial, PROTOCOL_ACCELERATED_LIFE);
    const Guess guess = guess_protocol(&trial, recognition->results.reading);

    const char *name = table_column_name(&reading->table, column);
    /* A life campaign would be built without an answer. */
    recognition->protocol.type = guess.type;
    if (problem_is_life(&(Problem){.protocol = recognition->protocol})) {
        recognition->protocol.type = PROTOCOL_CONSTANT_AMPLITUDE;
    }
    recognition->reason = arena_format(trial.arena, "%s may be its load", name);
    recognition->results = (Results){.reading = reading};
    recognition->findings = (Remarks){0};
    diagnostics_error(diagnostics, reading->table.columns[column].at,
                      "the column %s is not known; if it is the load, set results.columns.load to "
                      "it, and if not, set protocol.type to %s",
                      name, protocol_names[family_by_columns(reading).type]);
}

bool recognition_run(Recognition *recognition, const RecognitionRequest *request,
                     Diagnostics *diagnostics)
{
    *recognition = (Recognition){
        .protocol = problem_default(PROTOCOL_STEP_STRESS).protocol,
        .measure = MEASURE_COUNT,
    };
    TrialReading trial = {recognition, request, .arena = diagnostics->arena};
    if (!file_read(&trial.content, trial.arena, request->path, MAX_TABLE_BYTES, (Location){0},
                   diagnostics)) {
        return false;
    }

    /* This protocol needs the fewest columns, and takes them all. */
    tries_as(&trial, PROTOCOL_ACCELERATED_LIFE);
    const ResultsReading *reading = recognition->results.reading;
    Guess guess = {request->type, NULL};
    if (reading != NULL) {
        recognition->measure = reading->measure;
        if (!has(reading, ROLE_OUTCOME) && !has(reading, ROLE_CYCLES_FROM) && !has_steps(reading)) {
            recognition->protocol.runout = common_limit(reading);
            recognition->assumes_runout = !isnan(recognition->protocol.runout);
        }
    }
    if (request->type == PROTOCOL_TYPE_COUNT && reading != NULL && has(reading, ROLE_CYCLES) &&
        possible_loads(reading) != NO_COLUMN) {
        ask_for_loads(trial, reading, possible_loads(reading), diagnostics);
        return false;
    }
    if (request->type == PROTOCOL_TYPE_COUNT) {
        guess = reading != NULL ? guess_protocol(&trial, reading)
                                : (Guess){PROTOCOL_CONSTANT_AMPLITUDE, NULL};
    }
    recognition->reason = guess.reason;
    return read_as(&trial, guess.type, diagnostics);
}

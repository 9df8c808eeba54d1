/* Which column holds what: as the campaign maps them, else by their headers. */
#include <string.h>

#include <glib.h>

#include "generator/input/results/reader.h"
#include "generator/input/text/words.h"
#include "generator/support/spelling.h"

enum {
    OUR_NAME_RANK = 20,
    CERTAINTY_RANK = 2,
    AGREEMENT_RANK = 4, /* for the campaign's unit, and for its measure */
    MOST_NUMBERED_STEPS = 30,
};

bool columns_is_known_header(Arena *scratch, const char *header, const void *request)
{
    const ResultsLayout *layout = &((const ResultsRequest *)request)->layout;
    const Model *model = ((const ResultsRequest *)request)->model;
    const Problem problem = {.protocol = *((const ResultsRequest *)request)->protocol};
    const bool is_life = problem_is_life(&problem);
    const char *name = heading_parse(scratch, header).name;

    bool is_known =
        vocabulary_header(name).role != ROLE_NONE ||
        (is_life && strlen(name) > 2 && vocabulary_interval_end(scratch, name).is_plain);
    for (size_t i = 0; i < layout->column_count && !is_known; i++) {
        is_known = words_match(header, layout->columns[i].header) ||
                   words_match(name, layout->columns[i].header);
    }
    for (size_t i = 0; i < model->stress_count && !is_known; i++) {
        is_known = words_match(name, model->stresses[i].name);
    }
    return is_known;
}

static bool assign_by_name(ResultsReader *reader, size_t column, const char *name)
{
    const Role role = vocabulary_role_named(name);
    if (role != ROLE_NONE) {
        reader_assign(reader, column, role);
        return true;
    }
    const Model *model = reader->request->model;
    for (size_t i = 0; i < model->stress_count; i++) {
        if (strcmp(model->stresses[i].name, name) == 0) {
            reader->column_of_stress[i] = column;
            reader->table->columns[column].meaning = "stress";
            return true;
        }
    }
    return false;
}

static void refuse_name(const ResultsReader *reader, const char *name, Location at)
{
    const char *nearest = spelling_nearest(name, role_names, ROLE_NONE);
    const char *advice = "use specimen, load, cycles, outcome, start, count, cycles_from, "
                         "temperature, group, mode, note, or a name under model.stresses";
    if (nearest != NULL) {
        advice = arena_format(reader->arena, "did you mean \"%s\"?", nearest);
    }
    diagnostics_error(reader->diagnostics, at, "unknown key \"%s\" among the results' columns; %s",
                      words_excerpt(reader->arena, name), advice);
}

static void apply_mapping(ResultsReader *reader, const ColumnMapping *mapping)
{
    size_t column = 0;
    const ColumnName name = {mapping->header, mapping->at};
    if (!table_require_column(&column, reader->table, name, reader->diagnostics)) {
        return;
    }
    if (reader->table->columns[column].is_ignored) {
        diagnostics_error(reader->diagnostics, mapping->at,
                          "%s is also under results.ignore; keep it in one place",
                          table_column_name(reader->table, column));
    } else if (reader->table->columns[column].meaning != NULL) {
        diagnostics_error(
            reader->diagnostics, mapping->at, "%s is already the column for %s; give each its own",
            table_column_name(reader->table, column), reader->table->columns[column].meaning);
    } else if (!assign_by_name(reader, column, mapping->name)) {
        refuse_name(reader, mapping->name, mapping->at);
    }
}

static bool is_numeric_role(Role role)
{
    return role == ROLE_LOAD || role == ROLE_CYCLES || role == ROLE_START;
}

/* Rigs add the peak beside the load, and a running total beside each step's cycles. */
static bool is_second_choice(const ResultsRequest *request, const HeaderMeaning *meaning)
{
    if (meaning->role == ROLE_LOAD) {
        return meaning->measure != MEASURE_COUNT && meaning->measure != request->measure;
    }
    const bool is_running = meaning->is_cumulative || meaning->is_total;
    return meaning->role == ROLE_CYCLES &&
           is_running != (request->layout.counting == COUNTING_CUMULATIVE);
}

static bool names_a_load(const ResultsReader *reader)
{
    bool is_named = reader_has(reader, ROLE_LOAD);
    for (size_t column = 0; column < reader->table->column_count; column++) {
        is_named = is_named || reader->meanings[column].role == ROLE_LOAD;
    }
    return is_named;
}

/* How strongly a column claims its role; 0 for not at all. */
static size_t rank_of(const ResultsReader *reader, size_t column)
{
    const ResultsRequest *request = reader->request;
    const HeaderMeaning *meaning = &reader->meanings[column];
    const Unit *unit = &reader->headings[column].unit;
    const Role role = meaning->role;
    const bool is_our_name = words_match(reader->table->columns[column].header, role_names[role]);

    /* "Time" and "Start" may be clock times, and a French or German "Charge" may be a batch. */
    const ColumnContent content = column_content(reader->table, column);
    if (!is_our_name && is_numeric_role(role) && content.filled > 0 && content.numbers == 0) {
        return 0;
    }
    if (role == ROLE_START && meaning->certainty == CERTAINTY_WEAK &&
        (content.numbers == 0 || !names_a_load(reader))) {
        return 0;
    }

    /* Under "Level" or "Laststufe", 1, 2, 3 are the numbers of the steps. */
    if (meaning->may_be_step_number && unit->symbol == NULL && content.are_whole &&
        content.lowest <= 1 && content.highest <= MOST_NUMBERED_STEPS) {
        return 0;
    }

    /* "Stress" above "ratio" is the load only for want of any other. */
    if (is_numeric_role(role) && *header_words_aside(reader, column, role) != '\0') {
        return 1;
    }

    const char *stated = role == ROLE_CYCLES ? request->life_unit : request->load_unit;
    size_t rank = is_our_name ? OUR_NAME_RANK : CERTAINTY_RANK * (size_t)meaning->certainty;
    if (is_numeric_role(role) && stated != NULL && unit->symbol != NULL &&
        unit_is_same(unit->symbol, stated)) {
        rank += AGREEMENT_RANK;
    }
    if (role == ROLE_LOAD && meaning->measure == request->measure) {
        rank += AGREEMENT_RANK;
    }
    return meaning->is_nominal_load || is_second_choice(request, meaning) ? rank - 1 : rank;
}

static bool differ(const ResultsReader *reader, size_t first, size_t second)
{
    const Table *table = reader->table;
    for (size_t row = 0; row < table->row_count; row++) {
        if (strcmp(table_cell(table, row, first).text, table_cell(table, row, second).text) != 0) {
            return reader->meanings[first].role != ROLE_NOTE;
        }
    }
    return false;
}

void columns_choose(ResultsReader *reader, Role role, const size_t *ranks,
                    ColumnsDisagree *disagree)
{
    const Table *table = reader->table;
    size_t best = 0;
    for (size_t column = 1; column < table->column_count; column++) {
        best = ranks[column] > ranks[best] ? column : best;
    }
    if (table->column_count == 0 || ranks[best] == 0) {
        return;
    }
    reader_assign(reader, best, role);
    for (size_t rival = best + 1; rival < table->column_count; rival++) {
        if (ranks[rival] == ranks[best] && disagree(reader, best, rival)) {
            diagnostics_error(
                reader->diagnostics, table->columns[rival].at,
                "both %s and %s could be the %s; name one, or give its number, as "
                "results.columns.%s, or give results.range if they are series side by side",
                table_column_name(table, best), table_column_name(table, rival), role_names[role],
                role_names[role]);
            return;
        }
    }
}

static void find_by_header(ResultsReader *reader, Role role)
{
    size_t *ranks = ARENA_NEW(reader->scratch, size_t, reader->table->column_count);
    for (size_t column = 0; column < reader->table->column_count; column++) {
        const bool claims =
            reader_is_unread(reader, column) && reader->meanings[column].role == role;
        ranks[column] = claims ? rank_of(reader, column) : 0;
    }
    columns_choose(reader, role, ranks, differ);
}

static void find_nominal_load(ResultsReader *reader)
{
    for (size_t column = 0; column < reader->table->column_count; column++) {
        if (!reader_has(reader, ROLE_NOMINAL_LOAD) && reader_is_unread(reader, column) &&
            reader->meanings[column].is_nominal_load) {
            reader_assign(reader, column, ROLE_NOMINAL_LOAD);
        }
    }
}

static void find_other_stresses(ResultsReader *reader)
{
    const Model *model = reader->request->model;
    for (size_t i = 0; i < model->stress_count; i++) {
        const char *name = model->stresses[i].name;
        size_t column = 0;
        if (vocabulary_role_named(name) == ROLE_NONE && reader->column_of_stress[i] == NO_COLUMN &&
            table_find_column(&column, reader->table, name) && reader_is_unread(reader, column)) {
            assign_by_name(reader, column, name);
        }
    }
}

static void refuse_missing(const ResultsReader *reader, const char *name)
{
    const Table *table = reader->table;
    if (table->format == TABLE_INLINE) {
        diagnostics_error(reader->diagnostics, table->at,
                          "the results give no %s; add it to each row", name);
        return;
    }
    diagnostics_error(reader->diagnostics, table->at,
                      "no column gives the %s; add one, or set results.columns.%s to one of %s",
                      name, name, table_list_columns(table));
}

static void check_required(ResultsReader *reader)
{
    const Protocol *protocol = reader->request->protocol;
    const Model *model = reader->request->model;
    const bool has_load = reader_has(reader, ROLE_LOAD) || protocol->step_count > 0;
    if (!has_load && (!reader->is_life || reader_has(reader, ROLE_START))) {
        refuse_missing(reader, "load");
    }
    if (!reader_has(reader, ROLE_CYCLES) && protocol->type != PROTOCOL_STAIRCASE) {
        refuse_missing(reader, "cycles");
    }
    if (!reader_has(reader, ROLE_CYCLES) && !reader_has(reader, ROLE_OUTCOME) &&
        protocol->type == PROTOCOL_STAIRCASE) {
        refuse_missing(reader, "outcome");
    }
    for (size_t i = 0; i < model->stress_count && !reader->request->stresses_are_default; i++) {
        const char *name = model->stresses[i].name;
        const bool is_missing = vocabulary_role_named(name) == ROLE_LOAD
                                    ? reader->is_life && !has_load
                                    : reader->column_of_stress[i] == NO_COLUMN;
        if (is_missing) {
            refuse_missing(reader, name);
        }
    }
}

/* A unit can overrule a letter: "N [kN]" is no count of cycles, and "T [°C]" is a temperature. */
static HeaderMeaning meaning_of(Heading *heading, const char *header)
{
    HeaderMeaning meaning = vocabulary_header(heading->name);
    if (g_ascii_strcasecmp(header, "S/N") == 0) {
        *heading = (Heading){"sn", NO_UNIT, NULL};
        return vocabulary_header(heading->name);
    }
    if (g_str_has_prefix(header, "N°") && strcmp(heading->name, "n") == 0) {
        meaning.role = ROLE_SPECIMEN;
    } else if (strcmp(header, "T°") == 0 || strcmp(header, "T°C") == 0) {
        meaning = vocabulary_header("temperature");
    } else if (strcmp(heading->name, "t") == 0 && heading->unit.kind != UNIT_OF_NOTHING) {
        meaning.role = heading->unit.kind == UNIT_OF_TEMPERATURE ? ROLE_TEMPERATURE : ROLE_CYCLES;
        meaning.certainty = CERTAINTY_WEAK;
    }
    const UnitKind kind = heading->unit.kind;
    const bool is_no_life =
        meaning.role == ROLE_CYCLES && kind != UNIT_OF_LIFE && meaning.certainty == CERTAINTY_WEAK;
    const bool is_no_load = meaning.role == ROLE_LOAD && kind != UNIT_OF_LOAD;
    if (kind != UNIT_OF_NOTHING && (is_no_life || is_no_load)) {
        meaning.role = ROLE_NONE;
    }
    /* Below a header may stand its symbol or its translation, in place of a unit. */
    if (kind == UNIT_OF_NOTHING && heading->unit.symbol != NULL && meaning.role != ROLE_NONE &&
        strlen(heading->unit.symbol) > 1 &&
        vocabulary_header(heading->unit.symbol).role == meaning.role) {
        heading->unit.symbol = NULL;
    }
    return meaning;
}

void columns_find(ResultsReader *reader)
{
    const Table *table = reader->table;
    const ResultsLayout *layout = &reader->request->layout;
    const size_t earlier_errors = reader->diagnostics->error_count;
    reader->headings = ARENA_NEW(reader->arena, Heading, table->column_count);
    reader->meanings = ARENA_NEW(reader->arena, HeaderMeaning, table->column_count);
    for (size_t column = 0; column < table->column_count; column++) {
        reader->headings[column] = heading_of_column(table, column);
        reader->meanings[column] =
            meaning_of(&reader->headings[column], table->columns[column].header);
        reader->meanings[column].measure =
            vocabulary_header(heading_all_words(table, column)).measure;
    }

    for (size_t i = 0; i < layout->column_count; i++) {
        apply_mapping(reader, &layout->columns[i]);
    }
    if (reader->diagnostics->error_count > earlier_errors) {
        return;
    }
    const bool has_mapped_names = reader_has(reader, ROLE_SPECIMEN);
    const bool has_mapped_count = reader_has(reader, ROLE_COUNT);
    find_other_stresses(reader);
    if (!reader_has(reader, ROLE_OUTCOME)) {
        outcomes_find_column(reader);
    }
    intervals_find_columns(reader);
    for (Role role = ROLE_SPECIMEN; role < ROLE_NONE; role++) {
        if (!reader_has(reader, role)) {
            find_by_header(reader, role);
        }
    }
    find_nominal_load(reader);
    if (reader_has(reader, ROLE_LOAD)) {
        reader->reading->measure = reader->meanings[reader->column_of[ROLE_LOAD]].measure;
    }
    if (!has_mapped_names) {
        doubts_check_names(reader);
    }
    if (!has_mapped_count) {
        doubts_check_count(reader);
    }

    for (size_t column = 0; column < table->column_count; column++) {
        const TableColumn *unread = &table->columns[column];
        if (unread->is_ignored || unread->is_filtered) {
            continue;
        }
        if (reader_is_unread(reader, column) && table->format == TABLE_INLINE) {
            refuse_name(reader, unread->header, unread->at);
        } else if (reader_is_unread(reader, column)) {
            doubts_check_unread(reader, column);
        }
    }
    if (table->column_count > 0 && reader->diagnostics->error_count == earlier_errors) {
        check_required(reader);
    }
}

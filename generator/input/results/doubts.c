/* Tables that could be read, but show signs that the reading would not be the one meant. */
#include <math.h>
#include <string.h>

#include <glib.h>

#include "generator/input/results/reader.h"
#include "generator/input/text/words.h"
#include "generator/support/spelling.h"

enum {
    GROUP_DIGITS = 3,
    MOST_IN_A_STAIR = 1000,
    LONGEST_SLIP = 24, /* bytes: twice our longest name */
};

static void refuse_column(const ResultsReader *reader, size_t column, const char *name)
{
    diagnostics_error(reader->diagnostics, reader->table->columns[column].at,
                      "the column %s is not known; if it is the %s, set results.columns.%s to it, "
                      "and if not, list it under results.ignore",
                      table_column_name(reader->table, column), name, name);
}

void doubts_check_names(const ResultsReader *reader)
{
    const size_t column = reader->column_of[ROLE_SPECIMEN];
    if (column == NO_COLUMN || reader_has(reader, ROLE_COUNT) || reader_expects_steps(reader) ||
        !reader->meanings[column].may_be_count) {
        return;
    }
    const ColumnContent content = column_content(reader->table, column);
    if (content.are_whole && !content.always_rise) {
        diagnostics_error(reader->diagnostics, reader->table->columns[column].at,
                          "%s may name the specimens or count them; set results.columns.specimen "
                          "or results.columns.count to it",
                          table_column_name(reader->table, column));
    }
}

/* "Nombre" and "Anzahl" do not say of what. */
void doubts_check_count(const ResultsReader *reader)
{
    const size_t column = reader->column_of[ROLE_COUNT];
    if (column != NO_COLUMN && !reader_has(reader, ROLE_CYCLES) &&
        reader->request->protocol->type == PROTOCOL_STAIRCASE &&
        column_content(reader->table, column).highest > MOST_IN_A_STAIR) {
        diagnostics_error(reader->diagnostics, reader->table->columns[column].at,
                          "%s may count cycles or specimens; set results.columns.cycles or "
                          "results.columns.count to it",
                          table_column_name(reader->table, column));
    }
}

/* The missing column whose name this header is a slip away from, or NULL. */
static const char *misspelt_name(const ResultsReader *reader, size_t column, ColumnContent content)
{
    const char *name = reader->headings[column].name;
    const bool is_one_word =
        strlen(name) > strlen("load") && strlen(name) < LONGEST_SLIP && strchr(name, ' ') == NULL;
    const char *nearest = is_one_word ? spelling_nearest(name, role_names, ROLE_NONE) : NULL;
    if (nearest == NULL) {
        return NULL;
    }
    const Role role = vocabulary_role_named(nearest);
    const size_t fitting = role == ROLE_COUNT ? content.numbers : content.filled;
    return role != ROLE_NOTE && role != ROLE_MODE && !reader_has(reader, role) && fitting > 0
               ? nearest
               : NULL;
}

/* A stress whose value in service an accelerated test states, but which no column gives. */
static const char *missing_stress(const ResultsReader *reader)
{
    const ResultsRequest *request = reader->request;
    if (request->protocol->type != PROTOCOL_ACCELERATED_LIFE || !request->stresses_are_default) {
        return NULL;
    }
    for (size_t i = 0; i < request->model->stress_count; i++) {
        const Stress *stress = &request->model->stresses[i];
        const bool is_profiled =
            vocabulary_role_named(stress->name) == ROLE_LOAD && request->protocol->step_count > 0;
        if (!isnan(stress->use) && reader->column_of_stress[i] == NO_COLUMN && !is_profiled) {
            return stress->name;
        }
    }
    return NULL;
}

static bool holds_unread_numbers(const ResultsReader *reader, size_t column)
{
    return column < reader->table->column_count && reader_is_unread(reader, column) &&
           column_content(reader->table, column).numbers > 0;
}

/* Whether it is headed as cycles, and as those in use are or with numbers where its loads would be.
 */
static bool may_be_second_series(const ResultsReader *reader, size_t column)
{
    const size_t cycles = reader->column_of[ROLE_CYCLES];
    const size_t load = reader->column_of[ROLE_LOAD];
    const char *name = reader->headings[column].name;
    const char *first_word = arena_copy(reader->arena, name, strcspn(name, " "));
    if (cycles == NO_COLUMN || vocabulary_header(first_word).role != ROLE_CYCLES ||
        !holds_unread_numbers(reader, column)) {
        return false;
    }
    return (reader->meanings[column].role == ROLE_NONE &&
            g_str_has_prefix(reader->headings[cycles].name, first_word)) ||
           (load != NO_COLUMN && holds_unread_numbers(reader, column + load - cycles));
}

/* Left unread, a column that was meant to count would change the results in silence. */
void doubts_check_unread(const ResultsReader *reader, size_t column)
{
    if (may_be_second_series(reader, column)) {
        REMARKS_ADD(reader->findings, reader->arena, "series-not-read",
                    remark_count("column", column + 1));
        return;
    }
    if (reader->meanings[column].role != ROLE_NONE) {
        return;
    }
    const TableColumn *unread = &reader->table->columns[column];
    const ColumnContent content = column_content(reader->table, column);
    const bool has_numbers = content.numbers > 0;
    const char *misspelt = misspelt_name(reader, column, content);
    if (misspelt != NULL) {
        refuse_column(reader, column, misspelt);
    } else if (has_numbers && missing_stress(reader) != NULL) {
        refuse_column(reader, column, missing_stress(reader));
    } else if (content.are_whole && content.highest > 1 && !reader_has(reader, ROLE_COUNT) &&
               words_among(unread->header, "tested|numbertested|testees|gepruft|getestet")) {
        diagnostics_error(reader->diagnostics, unread->at,
                          "%s suggests that a row holds both failures and run-outs; give each "
                          "outcome its own row, with their number in a count column, or if it does "
                          "not, list it under results.ignore",
                          table_column_name(reader->table, column));
    } else if (has_numbers && (reader->is_life || !reader_has(reader, ROLE_CYCLES) ||
                               (*unread->header == '\0' && !content.numbers_rows))) {
        const char *shown = words_excerpt(reader->arena, unread->header);
        REMARKS_ADD(reader->findings, reader->arena, "column-not-read",
                    remark_text("header", shown), remark_count("column", column + 1));
    }
}

static const char *text_in(const ResultsReader *reader, const ResultRow *row, size_t column)
{
    return table_cell(reader->table, row->index, column).text;
}

/* Whether it keeps its value only along rows that could be one specimen's steps. */
static bool could_name_specimens(const ResultsReader *reader, size_t column)
{
    size_t kept = 0;
    size_t changed = 0;
    for (size_t i = 1; i < reader->row_count; i++) {
        const ResultRow *row = &reader->rows[i];
        const char *text = text_in(reader, row, column);
        const bool is_same = *text == '\0' || strcmp(text, text_in(reader, row - 1, column)) == 0;
        if (is_same && (row[-1].state == STATE_FAILURE || row[-1].step.load == row->step.load)) {
            return false;
        }
        kept += is_same;
        changed += !is_same;
    }
    return kept > 0 && changed > 0;
}

/* Whether each of its numbers lies a whole number of steps below the row's load. */
static bool could_be_start(const ResultsReader *reader, size_t column)
{
    bool has_climbed = false;
    for (size_t i = 0; i < reader->row_count; i++) {
        const ResultRow *row = &reader->rows[i];
        double start = NAN;
        number_parse(&start, text_in(reader, row, column), DECIMAL_UNKNOWN);
        const double rises =
            protocol_steps_between(reader->request->protocol, start, row->step.load);
        if (!(start > row->step.load / 3 && rises >= 0 &&
              fabs(rises - rint(rises)) < LEVEL_TOLERANCE)) {
            return false;
        }
        has_climbed = has_climbed || rises > 0;
    }
    return has_climbed;
}

/* A test of steps in which no specimen has two has lost its names, or its first levels. */
static void check_lone_steps(const ResultsReader *reader)
{
    const Protocol *protocol = reader->request->protocol;
    if (!reader_expects_steps(reader) || reader->history_count < reader->row_count ||
        reader_has(reader, ROLE_START) || protocol->step_count > 0) {
        return;
    }
    for (size_t column = 0; column < reader->table->column_count; column++) {
        if (reader_is_unread(reader, column) && could_name_specimens(reader, column)) {
            refuse_column(reader, column, role_names[ROLE_SPECIMEN]);
            return;
        }
        if (reader_is_unread(reader, column) && could_be_start(reader, column)) {
            refuse_column(reader, column, role_names[ROLE_START]);
            return;
        }
    }
}

/* A Locati goes on to failure, so a survivor below the next row's level is likely that specimen. */
static void check_split_specimens(const ResultsReader *reader)
{
    const ProtocolType type = reader->request->protocol->type;
    const bool are_rows_numbered = protocol_is_locati(type) &&
                                   reader->history_count == reader->row_count &&
                                   !reader_has(reader, ROLE_START);
    for (size_t i = 1; i < reader->row_count && reader_expects_steps(reader); i++) {
        const ResultRow *row = &reader->rows[i];
        const ResultRow *above = row - 1;
        if (row->name == NULL || above->name == NULL || above->state != STATE_RUNOUT ||
            !(row->step.load > above->step.load) || strcmp(row->name, above->name) == 0) {
            continue;
        }
        if (are_rows_numbered || words_match(row->name, above->name)) {
            diagnostics_error(reader->diagnostics,
                              reader_cell(reader, row->index, ROLE_SPECIMEN).at,
                              "this looks like the next step of specimen \"%s\"; give a specimen's "
                              "rows the same name, or set results.columns.specimen",
                              words_excerpt(reader->arena, above->name));
            return;
        }
    }
}

/* A sum or a mean, set apart below the results without a label. */
static void check_last_row(const ResultsReader *reader)
{
    if (reader->row_count < 3 || reader->table->format == TABLE_INLINE) {
        return;
    }
    const size_t above = reader->row_count - 1;
    const ResultRow *last = &reader->rows[above];
    const Location at = table_row_location(reader->table, last->index);
    const bool is_apart = at.line > table_row_location(reader->table, last[-1].index).line + 1;
    if (!is_apart || last->name != NULL || last->state != STATE_BLANK) {
        return;
    }
    double sum = 0;
    for (size_t i = 0; i < above; i++) {
        sum += reader->rows[i].step.cycles;
    }
    const double cycles = last->step.cycles;
    if (fabs(cycles - sum) <= 1 || fabs(cycles - sum / (double)above) <= 1) {
        diagnostics_error(reader->diagnostics, at,
                          "these cycles are the sum or the mean of those above; leave the row out "
                          "of results.range "
                          "if it is no result, or else close the gap above it");
    }
}

/* An unquoted 256,800 or 19,5 pushes the rest of its row into an empty last column. */
static void check_spilt_numbers(const ResultsReader *reader)
{
    const size_t note = reader->column_of[ROLE_NOTE];
    if (reader->table->separator != ',' || note == NO_COLUMN || note == 0 ||
        note - 1 != reader->column_of[ROLE_CYCLES]) {
        return;
    }
    for (size_t i = 0; i < reader->row_count; i++) {
        const ResultRow *row = &reader->rows[i];
        const char *text = text_in(reader, row, note);
        const size_t digits = strspn(text, "0123456789");
        if (digits >= GROUP_DIGITS && text[digits] == '\0' &&
            strlen(text_in(reader, row, note - 1)) <= GROUP_DIGITS) {
            diagnostics_error(reader->diagnostics, reader_cell(reader, row->index, ROLE_NOTE).at,
                              "this note looks like the rest of a number that a comma has split; "
                              "put quotes around numbers that hold a comma, or if it is a note, "
                              "list its column under results.ignore");
        }
    }
}

void doubts_check_rows(ResultsReader *reader)
{
    const size_t earlier_errors = reader->diagnostics->error_count;
    check_lone_steps(reader);
    if (reader->diagnostics->error_count == earlier_errors) {
        check_split_specimens(reader);
    }
    check_last_row(reader);
    check_spilt_numbers(reader);
}

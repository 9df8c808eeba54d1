#include "generator/input/service/spectrum_table.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

#include <glib.h>

#include "generator/input/results/vocabulary.h"
#include "generator/input/table/grid.h"
#include "generator/input/text/words.h"

typedef enum {
    HOLDS_RANGE,
    HOLDS_AMPLITUDE,
    HOLDS_MEAN,
    HOLDS_COUNT,
    HOLDS_OTHER,
} Holding;

static const Key rows[] = {
    [HOLDS_RANGE] = {"range", "Header or number of the cycles' ranges", .type = KEY_TEXT},
    [HOLDS_AMPLITUDE] = {"amplitude", "Or of their amplitudes", .type = KEY_TEXT},
    [HOLDS_MEAN] = {"mean", "Of their mean loads", .type = KEY_TEXT},
    [HOLDS_COUNT] = {"count", "Of the number of cycles in each row", .type = KEY_TEXT},
};
const KeyMap spectrum_column_keys = {KEY_ROWS(rows)};

/* A header needs only one of these among its words. */
static const char *const telling_words[HOLDS_OTHER] = {
    [HOLDS_RANGE] = "range|ranges|rng|etendue|schwingbreite|spannungsschwingbreite|spanne|delta|"
                    "δσ|δf|δs|doppelamplitude",
    [HOLDS_AMPLITUDE] = "amplitude|amplitudes|amp|ampl|spannungsamplitude|lastamplitude|sa|fa|σa",
    [HOLDS_MEAN] = "mean|means|moyenne|moyen|mittel|mittelwert|mittellast|mittelspannung|sm|fm|σm",
    [HOLDS_COUNT] = "count|counts|cycles|n|ni|occurrences|nombre|nb|anzahl|haufigkeit|lastspiele|"
                    "lastspielzahl|schwingspiele|zyklen|ncycles",
};
static const char summed_words[] = "cumulative|cumulated|cum|cumul|cumule|cumules|exceedances|"
                                   "kumuliert|summe|summenhaufigkeit";
static const char doubling_words[] = "double|doppelte|pp|peak|crete";

static const size_t NO_COLUMN = SIZE_MAX;
/* Counts in a spectrum span decades, which no other channel of whole numbers does in a few rows. */
static const double TELLING_COUNT_RATIO = 1000;
static const size_t MOST_ROWS_OF_A_SPECTRUM = 1000;

typedef struct {
    const Table *table;
    const DataFile *file;
    CampaignReader *reader;
    size_t columns[HOLDS_OTHER];
    const char *unit;   /* of the loads */
    double count_scale; /* from a header such as "kcycles" */
} SpectrumReader;

static bool has_word(const char *name, const char *list)
{
    char **words = g_strsplit(name, " ", 0);
    bool is_found = false;
    for (char **word = words; *word != NULL; word++) {
        is_found = is_found || words_among(*word, list);
    }
    g_strfreev(words);
    return is_found;
}

static Holding holding_of(const Table *table, size_t column)
{
    const Heading heading = heading_of_column(table, column);
    Holding holding = HOLDS_RANGE;
    while (holding < HOLDS_OTHER && !has_word(heading.name, telling_words[holding])) {
        holding++;
    }
    if (holding == HOLDS_AMPLITUDE && has_word(heading.name, doubling_words)) {
        return HOLDS_OTHER;
    }
    const bool is_count =
        holding == HOLDS_COUNT ||
        (holding == HOLDS_OTHER && vocabulary_header(heading.name).role == ROLE_COUNT);
    if (is_count) {
        return heading.unit.kind == UNIT_OF_LOAD ? HOLDS_OTHER : HOLDS_COUNT;
    }
    return holding;
}

static bool find_column(SpectrumReader *spectrum, Holding wanted, bool may_guess)
{
    const Table *table = spectrum->table;
    const Field named =
        field_child(field_child(spectrum->file->field, "columns"), rows[wanted].name);
    size_t *found = &spectrum->columns[wanted];
    *found = NO_COLUMN;
    const char *header = NULL;
    if (field_text(&header, named)) {
        return table_require_column(found, table, (ColumnName){header, named.location},
                                    named.diagnostics);
    }
    for (size_t column = 0; column < table->column_count && may_guess; column++) {
        if (holding_of(table, column) != wanted ||
            has_word(heading_of_column(table, column).name, summed_words)) {
            continue;
        }
        if (*found != NO_COLUMN) {
            diagnostics_error(named.diagnostics, table->at,
                              "both %s and %s may hold the %s; set %s.columns.%s to one of them",
                              table_column_name(table, *found), table_column_name(table, column),
                              rows[wanted].name, table->key, rows[wanted].name);
            return false;
        }
        *found = column;
    }
    return true;
}

static size_t size_column(const SpectrumReader *spectrum)
{
    const size_t range = spectrum->columns[HOLDS_RANGE];
    return range != NO_COLUMN ? range : spectrum->columns[HOLDS_AMPLITUDE];
}

static bool find_columns(SpectrumReader *spectrum)
{
    const Table *table = spectrum->table;
    const Field columns = field_child(spectrum->file->field, "columns");
    const bool names_size = field_is_given(field_child(columns, "range")) ||
                            field_is_given(field_child(columns, "amplitude"));
    for (Holding wanted = HOLDS_RANGE; wanted < HOLDS_OTHER; wanted++) {
        if (!find_column(spectrum, wanted, wanted > HOLDS_AMPLITUDE || !names_size)) {
            return false;
        }
    }
    if (size_column(spectrum) == NO_COLUMN) {
        diagnostics_error(columns.diagnostics, table->at,
                          "it is not clear which of %s holds the cycles' ranges or amplitudes; set "
                          "%s.columns.range or %s.columns.amplitude to it",
                          table_list_columns(table), table->key, table->key);
        return false;
    }
    if (spectrum->columns[HOLDS_COUNT] == NO_COLUMN) {
        diagnostics_error(columns.diagnostics, table->at,
                          "it is not clear which of %s holds each row's own number of cycles; set "
                          "%s.columns.count to it",
                          table_list_columns(table), table->key);
        return false;
    }
    return true;
}

static bool read_units(SpectrumReader *spectrum, LoadSignal *signal)
{
    const Table *table = spectrum->table;
    const size_t loads[] = {size_column(spectrum), spectrum->columns[HOLDS_MEAN]};
    for (size_t i = 0; i < COUNT_OF(loads) && loads[i] != NO_COLUMN; i++) {
        if (!data_file_check_scale(table, loads[i], spectrum->file->field.diagnostics)) {
            return false;
        }
        reader_note_load_unit(spectrum->reader, heading_of_column(table, loads[i]).unit.symbol,
                              table->columns[loads[i]].at);
    }
    const char *stated = spectrum->reader->campaign->units.load;
    signal->column = table->columns[loads[0]].header;
    signal->unit = heading_of_column(table, loads[0]).unit.symbol;
    spectrum->unit = stated != NULL ? stated : signal->unit;

    const size_t counts = spectrum->columns[HOLDS_COUNT];
    const Heading heading = heading_of_column(table, counts);
    spectrum->count_scale = heading.unit.scale;
    if (isnan(heading.unit.scale) || vocabulary_hints_at_scale(heading.name)) {
        return data_file_check_scale(table, counts, spectrum->file->field.diagnostics);
    }
    return true;
}

static bool read_cell(double *value, const SpectrumReader *spectrum, size_t row, size_t column)
{
    Diagnostics *diagnostics = spectrum->file->field.diagnostics;
    const Table *table = spectrum->table;
    const Cell cell = table_cell(table, row, column);
    const bool is_count = column == spectrum->columns[HOLDS_COUNT];
    if (is_count && table_may_be_thousands(table, cell, column)) {
        table_report_ambiguous(table, cell, diagnostics);
        return false;
    }
    if (!data_file_number(value, table, cell, column, is_count ? NULL : spectrum->unit,
                          diagnostics)) {
        return false;
    }
    if (*value < 0 && column != spectrum->columns[HOLDS_MEAN]) {
        diagnostics_error(diagnostics, cell.at, "%s cannot be below zero; correct it",
                          table_column_name(table, column));
        return false;
    }
    return true;
}

static bool read_row(CycleCount *count, SpectrumTally *tally, const SpectrumReader *spectrum,
                     size_t row)
{
    const size_t *columns = spectrum->columns;
    double size = 0;
    double mean = 0;
    double cycles = 0;
    if (!read_cell(&size, spectrum, row, size_column(spectrum)) ||
        !read_cell(&cycles, spectrum, row, columns[HOLDS_COUNT]) ||
        (columns[HOLDS_MEAN] != NO_COLUMN &&
         !read_cell(&mean, spectrum, row, columns[HOLDS_MEAN]))) {
        return false;
    }
    const double amplitude = columns[HOLDS_RANGE] != NO_COLUMN ? size / 2 : size;
    if (!isnormal(cycles) || !isnormal(amplitude)) {
        return true;
    }
    const double tensile_strength = spectrum->reader->problem->tensile_strength;
    const double corrected = gerber_amplitude(amplitude, mean, tensile_strength);
    if (isnan(corrected)) {
        diagnostics_error(spectrum->file->field.diagnostics,
                          table_row_location(spectrum->table, row),
                          "the mean load of %g is at or above the tensile strength of %g; check "
                          "it, and that component.tensile_strength is in its unit",
                          mean, tensile_strength);
        return false;
    }
    spectrum_tally_add(tally, (SpectrumLevel){corrected, cycles * spectrum->count_scale});
    count->lowest = fmin(count->lowest, mean - amplitude);
    count->highest = fmax(count->highest, mean + amplitude);
    return true;
}

static bool read_rows(CycleCount *count, const SpectrumReader *spectrum)
{
    const Table *table = spectrum->table;
    Arena *scratch = arena_new();
    SpectrumTally *tally = spectrum_tally_new(scratch);
    *count = (CycleCount){.lowest = HUGE_VAL, .highest = -HUGE_VAL};
    bool are_read = true;
    for (size_t row = 0; row < table->row_count; row++) {
        are_read = read_row(count, tally, spectrum, row) && are_read;
    }
    count->spectrum = spectrum_of_tally(tally, table->arena);
    arena_free(scratch);
    if (are_read && count->spectrum.count == 0) {
        diagnostics_error(spectrum->file->field.diagnostics, table->at,
                          "the spectrum has no cycle; check the columns, or leave it out");
    }
    return are_read && count->spectrum.count > 0;
}

bool spectrum_table_read(LoadSignal *signal, const DataFile *file, CampaignReader *reader)
{
    Table table;
    SourceFile source;
    SpectrumReader spectrum = {.table = &table, .file = file, .reader = reader};
    if (!data_file_read(&table, &source, file, reader) ||
        !data_file_check_rows(&table, file->field.diagnostics) || !find_columns(&spectrum) ||
        !read_units(&spectrum, signal) || !read_rows(&signal->count, &spectrum)) {
        return false;
    }
    data_file_note_skipped(&table, reader);
    signal->sha256 = bytes_sha256(table.arena, source.content);
    sources_enclose(reader->campaign->sources, &source, "spectrum");
    return true;
}

typedef struct {
    size_t numbers;
    double least;
    double least_positive;
    double most;
    bool are_whole;  /* or halves, as rainflow counts may be */
    bool is_counter; /* that rises by one step, or stays */
} ColumnValues;

static ColumnValues values_of(const Table *table, size_t column)
{
    ColumnValues values = {0, HUGE_VAL, HUGE_VAL, -HUGE_VAL, true, true};
    double last = NAN;
    double step = 0;
    for (size_t row = 0; row < table->row_count; row++) {
        double value = 0;
        if (number_parse(&value, table_cell(table, row, column).text, DECIMAL_UNKNOWN) ==
            NUMBER_INVALID) {
            continue;
        }
        const double rise = values.numbers++ > 0 ? value - last : 0;
        step = step == 0 ? rise : step;
        values.is_counter =
            values.is_counter && (rise == 0 || (rise > 0 && fabs(rise / step - 1) < 0.01));
        values.least = fmin(values.least, value);
        values.least_positive =
            value > 0 ? fmin(values.least_positive, value) : values.least_positive;
        values.most = fmax(values.most, value);
        values.are_whole = values.are_whole && 2 * value == floor(2 * value);
        last = value;
    }
    return values;
}

bool spectrum_table_find_counts(size_t *counts, const Table *table, size_t load)
{
    if (load != NO_COLUMN && values_of(table, load).least < 0) {
        return false;
    }
    const bool is_size = load != NO_COLUMN && holding_of(table, load) <= HOLDS_AMPLITUDE;
    for (size_t column = 0; column < table->column_count; column++) {
        const ColumnValues values = values_of(table, column);
        if (column == load || values.numbers == 0 || values.least < 0 ||
            data_file_holds_times(table, column)) {
            continue;
        }
        const bool is_named = holding_of(table, column) == HOLDS_COUNT;
        const bool spans_decades = values.are_whole &&
                                   table->row_count <= MOST_ROWS_OF_A_SPECTRUM &&
                                   values.most >= TELLING_COUNT_RATIO * values.least_positive &&
                                   heading_of_column(table, column).unit.symbol == NULL;
        const bool may_be_counter = values.is_counter && values.numbers > 2;
        if ((is_named && is_size) || ((is_named || spans_decades) && !may_be_counter)) {
            *counts = column;
            return true;
        }
    }
    return false;
}

#include "generator/input/service/spectrum_table.h"

#include <math.h>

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
static const char counting_words[] = "number|no|rainflow|applied|block|class|level|bin";

/* Counts in a spectrum span decades, which no other channel of whole numbers does in a few rows. */
static const double TELLING_COUNT_RATIO = 1000;
static const size_t MOST_ROWS_OF_A_SPECTRUM = 1000;

typedef struct {
    DataReader data;
    LoadSignal *signal;
    size_t columns[HOLDS_OTHER];
    const char *unit;   /* of the loads */
    double count_scale; /* from a header such as "kcycles" */
} SpectrumReader;

static Holding holding_of(const Table *table, size_t column)
{
    const Heading heading = heading_of_column(table, column);
    Holding holding = HOLDS_RANGE;
    while (holding < HOLDS_OTHER && !words_any_among(heading.name, telling_words[holding])) {
        holding++;
    }
    /* A half range is an amplitude, and an amplitude from peak to peak a range. */
    const LoadMeasure measure = vocabulary_header(heading_all_words(table, column)).measure;
    const bool may_be_size = holding != HOLDS_MEAN && !table->columns[column].is_ignored;
    if (may_be_size && (measure == MEASURE_RANGE || measure == MEASURE_AMPLITUDE)) {
        return measure == MEASURE_RANGE ? HOLDS_RANGE : HOLDS_AMPLITUDE;
    }
    if (holding == HOLDS_COUNT ||
        (holding == HOLDS_OTHER && vocabulary_header(heading.name).role == ROLE_COUNT)) {
        return heading.unit.kind == UNIT_OF_LOAD ? HOLDS_OTHER : HOLDS_COUNT;
    }
    return holding;
}

static size_t guess_holding(const Table *table, size_t column)
{
    return words_any_among(heading_all_words(table, column), summed_words)
               ? HOLDS_OTHER
               : holding_of(table, column);
}

static size_t size_column(const SpectrumReader *spectrum)
{
    const size_t range = spectrum->columns[HOLDS_RANGE];
    return range != NO_COLUMN ? range : spectrum->columns[HOLDS_AMPLITUDE];
}

static bool find_columns(SpectrumReader *spectrum)
{
    static const ColumnKinds kinds = {&spectrum_column_keys, guess_holding, HOLDS_MEAN};
    Table *table = &spectrum->data.table;
    const Field columns = field_child(spectrum->data.file->field, "columns");
    if (!data_file_find_columns(spectrum->columns, table, columns, &kinds)) {
        return false;
    }
    if (size_column(spectrum) == NO_COLUMN) {
        return FAIL(columns.diagnostics, table->at,
                    "it is not clear which of %s holds the cycles' ranges or amplitudes; set "
                    "%s.range or %s.amplitude to it",
                    table_list_columns(table), columns.name, columns.name);
    }
    if (spectrum->columns[HOLDS_COUNT] == NO_COLUMN) {
        return FAIL(columns.diagnostics, table->at,
                    "it is not clear which of %s holds each row's own number of cycles; set "
                    "%s.count to it",
                    table_list_columns(table), columns.name);
    }
    return true;
}

static bool read_units(SpectrumReader *spectrum, LoadSignal *signal)
{
    const Table *table = &spectrum->data.table;
    const size_t loads[] = {size_column(spectrum), spectrum->columns[HOLDS_MEAN]};
    for (size_t i = 0; i < COUNT_OF(loads) && loads[i] != NO_COLUMN; i++) {
        if (!data_file_check_scale(table, loads[i], spectrum->data.file->field.diagnostics)) {
            return false;
        }
        reader_note_load_unit(spectrum->data.campaign,
                              heading_of_column(table, loads[i]).unit.symbol,
                              table->columns[loads[i]].at);
    }
    const char *stated = spectrum->data.campaign->campaign->units.load;
    signal->column = table->columns[loads[0]].header;
    signal->unit = heading_of_column(table, loads[0]).unit.symbol;
    spectrum->unit = stated != NULL ? stated : signal->unit;

    const size_t counts = spectrum->columns[HOLDS_COUNT];
    const Heading heading = heading_of_column(table, counts);
    spectrum->count_scale = heading.unit.scale;
    if (isnan(heading.unit.scale) || vocabulary_hints_at_scale(heading.name)) {
        return data_file_check_scale(table, counts, spectrum->data.file->field.diagnostics);
    }
    return true;
}

static bool read_cell(double *value, const SpectrumReader *spectrum, size_t row, size_t column)
{
    Diagnostics *diagnostics = spectrum->data.file->field.diagnostics;
    const Table *table = &spectrum->data.table;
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
        return FAIL(diagnostics, cell.at, "%s cannot be below zero; correct it",
                    table_column_name(table, column));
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
    const double tensile_strength = spectrum->data.campaign->problem->tensile_strength;
    const double corrected = gerber_amplitude(amplitude, mean, tensile_strength);
    if (isnan(corrected)) {
        return FAIL(spectrum->data.file->field.diagnostics,
                    table_row_location(&spectrum->data.table, row),
                    "the mean load of %g is at or above the tensile strength of %g; check "
                    "it, and that component.tensile_strength is in its unit",
                    mean, tensile_strength);
    }
    spectrum_tally_add(tally, (SpectrumLevel){corrected, cycles * spectrum->count_scale});
    count->lowest = fmin(count->lowest, mean - amplitude);
    count->highest = fmax(count->highest, mean + amplitude);
    return true;
}

static bool read_rows(CycleCount *count, const SpectrumReader *spectrum)
{
    const Table *table = &spectrum->data.table;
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
        diagnostics_error(spectrum->data.file->field.diagnostics, table->at,
                          "the spectrum has no cycle; check the columns, or leave it out");
    }
    return are_read && count->spectrum.count > 0;
}

static void check_headers(const SpectrumReader *spectrum)
{
    const DataReader *data = &spectrum->data;
    for (Holding holding = HOLDS_RANGE; holding < HOLDS_OTHER; holding++) {
        const char *known =
            arena_format(data->table.arena, "%s|%s", telling_words[holding], counting_words);
        if (spectrum->columns[holding] != NO_COLUMN) {
            data_file_check_words(data, spectrum->columns[holding],
                                  holding == HOLDS_COUNT ? ROLE_COUNT : ROLE_LOAD, known);
        }
    }
    if (spectrum->columns[HOLDS_MEAN] == NO_COLUMN &&
        !isnan(data->campaign->problem->tensile_strength)) {
        data_file_note_unread(data, "columns.mean");
    }
}

static bool read_table(DataReader *data)
{
    SpectrumReader *spectrum = (SpectrumReader *)data;
    if (!find_columns(spectrum) || !read_units(spectrum, spectrum->signal) ||
        !read_rows(&spectrum->signal->count, spectrum)) {
        return false;
    }
    check_headers(spectrum);
    spectrum->signal->sha256 = bytes_sha256(data->table.arena, data->source.content);
    return true;
}

bool spectrum_table_read(LoadSignal *signal, const DataFile *file, CampaignReader *reader)
{
    SpectrumReader spectrum = {{"spectrum", read_table, file, .campaign = reader},
                               .signal = signal};
    return data_file_read(&spectrum.data);
}

static bool has_times(const Table *table, size_t load)
{
    bool is_found = false;
    for (size_t column = 0; column < table->column_count; column++) {
        is_found |= column != load && data_file_label(table, column) == DATA_TIMES;
    }
    return is_found;
}

size_t spectrum_table_find_counts(const Table *table, size_t load)
{
    const ColumnContent loads = column_content(table, load);
    const bool is_short = table->row_count <= MOST_ROWS_OF_A_SPECTRUM;
    const bool may_be_list = is_short && !has_times(table, load);
    const bool is_size = load != NO_COLUMN && holding_of(table, load) <= HOLDS_AMPLITUDE;
    /* A spectrum is listed by size, but a signal turns. */
    const bool never_turns = may_be_list && loads.are_sorted && loads.numbers > 2;
    for (size_t column = 0; column < table->column_count; column++) {
        const ColumnContent counts = column_content(table, column);
        const bool is_named = holding_of(table, column) == HOLDS_COUNT;
        if (column == load || !(counts.lowest >= 0) ||
            data_file_label(table, column) <= DATA_TIMES ||
            (loads.lowest < 0 && !(is_named && may_be_list))) {
            continue;
        }
        const bool has_unit = heading_of_column(table, column).unit.kind != UNIT_OF_NOTHING;
        const bool may_count = is_short && counts.are_halves && !has_unit;
        const bool spans_decades = counts.highest >= TELLING_COUNT_RATIO * counts.lowest_positive;
        const bool is_telling = is_named || (never_turns && !has_unit) ||
                                (may_count && (spans_decades || (is_size && may_be_list)));
        const bool may_be_counter = counts.is_counter && counts.numbers > 2;
        if ((is_size && (is_named || never_turns)) || (is_telling && !may_be_counter)) {
            return column;
        }
    }
    return NO_COLUMN;
}

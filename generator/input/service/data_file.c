#include "generator/input/service/data_file.h"

#include <math.h>
#include <string.h>

#include <glib.h>

#include "generator/input/results/vocabulary.h"
#include "generator/input/table/grid.h"
#include "generator/input/text/words.h"

static const double LARGEST_VALUE = 1e30;

static const char name_words[] = "customer|customerid|customerno|client|noclient|kunde|kundennr|"
                                 "user|driver|conducteur|fahrer|vehicle|vehicule|fahrzeug|index";
static const char time_words[] = "t|ts|time|times|temps|zeit|timestamp|date|seconds|sec|secs|ms";
static const char share_words[] = "weight|weights|weighting|share|marketshare|fraction|proportion|"
                                  "poids|ponderation|partdemarche|gewichtung|anteil|marktanteil";
static const char qualifiers[] = "equivalent|equivalente|equiv|eq|aquivalente|service|signal";

static bool names_a_customer(const char *name)
{
    return vocabulary_header(name).role == ROLE_SPECIMEN || words_among(name, name_words);
}

static bool names_a_load(const char *name, Arena *arena)
{
    char **words = g_strsplit(name, " ", 0);
    const char *plain = "";
    for (char **word = words; *word != NULL; word++) {
        if (!words_among(*word, qualifiers)) {
            plain = arena_format(arena, "%s%s%s", plain, *plain == '\0' ? "" : " ", *word);
        }
    }
    g_strfreev(words);
    const HeaderMeaning meaning = vocabulary_header(plain);
    return meaning.role == ROLE_LOAD &&
           (meaning.certainty == CERTAINTY_USUAL || meaning.measure != MEASURE_COUNT);
}

/* Without these, a first row whose load is spoilt would be taken for the header. */
static bool is_known_header(const char *header, const void *context)
{
    const DataFile *file = context;
    const char *name = heading_parse(file->field.arena, header).name;
    const bool is_chosen = file->column != NULL && !text_is_number(header) &&
                           (words_match(header, file->column) || words_match(name, file->column));
    return is_chosen || names_a_load(name, file->field.arena) || words_among(name, name_words) ||
           words_among(name, time_words);
}

bool data_file_describe(DataFile *file, Field field, const KeyMap *keys)
{
    const size_t errors_before = field.diagnostics->error_count;
    *file = (DataFile){
        .field = field,
        .options = {.key = field.name, .is_known_header = is_known_header, .context = file},
    };
    Field path = field;
    if (field_is(field, YAML_KIND_MAP)) {
        keys_check(field, keys);
        layout_read_options(&file->options, field);
        field_text(&file->column, field_child(field, "column"));
        path = field_child(field, "file");
    }
    return field_require(path, "give the path of the table") &&
           reader_file_reference(&file->reference, path) &&
           field.diagnostics->error_count == errors_before;
}

bool data_file_read(Table *table, SourceFile *source, const DataFile *file, CampaignReader *reader)
{
    Diagnostics *diagnostics = file->field.diagnostics;
    return sources_read(source, reader->campaign->sources, file->reference.path, MAX_TABLE_BYTES,
                        file->reference.named_at, diagnostics) &&
           table_read(table, file->field.arena, source->content, source->shown_path, &file->options,
                      diagnostics);
}

/* A customer whose load is missing looks like a line of prose, and one called Max like a footer. */
static bool may_be_data(const SkippedRow *row, size_t last_data_line)
{
    const bool is_among_data = row->line < last_data_line;
    if (row->reason == SKIPPED_COMMENT) {
        return g_unichar_isalpha(g_utf8_get_char(row->text)) &&
               (is_among_data || strpbrk(row->text, " :") == NULL);
    }
    return row->reason == SKIPPED_COMMENTED_OUT || (row->reason == SKIPPED_FOOTER && is_among_data);
}

void data_file_note_skipped(const Table *table, CampaignReader *reader)
{
    const size_t last_line = table_row_location(table, table->row_count - 1).line;
    for (size_t i = 0; i < table->skipped_count; i++) {
        const SkippedRow *row = &table->skipped[i];
        if (may_be_data(row, last_line)) {
            remarks_add(&reader->campaign->findings, table->arena,
                        (Remark){"data-row-skipped",
                                 {remark_text("key", table->key), remark_count("line", row->line),
                                  remark_text("text", words_excerpt(table->arena, row->text))}});
            return;
        }
    }
}

bool data_file_holds_names(const Table *table, size_t column)
{
    return names_a_customer(heading_of_column(table, column).name);
}

bool data_file_holds_times(const Table *table, size_t column)
{
    return words_among(heading_of_column(table, column).name, time_words);
}

bool data_file_holds_shares(const Table *table, size_t column)
{
    const Heading heading = heading_of_column(table, column);
    const char *unit = heading.unit.symbol;
    return words_among(heading.name, share_words) && (unit == NULL || strcmp(unit, "%") == 0);
}

typedef bool ColumnTest(const Table *table, size_t column);

static bool is_named_as_load(const Table *table, size_t column)
{
    return names_a_load(heading_of_column(table, column).name, table->arena);
}

static bool holds_numbers(const Table *table, size_t column)
{
    for (size_t row = 0; row < table->row_count; row++) {
        if (text_is_number(table_cell(table, row, column).text)) {
            return true;
        }
    }
    return false;
}

static bool may_hold_loads(const Table *table, size_t column)
{
    const Heading heading = heading_of_column(table, column);
    const Role role = vocabulary_header(heading.name).role;
    const char *header = table->columns[column].header;
    const bool is_spoilt_value =
        *header != '\0' &&
        (*header == '#' || vocabulary_is_absent(header) || words_among(header, "inf|infinity"));
    return holds_numbers(table, column) && !is_spoilt_value &&
           (role == ROLE_NONE || role == ROLE_LOAD) && !data_file_holds_names(table, column) &&
           !data_file_holds_times(table, column) && !data_file_holds_shares(table, column);
}

static size_t count_columns(size_t *last, const Table *table, ColumnTest *test)
{
    size_t count = 0;
    for (size_t column = 0; column < table->column_count; column++) {
        if (test(table, column)) {
            *last = column;
            count++;
        }
    }
    return count;
}

bool data_file_find_load_column(size_t *column, const Table *table, const DataFile *file)
{
    if (file->column != NULL) {
        return table_find_column(column, table, file->column);
    }
    return count_columns(column, table, is_named_as_load) == 1 ||
           count_columns(column, table, may_hold_loads) == 1;
}

bool data_file_load_column(size_t *column, const Table *table, const DataFile *file)
{
    Diagnostics *diagnostics = file->field.diagnostics;
    if (data_file_find_load_column(column, table, file)) {
        return data_file_check_scale(table, *column, diagnostics);
    }
    if (file->column != NULL) {
        field_error(field_child(file->field, "column"),
                    "is not one column of '%s'; choose among %s", table->at.file,
                    table_list_columns(table));
    } else {
        diagnostics_error(diagnostics, table->at,
                          "it is not clear which column holds the load, among %s; set %s.column to "
                          "its header or its number",
                          table_list_columns(table), table->key);
    }
    return false;
}

bool data_file_check_rows(const Table *table, Diagnostics *diagnostics)
{
    if (table->row_count == 0) {
        diagnostics_error(diagnostics, table->at, "the table has no loads; add them");
    }
    return table->row_count > 0;
}

bool data_file_check_scale(const Table *table, size_t column, Diagnostics *diagnostics)
{
    const Heading heading = heading_of_column(table, column);
    if (heading.unit.scale == 1 && !vocabulary_hints_at_scale(heading.name)) {
        return true;
    }
    diagnostics_error(diagnostics, table->columns[column].at,
                      "this header scales its numbers; give them in the unit of the campaign's own "
                      "values, without a scale");
    return false;
}

bool data_file_check_size(double value, Location at, Diagnostics *diagnostics)
{
    if (fabs(value) < LARGEST_VALUE) {
        return true;
    }
    diagnostics_error(diagnostics, at,
                      "%g is too large, and may be a mark for a missing value; correct it", value);
    return false;
}

bool data_file_number(double *value, const Table *table, Cell cell, size_t column, const char *unit,
                      Diagnostics *diagnostics)
{
    const char *rest = "";
    if (!table_number(value, unit != NULL ? &rest : NULL, table, cell, column, diagnostics)) {
        return false;
    }
    Unit written = NO_UNIT;
    unit_parse(&written, rest);
    if (*rest != '\0' && (written.scale != 1 || !unit_is_same(rest, unit))) {
        diagnostics_error(diagnostics, cell.at, "\"%s\" is not a number of %s; correct it",
                          words_excerpt(table->arena, cell.text), unit);
        return false;
    }
    return data_file_check_size(*value, cell.at, diagnostics);
}

/* Which column of such a table holds what, and what its header leaves in doubt. */
#include <string.h>

#include "generator/input/service/data_file.h"

static const char name_words[] = "customer|customerid|customerno|client|noclient|kunde|kundennr|"
                                 "user|driver|conducteur|fahrer|vehicle|vehicule|fahrzeug|index";
static const char time_words[] = "t|ts|time|times|temps|zeit|timestamp|date|seconds|sec|secs|ms";
static const char share_words[] = "weight|weights|weighting|share|marketshare|fraction|proportion|"
                                  "poids|ponderation|partdemarche|gewichtung|anteil|marktanteil";
static const char qualifiers[] = "equivalent|equivalente|equiv|eq|aquivalente|service|signal";

static bool names_a_load(const char *name, Arena *arena)
{
    Label label;
    label_read(&label, name);
    const HeaderMeaning meaning =
        vocabulary_header(label_text(arena, &label, ~label_find(&label, qualifiers)));
    return meaning.role == ROLE_LOAD &&
           (meaning.certainty == CERTAINTY_USUAL || meaning.measure != MEASURE_COUNT);
}

/* Without these, a first row whose load is spoilt would be taken for the header. */
bool data_file_knows_header(Arena *scratch, const char *header, const void *context)
{
    const DataFile *file = context;
    const char *name = heading_parse(scratch, header).name;
    const bool is_chosen = file->column != NULL && !text_is_number(header) &&
                           (words_match(header, file->column) || words_match(name, file->column));
    return is_chosen || names_a_load(name, scratch) || words_among(name, name_words) ||
           words_among(name, time_words);
}

DataLabel data_file_label(const Table *table, size_t column)
{
    const Heading heading = heading_of_column(table, column);
    if (vocabulary_header(heading.name).role == ROLE_SPECIMEN ||
        words_among(heading.name, name_words)) {
        return DATA_NAMES;
    }
    /* A weight in kilograms is the vehicle's. */
    const char *unit = heading.unit.symbol;
    if (words_among(heading.name, share_words) && (unit == NULL || strcmp(unit, "%") == 0)) {
        return DATA_SHARES;
    }
    return words_among(heading.name, time_words) ? DATA_TIMES : DATA_OTHER;
}

static bool guess_columns(size_t *columns, Table *table, Field map, const ColumnKinds *kinds,
                          size_t first_kind)
{
    for (size_t column = 0; column < table->column_count; column++) {
        const size_t kind =
            table->columns[column].meaning == NULL ? kinds->guess(table, column) : SIZE_MAX;
        const char *name = kind < kinds->keys->count ? kinds->keys->keys[kind].name : NULL;
        if (name == NULL || kind < first_kind || field_is_given(field_child(map, name))) {
            continue;
        }
        if (columns[kind] != NO_COLUMN) {
            return FAIL(map.diagnostics, table->columns[column].at,
                        "both %s and %s may hold the %s; set %s.%s to one of them, or give "
                        "%s.range if they are series side by side",
                        table_column_name(table, columns[kind]), table_column_name(table, column),
                        name, map.name, name, table->key);
        }
        columns[kind] = column;
        table->columns[column].meaning = name;
    }
    return true;
}

bool data_file_find_columns(size_t *columns, Table *table, Field map, const ColumnKinds *kinds)
{
    size_t first_guessed = 0;
    for (size_t kind = 0; kind < kinds->keys->count; kind++) {
        const Key *key = &kinds->keys->keys[kind];
        const Field named = field_is(map, YAML_KIND_MAP) ? field_child(map, key->name) : (Field){0};
        ColumnName name = {.at = named.location};
        columns[kind] = NO_COLUMN;
        if (!field_is_given(named) || (key->word_count > 0 && field_is_word(named, *key->words))) {
            continue;
        }
        if (!field_text(&name.text, named) ||
            !table_require_column(&columns[kind], table, name, map.diagnostics)) {
            return false;
        }
        const char **meaning = &table->columns[columns[kind]].meaning;
        if (*meaning != NULL) {
            field_error(named, "names the column of the %s; give each its own", *meaning);
            return false;
        }
        *meaning = key->name;
        first_guessed = kind < kinds->alternatives ? kinds->alternatives : first_guessed;
    }
    return guess_columns(columns, table, map, kinds, first_guessed);
}

static bool is_named_as_load(const Table *table, size_t column)
{
    return names_a_load(heading_of_column(table, column).name, table->arena);
}

static bool may_hold_loads(const Table *table, size_t column)
{
    const Role role = vocabulary_header(heading_of_column(table, column).name).role;
    const char *header = table->columns[column].header;
    const bool is_lost_value =
        *header != '\0' && (vocabulary_is_absent(header) || text_is_lost_number(header));
    return column_content(table, column).numbers > 0 && !is_lost_value &&
           (role == ROLE_NONE || role == ROLE_LOAD) && data_file_label(table, column) == DATA_OTHER;
}

static size_t only_column(const Table *table, bool (*is_wanted)(const Table *table, size_t column))
{
    size_t found = NO_COLUMN;
    for (size_t column = 0; column < table->column_count; column++) {
        if (is_wanted(table, column)) {
            if (found != NO_COLUMN) {
                return NO_COLUMN;
            }
            found = column;
        }
    }
    return found;
}

size_t data_file_find_load(const Table *table, const DataFile *file)
{
    size_t column = NO_COLUMN;
    if (file->column != NULL) {
        return table_find_column(&column, table, file->column) ? column : NO_COLUMN;
    }
    column = only_column(table, is_named_as_load);
    return column != NO_COLUMN ? column : only_column(table, may_hold_loads);
}

bool data_file_load_column(size_t *column, Table *table, const DataFile *file)
{
    Diagnostics *diagnostics = file->field.diagnostics;
    *column = data_file_find_load(table, file);
    if (*column != NO_COLUMN) {
        table->columns[*column].meaning = role_names[ROLE_LOAD];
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

bool data_file_check_scale(const Table *table, size_t column, Diagnostics *diagnostics)
{
    const Heading heading = heading_of_column(table, column);
    if (heading.unit.scale == 1 && !vocabulary_hints_at_scale(heading.name)) {
        return true;
    }
    return FAIL(diagnostics, table->columns[column].at,
                "this header scales its numbers; give them in the unit of the campaign's own "
                "values, without a scale");
}

void data_file_check_words(const DataReader *reader, size_t column, Role role, const char *known)
{
    const Table *table = &reader->table;
    const TableColumn *named = &table->columns[column];
    Arena *arena = table->arena;
    const char *unit = role == ROLE_LOAD ? reader->campaign->campaign->units.load : "cycles";
    const HeaderUse use = {role, arena_format(arena, "%s|%s", qualifiers, known), unit, false};
    const char *words = header_words_strange(table, column, &use);
    const SkippedRow *scaling = role == ROLE_COUNT ? vocabulary_find_announced_scale(table) : NULL;
    words = scaling != NULL ? scaling->text : words;
    if (*words != '\0') {
        REMARKS_ADD(&reader->campaign->campaign->findings, arena, "data-header-not-understood",
                    remark_text("key", table->key),
                    remark_text("header", words_excerpt(arena, named->header)),
                    remark_text("words", words_excerpt(arena, words)),
                    remark_text("meaning", named->meaning));
    }
}

void data_file_note_unread(const DataReader *reader, const char *key)
{
    const Table *table = &reader->table;
    for (size_t column = 0; column < table->column_count; column++) {
        const TableColumn *named = &table->columns[column];
        const ColumnContent content = column_content(table, column);
        if (named->meaning == NULL && !named->is_filtered && content.numbers > 0 &&
            !content.numbers_rows && data_file_label(table, column) == DATA_OTHER &&
            vocabulary_header(heading_of_column(table, column).name).role == ROLE_NONE) {
            REMARKS_ADD(&reader->campaign->campaign->findings, table->arena, "data-column-not-read",
                        remark_text("key", table->key), remark_count("column", column + 1),
                        remark_text("setting", key));
            return;
        }
    }
}

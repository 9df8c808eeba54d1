/* target.service.loads: one equivalent load for each customer. */
#include <math.h>

#include "estimators/service/customers.h"
#include "generator/input/service/data_file.h"
#include "generator/input/service/service.h"
#include "generator/input/table/names.h"

/* A row of less is left out, as one of no weight is. */
static const double LEAST_WEIGHT = 1e-30;

enum {
    COLUMN_SHARES,
    COLUMN_COUNTS,
    COLUMN_KINDS,
};

static const Key weight_rows[COLUMN_KINDS] = {
    {"weights", "That of the share of the market that each customer stands for", .type = KEY_TEXT},
    {"counts", "Or that of the number of measured customers with each load", .type = KEY_TEXT},
};
static const KeyMap weight_keys = {KEY_ROWS(weight_rows), .more = &table_keys};

static const Key rows[] = {
    {"file", "Path of the table", .otherwise = KEY_REQUIRED},
    {"column", "Header or number of the loads", .type = KEY_TEXT},
};
const KeyMap loads_keys = {KEY_ROWS(rows), .more = &weight_keys};

static void set_customers(CampaignReader *reader, const Customer *customers, size_t count)
{
    reader->problem->target.service.customers = customers;
    reader->problem->target.service.customer_count = count;
}

static void read_list(CampaignReader *reader, Field loads)
{
    const size_t count = field_count(loads);
    if (!field_check_commas(loads)) {
        return;
    }
    Customer *customers = ARENA_NEW(loads.arena, Customer, count);
    size_t read = 0;
    for (size_t i = 0; i < count; i++) {
        const Field load = field_at(loads, i);
        customers[i].name = arena_format(loads.arena, "%zu", i + 1);
        read += field_require(load, "give the customer's load") &&
                field_number(&customers[i].stated_load, load, reader_load_rule(reader));
    }
    set_customers(reader, customers, read == count ? count : 0);
}

/* A range would be taken for an amplitude. */
static bool check_measure(const Table *table, size_t column, const CampaignReader *reader)
{
    const LoadMeasure measure = vocabulary_header(heading_all_words(table, column)).measure;
    if (measure == MEASURE_COUNT || measure == reader->problem->measure) {
        return true;
    }
    return FAIL(reader->root.diagnostics, table->columns[column].at,
                "%s gives the %s, but units.measure is %s; give the table and the "
                "campaign's loads in one measure",
                table_column_name(table, column), measure_names[measure],
                measure_names[reader->problem->measure]);
}

typedef struct {
    Weighting weighting;
    size_t column;
} Weights;

static size_t guess_weights(const Table *table, size_t column)
{
    if (vocabulary_header(heading_of_column(table, column).name).role == ROLE_COUNT) {
        return COLUMN_COUNTS;
    }
    return data_file_label(table, column) == DATA_SHARES ? COLUMN_SHARES : COLUMN_KINDS;
}

static bool find_weights(Weights *weights, Table *table, Field loads)
{
    static const ColumnKinds kinds = {&weight_keys, guess_weights, COLUMN_KINDS};
    size_t columns[COLUMN_KINDS];
    if (!data_file_find_columns(columns, table, loads, &kinds)) {
        return false;
    }
    const size_t shares = columns[COLUMN_SHARES];
    const size_t counts = columns[COLUMN_COUNTS];
    if (shares != NO_COLUMN && counts != NO_COLUMN) {
        return FAIL(loads.diagnostics, table->at,
                    "both %s and %s may weight the customers; set either %s.weights or "
                    "%s.counts to one of them",
                    table_column_name(table, shares), table_column_name(table, counts), table->key,
                    table->key);
    }
    *weights = (Weights){shares != NO_COLUMN ? WEIGHTING_SHARES : WEIGHTING_EQUAL, shares};
    if (counts != NO_COLUMN) {
        *weights = (Weights){WEIGHTING_COUNTS, counts};
    }
    return true;
}

static bool read_weight(double *weight, const Table *table, size_t row, Weights weights,
                        Diagnostics *diagnostics)
{
    *weight = 1;
    if (weights.weighting == WEIGHTING_EQUAL) {
        return true;
    }
    const bool is_count = weights.weighting == WEIGHTING_COUNTS;
    const Cell cell = table_cell(table, row, weights.column);
    if (!data_file_number(weight, table, cell, weights.column, is_count ? NULL : "%",
                          diagnostics)) {
        return false;
    }
    if (*weight < 0 || (is_count && *weight != floor(*weight))) {
        return FAIL(diagnostics, cell.at,
                    "%g is not a %s; correct it, or set %s.weights to a column of shares", *weight,
                    is_count ? "number of customers" : "share", table->key);
    }
    return true;
}

/* The column that is headed as names, else a first column of words; else NO_COLUMN. */
static size_t find_names(Table *table)
{
    const char *first = table_cell(table, 0, 0).text;
    size_t names = *first != '\0' && !text_is_number(first) ? 0 : NO_COLUMN;
    for (size_t column = table->column_count; column-- > 0;) {
        const bool is_unread = table->columns[column].meaning == NULL;
        names = is_unread && data_file_label(table, column) == DATA_NAMES ? column : names;
    }
    if (names == NO_COLUMN || table->columns[names].meaning != NULL) {
        return NO_COLUMN;
    }
    table->columns[names].meaning = "customer";
    table->columns[names].holds_names = true;
    table_find_decimal(table);
    return names;
}

static bool read_load(double *load, const Table *table, size_t row, size_t column, const char *unit,
                      Diagnostics *diagnostics)
{
    const Cell cell = table_cell(table, row, column);
    if (!data_file_number(load, table, cell, column, unit, diagnostics)) {
        return false;
    }
    if (*load <= 0) {
        diagnostics_error(diagnostics, cell.at,
                          "a customer's equivalent load must be above zero; correct it, or name "
                          "the file under 'histories' if it is a signal");
    }
    return *load > 0;
}

static bool read_rows(CampaignReader *reader, Table *table, size_t column, Weights weights)
{
    const size_t names = find_names(table);
    const char *stated_unit = reader->campaign->units.load;
    const char *header_unit = heading_of_column(table, column).unit.symbol;
    reader_note_load_unit(reader, header_unit, table->columns[column].at);

    Customer *customers = ARENA_NEW(table->arena, Customer, table->row_count);
    Diagnostics *diagnostics = reader->root.diagnostics;
    if (names != NO_COLUMN && table_unify_names(table, names) > 0) {
        return FAIL(
            diagnostics, table->columns[names].at,
            "%s has names that differ only in case or Unicode form, so a customer may count twice; "
            "leave the repeats out of %s.range, or if each row is a customer, list the column "
            "under %s.ignore",
            table_column_name(table, names), table->key, table->key);
    }
    size_t count = 0;
    bool are_read = true;
    for (size_t row = 0; row < table->row_count; row++) {
        Customer *customer = &customers[count];
        const char *name = names == NO_COLUMN ? "" : table_cell(table, row, names).text;
        customer->name = *name != '\0' ? name : arena_format(table->arena, "%zu", row + 1);
        are_read = read_load(&customer->stated_load, table, row, column,
                             stated_unit != NULL ? stated_unit : header_unit, diagnostics) &&
                   read_weight(&customer->weight, table, row, weights, diagnostics) && are_read;
        count += customer->weight > LEAST_WEIGHT;
    }
    if (weights.weighting == WEIGHTING_SHARES) {
        customers_scale_shares(customers, count);
    }
    reader->problem->target.service.weighting = weights.weighting;
    set_customers(reader, customers, are_read ? count : 0);
    return are_read;
}

static bool read_table(DataReader *reader)
{
    Table *table = &reader->table;
    size_t column = 0;
    Weights weights;
    if (!data_file_load_column(&column, table, reader->file) ||
        !check_measure(table, column, reader->campaign) ||
        !find_weights(&weights, table, reader->file->field) ||
        !read_rows(reader->campaign, table, column, weights)) {
        return false;
    }
    data_file_check_words(reader, column, ROLE_LOAD, "feq|seq|customer|client");
    if (weights.weighting == WEIGHTING_EQUAL) {
        data_file_note_unread(reader, "weights");
    }
    return true;
}

void service_read_loads(CampaignReader *reader, Field loads)
{
    DataFile file;
    if (field_is(loads, YAML_KIND_LIST)) {
        read_list(reader, loads);
    } else if (data_file_describe(&file, loads, &loads_keys)) {
        data_file_read(&(DataReader){"customers", read_table, &file, .campaign = reader});
    }
}

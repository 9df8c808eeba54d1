/* target.service.loads: one equivalent load for each customer. */
#include <string.h>

#include "estimators/service/customers.h"
#include "generator/input/results/vocabulary.h"
#include "generator/input/service/data_file.h"
#include "generator/input/service/service.h"
#include "generator/input/table/grid.h"

static const Key rows[] = {
    {"file", "Path of the table", .otherwise = KEY_REQUIRED},
    {"column", "Header or number of the loads", .type = KEY_TEXT},
};
const KeyMap loads_keys = {KEY_ROWS(rows), .more = &table_keys};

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

/* A column of counts would be passed over in silence, and a range be taken for an amplitude. */
static bool check_headers(const Table *table, size_t load_column, const CampaignReader *reader)
{
    Diagnostics *diagnostics = reader->root.diagnostics;
    for (size_t column = 0; column < table->column_count; column++) {
        const HeaderMeaning meaning = vocabulary_header(heading_of_column(table, column).name);
        const Location at = table->columns[column].at;
        if (column != load_column && meaning.role == ROLE_COUNT) {
            diagnostics_error(diagnostics, at,
                              "customers cannot be counted or weighted; give each a row of its "
                              "own, and remove this column");
            return false;
        }
        if (column == load_column && meaning.measure != MEASURE_COUNT &&
            meaning.measure != reader->problem->measure) {
            diagnostics_error(diagnostics, at,
                              "%s gives the %s, but units.measure is %s; give the table and the "
                              "campaign's loads in one measure",
                              table_column_name(table, column), measure_names[meaning.measure],
                              measure_names[reader->problem->measure]);
            return false;
        }
    }
    return true;
}

/* The column that is headed as names, else a first column of words; else `load_column`. */
static size_t find_names(Table *table, size_t load_column)
{
    const char *first = table_cell(table, 0, 0).text;
    size_t names = *first != '\0' && !text_is_number(first) ? 0 : load_column;
    for (size_t column = table->column_count; column-- > 0;) {
        names = column != load_column && data_file_holds_names(table, column) ? column : names;
    }
    if (names != load_column) {
        table->columns[names].holds_names = true;
        table_find_decimal(table, table->decimal_is_stated ? table->decimal : DECIMAL_UNKNOWN);
    }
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

static bool read_rows(CampaignReader *reader, Table *table, size_t column)
{
    const size_t names = find_names(table, column);
    const char *stated_unit = reader->campaign->units.load;
    const char *header_unit = heading_of_column(table, column).unit.symbol;
    reader_note_load_unit(reader, header_unit, table->columns[column].at);

    Customer *customers = ARENA_NEW(table->arena, Customer, table->row_count);
    size_t read = 0;
    for (size_t row = 0; row < table->row_count; row++) {
        const char *name = names == column ? "" : table_cell(table, row, names).text;
        customers[row].name = *name != '\0' ? name : arena_format(table->arena, "%zu", row + 1);
        read +=
            read_load(&customers[row].stated_load, table, row, column,
                      stated_unit != NULL ? stated_unit : header_unit, reader->root.diagnostics);
    }
    set_customers(reader, customers, read == table->row_count ? read : 0);
    return read == table->row_count;
}

void service_read_loads(CampaignReader *reader, Field loads)
{
    if (field_is(loads, YAML_KIND_LIST)) {
        read_list(reader, loads);
        return;
    }
    DataFile file;
    Table table;
    SourceFile source;
    size_t column = 0;
    if (data_file_describe(&file, loads, &loads_keys) &&
        data_file_read(&table, &source, &file, reader) &&
        data_file_load_column(&column, &table, &file) && check_headers(&table, column, reader) &&
        read_rows(reader, &table, column)) {
        data_file_note_skipped(&table, reader);
        sources_enclose(reader->campaign->sources, &source, "customers");
    }
}

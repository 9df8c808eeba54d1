#include "generator/input/keys/layout.h"

#include "generator/input/keys/reader.h"
#include "generator/input/text/words.h"

enum {
    MOST_RANGES = 20,
    MOST_FILTERS = 20,
    LAST_LINE = 100000000,
};

static const char *const decimal_words[] = {"point", "comma", ".", ","};
static const char *const counting_words[] = {"per-step", "cumulative"};

static const Key table_rows[] = {
    {"sheet", "The sheet's name, or its number from 1", .type = KEY_TEXT},
    {"range", "The cells to read, as `A4:F20`; or several blocks with the same columns",
     .forms = FORM_ONE | FORM_LIST},
    {"first_row", "The first row of data, below a header of several rows", .type = KEY_COUNT,
     .rule = &positive_number},
    {"where", "The rows to read, by a column's value or values, as `{Series: B}`",
     .forms = FORM_NAMED | FORM_LIST},
    {"ignore", "Columns to leave unread", .forms = FORM_ONE | FORM_LIST},
    {"decimal", "The decimal mark", .type = KEY_WORD, KEY_WORDS(decimal_words)},
    {"encoding", "Such as utf-8, utf-16 or windows-1252", .type = KEY_TEXT},
};
const KeyMap table_keys = {KEY_ROWS(table_rows)};

static const Key results_rows[] = {
    {"file", "Path of the table", .type = KEY_TEXT},
    {"rows", "The rows themselves, in place of a file", .forms = FORM_ROWS},
    {"columns", "For each of our names, their header or the column's number, as `{load: 2}`",
     .forms = FORM_NAMED},
    {"failure", "Words or codes that mean a failure", .forms = FORM_ONE | FORM_LIST},
    {"runout", "Words or codes that mean a run-out", .forms = FORM_ONE | FORM_LIST},
    {"failed_before", "Words or codes that mean a failure at some time before the row's cycles",
     .forms = FORM_ONE | FORM_LIST},
    {"cycles", "Whether cycles are those of each step, or a running counter", .type = KEY_WORD,
     KEY_WORDS(counting_words)},
    {"cycles_scale", "What the cycles are multiplied by", .type = KEY_NUMBER,
     .rule = &positive_life},
};
const KeyMap results_keys = {"results", KEY_ROWS(results_rows), .more = &table_keys};

static bool overlap(CellRange first, CellRange second)
{
    return first.first_line <= second.last_line && second.first_line <= first.last_line &&
           first.first_column <= second.last_column && second.first_column <= first.last_column;
}

static void read_ranges(Selection *selection, Field field)
{
    const Texts texts = reader_texts(field, false);
    if (texts.count > MOST_RANGES) {
        field_error(field, "has more than %d blocks, which is the limit; join some", MOST_RANGES);
        return;
    }
    CellRange *ranges = ARENA_NEW(field.arena, CellRange, texts.count);
    for (size_t i = 0; i < texts.count; i++) {
        if (!cell_range_parse(&ranges[i], texts.items[i])) {
            field_error(field,
                        "cannot be '%s'; give the first and the last cell as A4:F20, or as A4:F to "
                        "read on to the end, and name any sheet under 'sheet'",
                        words_excerpt(field.arena, texts.items[i]));
            return;
        }
        for (size_t j = 0; j < i; j++) {
            if (overlap(ranges[i], ranges[j])) {
                field_error(field, "would read the cells that %s and %s share twice; part them",
                            texts.items[j], texts.items[i]);
                return;
            }
        }
    }
    selection->ranges = ranges;
    selection->range_count = texts.count;
}

static void read_filters(Selection *selection, Field where)
{
    if (!field_is_given(where)) {
        return;
    }
    if (!field_is(where, YAML_KIND_MAP) || field_count(where) > MOST_FILTERS) {
        field_error(where, "must map at most %d headers to values; write it as {Series: B}",
                    MOST_FILTERS);
        return;
    }
    RowFilter *filters = ARENA_NEW(where.arena, RowFilter, field_count(where));
    for (size_t i = 0; i < field_count(where); i++) {
        const Field values = field_at(where, i);
        filters[i].column = (ColumnName){field_key_at(where, i), values.key_location};
        filters[i].values = reader_texts(values, true);
        if (field_count(values) == 0) {
            field_error(values, "has no value; give that of the rows to read, or \"\" for none");
        }
    }
    selection->filters = filters;
    selection->filter_count = field_count(where);
}

static void read_selection(Selection *selection, Field map)
{
    read_ranges(selection, field_child(map, "range"));
    field_whole_number(&selection->first_row, field_child(map, "first_row"), 1, LAST_LINE);
    read_filters(selection, field_child(map, "where"));

    const Field ignore = field_child(map, "ignore");
    const Texts headers = reader_texts(ignore, false);
    selection->ignored_count = headers.count;
    ColumnName *ignored = ARENA_NEW(map.arena, ColumnName, selection->ignored_count);
    for (size_t i = 0; i < selection->ignored_count; i++) {
        ignored[i] = (ColumnName){headers.items[i], ignore.location};
    }
    selection->ignored = ignored;
}

void layout_read_options(TableOptions *options, Field map)
{
    options->key = map.name;
    field_text(&options->sheet, field_child(map, "sheet"));
    read_selection(&options->selection, map);

    const char *text = NULL;
    const Field decimal = field_child(map, "decimal");
    if (field_text(&text, decimal)) {
        options->decimal = decimal_mark_named(text);
        if (options->decimal == DECIMAL_UNKNOWN) {
            field_error(decimal, "cannot be '%s'; use point or comma",
                        words_excerpt(map.arena, text));
        }
    }
    const Field encoding = field_child(map, "encoding");
    if (field_text(&text, encoding)) {
        options->encoding = encoding_named(text);
        if (options->encoding == ENCODING_UNKNOWN) {
            field_error(encoding, "cannot be '%s'; use one such as utf-8, utf-16 or windows-1252",
                        words_excerpt(map.arena, text));
        }
    }
}

static void read_columns(ResultsLayout *layout, Field columns)
{
    if (!field_is_given(columns)) {
        return;
    }
    if (!field_is(columns, YAML_KIND_MAP) || field_count(columns) > MAX_TABLE_COLUMNS) {
        field_error(columns,
                    "must map our names to the file's headers; write it as {load: Effort}");
        return;
    }
    ColumnMapping *mappings = ARENA_NEW(columns.arena, ColumnMapping, field_count(columns));
    for (size_t i = 0; i < field_count(columns); i++) {
        const Field header = field_at(columns, i);
        ColumnMapping *mapping = &mappings[layout->column_count];
        *mapping = (ColumnMapping){.name = field_key_at(columns, i), .at = header.key_location};
        field_require(header, "give its header in the file, in quotes if that holds a comma");
        layout->column_count += field_text(&mapping->header, header);
    }
    layout->columns = mappings;
}

static void read_counting(ResultsLayout *layout, Field cycles)
{
    static const CycleCounting countings[] = {COUNTING_PER_STEP, COUNTING_CUMULATIVE};
    size_t chosen = 0;
    if (field_choice(&chosen, cycles, counting_words, COUNT_OF(counting_words))) {
        layout->counting = countings[chosen];
    }
}

void layout_read_results(ResultsLayout *layout, Field map)
{
    layout_read_options(&layout->table, map);
    read_columns(layout, field_child(map, "columns"));
    layout->failure_words = reader_texts(field_child(map, "failure"), true);
    layout->runout_words = reader_texts(field_child(map, "runout"), true);
    layout->failed_before_words = reader_texts(field_child(map, "failed_before"), true);
    read_counting(layout, field_child(map, "cycles"));
    field_number(&layout->cycles_scale, field_child(map, "cycles_scale"), positive_life);
}

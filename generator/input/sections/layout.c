#include "generator/input/sections/layout.h"

#include "generator/input/sections/sections.h"
#include "generator/input/text/words.h"

static const char *const decimal_words[] = {"point", "comma", ".", ","};
static const char *const counting_words[] = {"per-step", "cumulative"};

static const Key table_rows[] = {
    {"sheet", "The sheet's name, or its number from 1", .type = KEY_TEXT},
    {"decimal", "The decimal mark", .type = KEY_WORD, KEY_WORDS(decimal_words)},
    {"encoding", "Such as utf-8, utf-16 or windows-1252", .type = KEY_TEXT},
};
const KeyMap table_keys = {KEY_ROWS(table_rows)};

static const Key results_rows[] = {
    {"file", "Path of the table", .type = KEY_TEXT},
    {"rows", "The rows themselves, in place of a file", .forms = FORM_ROWS},
    {"columns", "For each of our names, their header or the column's number from 1",
     .forms = FORM_NAMED},
    {"failure", "Words or codes that mean a failure", .forms = FORM_ONE | FORM_LIST},
    {"runout", "Words or codes that mean a run-out", .forms = FORM_ONE | FORM_LIST},
    {"cycles", "Whether cycles are those of each step, or a running counter", .type = KEY_WORD,
     KEY_WORDS(counting_words)},
    {"cycles_scale", "What the cycles are multiplied by", .type = KEY_NUMBER,
     .rule = &positive_life},
};
const KeyMap results_keys = {"results", KEY_ROWS(results_rows), .more = &table_keys};

void layout_read_options(TableOptions *options, Field map)
{
    options->key = map.name;
    field_text(&options->sheet, field_child(map, "sheet"));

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
    TableOptions options = {0};
    layout_read_options(&options, map);
    layout->sheet = options.sheet;
    layout->decimal = options.decimal;
    layout->encoding = options.encoding;

    read_columns(layout, field_child(map, "columns"));
    layout->failure_words = reader_texts(&layout->failure_word_count, field_child(map, "failure"));
    layout->runout_words = reader_texts(&layout->runout_word_count, field_child(map, "runout"));
    read_counting(layout, field_child(map, "cycles"));
    field_number(&layout->cycles_scale, field_child(map, "cycles_scale"), positive_life);
}

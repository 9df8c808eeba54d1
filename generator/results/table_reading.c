#include "generator/results/table_reading.h"

#include <string.h>

#include "generator/input/results/reading.h"
#include "generator/input/text/words.h"

static const char *const decimal_names[] = {
    [DECIMAL_UNKNOWN] = NULL,
    [DECIMAL_POINT] = "point",
    [DECIMAL_COMMA] = "comma",
};

static const char *const state_names[STATE_COUNT] = {
    [STATE_FAILURE] = "failure",
    [STATE_RUNOUT] = "runout",
    [STATE_EXCLUDED] = "excluded",
    [STATE_RUNNING] = "running",
};

static const char *const source_names[OUTCOME_SOURCE_COUNT] = {
    [OUTCOMES_FROM_COLUMN] = "column",
    [OUTCOMES_FROM_RUNOUT] = "runout-limit",
    [OUTCOMES_FROM_SIGNS] = "signs",
    [OUTCOMES_ALL_FAILURES] = "all-failures",
};

static const char *const counting_names[] = {
    [COUNTING_UNSTATED] = NULL,
    [COUNTING_PER_STEP] = "per-step",
    [COUNTING_CUMULATIVE] = "cumulative",
};

static const char *const counting_reason_names[COUNTING_REASON_COUNT] = {
    [COUNTED_IN_ONE_STEP] = "one-step",   [COUNTED_AS_STATED] = "stated",
    [COUNTED_BY_HEADER] = "header",       [COUNTED_BY_PROTOCOL] = "step-lengths",
    [COUNTED_NOT_RISING] = "not-rising",  [COUNTED_ALONG_PROFILE] = "profile",
    [COUNTED_FROM_START] = "first-level",
};

static const char *const skip_reason_names[SKIP_REASON_COUNT] = {
    [SKIPPED_TITLE] = "title",
    [SKIPPED_UNITS] = "units",
    [SKIPPED_COMMENT] = "comment",
    [SKIPPED_COMMENTED_OUT] = "commented-out",
    [SKIPPED_REPEATED_HEADER] = "repeated-header",
    [SKIPPED_FOOTER] = "footer",
    [SKIPPED_NOT_TESTED] = "no-result",
    [SKIPPED_OUTSIDE] = "outside",
    [SKIPPED_FILTERED] = "filtered",
};

static const char *separator_name(char separator)
{
    static const char separators[] = ",;\t| ";
    static const char *const names[] = {"comma", "semicolon", "tab", "bar", "spaces", NULL};
    const char *known = strchr(separators, separator);
    return known != NULL ? names[known - separators] : "other";
}

static json_t *columns_json(const ResultsReading *reading)
{
    const Table *table = &reading->table;
    json_t *columns = json_array();
    for (size_t i = 0; i < table->column_count; i++) {
        const TableColumn *column = &table->columns[i];
        const char *header = words_excerpt(table->arena, column->header);
        if (*header != '\0' || column->meaning != NULL) {
            json_array_append_new(columns, json_pack("{s:I, s:s, s:s?, s:s?}", "number",
                                                     (json_int_t)i + 1, "header", header, "meaning",
                                                     column->meaning, "unit", reading->units[i]));
        }
    }
    return columns;
}

static json_t *outcomes_json(const ResultsReading *reading)
{
    json_t *words = json_array();
    for (size_t i = 0; i < reading->word_count; i++) {
        const OutcomeWord *word = &reading->words[i];
        if (state_names[word->state] != NULL) {
            const char *meaning =
                word->timing == TIMING_BEFORE ? "failed-before" : state_names[word->state];
            json_array_append_new(words, json_pack("{s:s, s:s, s:I}", "word", word->word, "meaning",
                                                   meaning, "rows", (json_int_t)word->rows));
        }
    }
    return json_pack("{s:s, s:o}", "source", source_names[reading->outcome_source], "words", words);
}

static json_t *cycles_json(const ResultsReading *reading)
{
    return json_pack("{s:f, s:s?, s:s}", "scale", reading->cycles_scale, "counting",
                     counting_names[reading->counting], "reason",
                     counting_reason_names[reading->counting_reason]);
}

json_t *table_skipped_json(const Table *table)
{
    json_t *rows = json_array();
    for (size_t i = 0; i < table->skipped_count && i < SHOWN_SKIPPED_ROWS; i++) {
        const SkippedRow *row = &table->skipped[i];
        json_array_append_new(rows, json_pack("{s:I, s:s, s:s}", "line", (json_int_t)row->line,
                                              "reason", skip_reason_names[row->reason], "text",
                                              words_excerpt(table->arena, row->text)));
    }
    return json_pack("{s:I, s:o}", "count", (json_int_t)table->skipped_count, "first", rows);
}

json_t *table_dialect_json(const Table *table)
{
    return json_pack("{s:s, s:s?, s:s?, s:s?, s:s?}", "format", table->format_name, "encoding",
                     table->encoding, "separator", separator_name(table->separator), "decimal",
                     decimal_names[table->decimal], "sheet", table->sheet);
}

json_t *table_reading_json(const Results *results)
{
    const ResultsReading *reading = results->reading;
    if (reading == NULL) {
        return json_null();
    }
    const Table *table = &reading->table;
    json_t *json = table_dialect_json(table);
    json_object_set_new(json, "rows", json_integer((json_int_t)reading->row_count));
    json_object_set_new(json, "encoding_is_guessed", json_boolean(table->encoding_is_guessed));
    json_object_set_new(json, "columns", columns_json(reading));
    json_object_set_new(json, "outcomes", outcomes_json(reading));
    json_object_set_new(json, "cycles", cycles_json(reading));
    json_object_set_new(json, "skipped", table_skipped_json(table));
    return json;
}

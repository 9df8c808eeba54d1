/* A life test's inspections, as statistics programs lay them out: lower, upper, frequency. */
#include "generator/input/results/reader.h"

typedef struct {
    size_t column; /* NO_COLUMN unless exactly one is named for this end */
    bool is_plain;
} EndColumn;

static EndColumn find_end(const ResultsReader *reader, Role role)
{
    EndColumn end = {NO_COLUMN, false};
    size_t found = 0;
    for (size_t column = 0; column < reader->table->column_count; column++) {
        const Heading *heading = &reader->headings[column];
        const IntervalEnd named = vocabulary_interval_end(reader->arena, heading->name);
        const ColumnContent content = column_content(reader->table, column);
        const bool may_be_life =
            (heading->unit.kind == UNIT_OF_LIFE || heading->unit.kind == UNIT_OF_NOTHING) &&
            (content.numbers > 0 || content.filled == 0);
        if (named.role == role && may_be_life && reader_is_unread(reader, column)) {
            end = (EndColumn){found++ == 0 ? column : NO_COLUMN, named.is_plain};
        }
    }
    return end;
}

static bool has_open_end(const ResultsReader *reader, EndColumn lower, EndColumn upper)
{
    const Table *table = reader->table;
    for (size_t row = 0; row < table->row_count; row++) {
        const char *end = table_cell(table, row, upper.column).text;
        if (text_is_number(table_cell(table, row, lower.column).text) &&
            (vocabulary_is_open_end(end) ||
             (vocabulary_is_absent(end) && !reader_has(reader, ROLE_OUTCOME)))) {
            return true;
        }
    }
    return false;
}

static bool has_other_lives(const ResultsReader *reader, EndColumn lower, EndColumn upper)
{
    for (size_t column = 0; column < reader->table->column_count; column++) {
        if (reader->meanings[column].role == ROLE_CYCLES && column != lower.column &&
            column != upper.column) {
            return true;
        }
    }
    return false;
}

void intervals_find_columns(ResultsReader *reader)
{
    if (!reader->is_life || reader_has(reader, ROLE_CYCLES) ||
        reader_has(reader, ROLE_CYCLES_FROM)) {
        return;
    }
    const EndColumn lower = find_end(reader, ROLE_CYCLES_FROM);
    const EndColumn upper = find_end(reader, ROLE_CYCLES);
    if (lower.column == NO_COLUMN || upper.column == NO_COLUMN ||
        has_other_lives(reader, lower, upper)) {
        return;
    }
    /* "Start" and "End" may be a counter's readings, unless some row has an open end. */
    const bool are_plain = lower.is_plain && upper.is_plain;
    if (!are_plain && !has_open_end(reader, lower, upper)) {
        return;
    }
    reader_assign(reader, lower.column, ROLE_CYCLES_FROM);
    reader_assign(reader, upper.column, ROLE_CYCLES);
    for (size_t column = 0; column < reader->table->column_count; column++) {
        if (reader->meanings[column].is_frequency && reader->headings[column].unit.symbol == NULL) {
            reader->meanings[column].role = ROLE_COUNT;
            reader->meanings[column].certainty = CERTAINTY_WEAK;
        }
    }
}

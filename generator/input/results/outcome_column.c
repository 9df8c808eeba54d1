/* Which column holds the outcomes. Its words count for more than its header. */
#include <string.h>

#include "generator/input/results/reader.h"
#include "generator/input/text/words.h"

typedef enum {
    CLAIM_NONE,
    CLAIM_AMONG_NOTES,
    CLAIM_BY_BITS, /* 0 and 1, which will have to be explained */
    CLAIM_BY_LETTERS,
    CLAIM_BY_HEADER,
    CLAIM_BY_WORDS,
    CLAIM_BY_BOTH,
} Claim;

/* Numbers of cells, among the column's first that are filled. */
typedef struct {
    size_t filled;
    size_t words;   /* known outcomes */
    size_t letters; /* known too, but of one letter */
    size_t answers; /* yes, no, or any one sign */
    size_t sides;   /* Left and Right, which may also be those of a vehicle */
    size_t intervals;
    size_t zeros;
    size_t ones;
} Census;

static Census census_of(const ResultsReader *reader, size_t column)
{
    const Table *table = reader->table;
    Census census = {0};
    for (size_t row = 0; row < table->row_count && census.filled < SEARCHED_ROWS; row++) {
        const char *text = table_cell(table, row, column).text;
        if (text_is_blank(text)) {
            continue;
        }
        const bool is_known = vocabulary_outcome(text) != STATE_UNKNOWN ||
                              outcomes_stated(&reader->request->layout, text) != STATE_UNKNOWN;
        census.sides += vocabulary_censoring(text) != STATE_UNKNOWN;
        census.intervals += vocabulary_timing(text) == TIMING_BETWEEN;
        const bool is_one_sign = text[1] == '\0';
        census.filled++;
        census.words += is_known && !is_one_sign;
        census.letters += is_known && is_one_sign;
        census.answers += is_one_sign || vocabulary_is_yes(text) || vocabulary_is_no(text);
        census.zeros += strcmp(text, "0") == 0 || vocabulary_is_no(text);
        census.ones += strcmp(text, "1") == 0 || vocabulary_is_yes(text);
    }
    if (census.words + census.intervals > 0 || reader->meanings[column].role == ROLE_OUTCOME) {
        census.words += census.sides;
    }
    return census;
}

static Claim claim_of(const ResultsReader *reader, size_t column)
{
    const Role role = reader->meanings[column].role;
    const Census census = census_of(reader, column);
    const size_t known = census.words + census.letters;
    const bool is_mostly_known = known > 0 && 2 * known >= census.filled;
    const bool is_free = role == ROLE_NONE || role == ROLE_NOTE || role == ROLE_MODE;

    if (role == ROLE_OUTCOME) {
        const bool has_answers = census.filled > 0 && census.answers == census.filled;
        return is_mostly_known || has_answers ? CLAIM_BY_BOTH : CLAIM_BY_HEADER;
    }
    if (role == ROLE_CYCLES || role == ROLE_EXCLUDED) {
        return CLAIM_NONE;
    }
    if (role == ROLE_NOTE && known < census.filled) {
        return census.words > 0 ? CLAIM_AMONG_NOTES : CLAIM_NONE;
    }
    if (is_mostly_known && census.words > 0 && (is_free || census.words == census.filled)) {
        return CLAIM_BY_WORDS;
    }
    if (is_mostly_known && is_free) {
        return CLAIM_BY_LETTERS;
    }
    const bool has_bits =
        census.zeros > 0 && census.ones > 0 && census.zeros + census.ones == census.filled;
    return has_bits && is_free ? CLAIM_BY_BITS : CLAIM_NONE;
}

/* "Failure" and "Run-out" may be two columns of ticks, each the other's opposite. */
static bool contradict(const ResultsReader *reader, size_t first, size_t second)
{
    const State first_asks = vocabulary_asked_outcome(reader->headings[first].name);
    const State second_asks = vocabulary_asked_outcome(reader->headings[second].name);
    const bool are_opposite =
        first_asks != second_asks && first_asks != STATE_UNKNOWN && second_asks != STATE_UNKNOWN;
    for (size_t row = 0; row < reader->table->row_count; row++) {
        const char *one = table_cell(reader->table, row, first).text;
        const char *other = table_cell(reader->table, row, second).text;
        const State state = vocabulary_outcome(one);
        const bool are_alike = words_match(one, other) ||
                               (state != STATE_UNKNOWN && state == vocabulary_outcome(other));
        const bool has_result = !text_is_blank(one) || !text_is_blank(other);
        if (has_result && are_alike == are_opposite) {
            return claim_of(reader, first) > CLAIM_AMONG_NOTES;
        }
    }
    return false;
}

void outcomes_find_column(ResultsReader *reader)
{
    const Table *table = reader->table;
    size_t *claims = ARENA_NEW(reader->scratch, size_t, table->column_count);
    for (size_t column = 0; column < table->column_count; column++) {
        claims[column] = reader_is_unread(reader, column) ? claim_of(reader, column) : CLAIM_NONE;
        const bool has_our_name = strcmp(table->columns[column].header, "outcome") == 0;
        if (has_our_name && reader_is_unread(reader, column) &&
            (claims[column] == CLAIM_BY_BOTH || table->format == TABLE_INLINE)) {
            reader_assign(reader, column, ROLE_OUTCOME);
            return;
        }
    }
    columns_choose(reader, ROLE_OUTCOME, claims, contradict);
    const size_t chosen = reader->column_of[ROLE_OUTCOME];
    reader->outcomes_are_remarks = chosen != NO_COLUMN && claims[chosen] == CLAIM_AMONG_NOTES;
}

/* What each word of the outcome column means. */
#include <string.h>

#include <glib.h>

#include "generator/input/results/reader.h"
#include "generator/input/text/words.h"

enum {
    MOST_SPELLINGS = 100,
};

/* Codes are compared as numbers: 1.0 is 1, and -1 is not. */
static bool is_same_word(const char *first, const char *second)
{
    double one = 0;
    double other = 0;
    const bool is_number = number_parse(&one, first, DECIMAL_UNKNOWN) != NUMBER_INVALID;
    if (is_number != (number_parse(&other, second, DECIMAL_UNKNOWN) != NUMBER_INVALID)) {
        return false;
    }
    return is_number ? one == other : words_match(first, second);
}

static bool is_listed(const char *word, Texts list)
{
    for (size_t i = 0; i < list.count; i++) {
        if (is_same_word(word, list.items[i])) {
            return true;
        }
    }
    return false;
}

static State stated_plainly(const ResultsLayout *layout, const char *word)
{
    if (is_listed(word, layout->failure_words)) {
        return STATE_FAILURE;
    }
    return is_listed(word, layout->runout_words) ? STATE_RUNOUT : STATE_UNKNOWN;
}

State outcomes_stated(const ResultsLayout *layout, const char *word)
{
    return is_listed(word, layout->failed_before_words) ? STATE_FAILURE
                                                        : stated_plainly(layout, word);
}

Timing outcomes_timing(const ResultsLayout *layout, const char *word)
{
    if (is_listed(word, layout->failed_before_words)) {
        return TIMING_BEFORE;
    }
    return stated_plainly(layout, word) == STATE_UNKNOWN ? vocabulary_timing(word) : TIMING_AT;
}

static State opposite(State state)
{
    if (state == STATE_FAILURE || state == STATE_RUNOUT) {
        return state == STATE_FAILURE ? STATE_RUNOUT : STATE_FAILURE;
    }
    return STATE_UNKNOWN;
}

/* What a column's header and its other words say about the meaning of one word. */
typedef struct {
    const ResultsLayout *layout;
    State yes;
    State one;
    bool has_no;         /* beside N, an O is "oui" */
    bool has_yes;        /* beside T, an F is "false" */
    bool has_cross;      /* X */
    bool has_failure;    /* in a word or letter that has no other meaning */
    bool has_unbroken;   /* beside NR, an R is "rompue" */
    bool has_only_ticks; /* X, 1 or yes, and nothing else */
    bool is_censoring;   /* Left and Right are no sides of the part, as they are beside "run-out" */
    bool is_overruled;   /* the campaign gives a usual word its opposite meaning */
} Context;

/* What "1 = failed" or "0=no" in a header makes of a code. */
static State legend_state(Arena *arena, const char *header, char code, State yes)
{
    for (const char *found = strchr(header, code); found != NULL; found = strchr(found + 1, code)) {
        const char *sign = found + 1 + strspn(found + 1, " ");
        if (*sign == '=') {
            const char *word = arena_copy(arena, sign + 1, strcspn(sign + 1, ",;/)]01"));
            if (vocabulary_is_yes(word) || vocabulary_is_no(word)) {
                return vocabulary_is_yes(word) ? yes : opposite(yes);
            }
            return vocabulary_outcome(word);
        }
    }
    return STATE_UNKNOWN;
}

static bool is_about_censoring(const char *name)
{
    return strstr(name, "cens") != NULL || strstr(name, "zens") != NULL;
}

static State state_of_one(const ResultsReader *reader, State yes)
{
    const size_t column = reader->column_of[ROLE_OUTCOME];
    const char *header = arena_format(reader->arena, "%s %s", reader->table->columns[column].header,
                                      reader->table->columns[column].unit);
    const State readings[] = {
        stated_plainly(&reader->request->layout, "1"),
        opposite(stated_plainly(&reader->request->layout, "0")),
        legend_state(reader->arena, header, '1', yes),
        opposite(legend_state(reader->arena, header, '0', yes)),
    };
    for (size_t i = 0; i < COUNT_OF(readings); i++) {
        if (readings[i] != STATE_UNKNOWN) {
            return readings[i];
        }
    }
    /* Programs disagree on whether 1 marks the censored specimens or the others. */
    const char *name = reader->headings[column].name;
    return is_about_censoring(name) || strchr(header, '=') != NULL ? STATE_UNKNOWN : yes;
}

static Context context_of(const ResultsReader *reader)
{
    const ResultsReading *reading = reader->reading;
    Context context = {
        .layout = &reader->request->layout,
        .yes = vocabulary_asked_outcome(reader->headings[reader->column_of[ROLE_OUTCOME]].name),
    };
    context.one = state_of_one(reader, context.yes);
    const char *name = reader->headings[reader->column_of[ROLE_OUTCOME]].name;
    context.is_censoring =
        is_about_censoring(name) || (reader->is_life && context.yes == STATE_UNKNOWN);
    bool has_tick = false;
    bool has_right = false;
    bool has_runout = false;
    bool has_other = false;
    for (size_t i = 0; i < reading->word_count; i++) {
        const char *word = reading->words[i].word;
        const bool is_cross = words_among(word, "x");
        context.has_no = context.has_no || vocabulary_is_no(word);
        context.has_yes = context.has_yes || vocabulary_is_yes(word);
        context.has_cross = context.has_cross || is_cross;
        context.has_failure = context.has_failure || words_among(word, "f|failure|failed");
        context.has_unbroken = context.has_unbroken || words_among(word, "nr");
        const bool is_tick = is_cross || vocabulary_is_yes(word) ||
                             (is_same_word(word, "1") && context.one == context.yes);
        has_tick = has_tick || is_tick;
        has_other = has_other || (*word != '\0' && !is_tick);
        context.is_censoring |=
            vocabulary_timing(word) == TIMING_BETWEEN || words_among(word, "exact");
        has_right = has_right || vocabulary_censoring(word) == STATE_RUNOUT;
        has_runout = has_runout || vocabulary_outcome(word) == STATE_RUNOUT;
        const State stated = outcomes_stated(context.layout, word);
        context.is_overruled =
            context.is_overruled || (stated != STATE_UNKNOWN && !words_among(word, "d") &&
                                     opposite(stated) == vocabulary_outcome(word));
    }
    context.has_only_ticks = has_tick && !has_other;
    context.is_censoring = context.is_censoring && !(has_right && has_runout);
    return context;
}

static State state_of_letter(const Context *context, const char *word)
{
    const bool is_asked = context->yes != STATE_UNKNOWN;
    if (is_asked && words_among(word, "x") && context->yes == STATE_RUNOUT) {
        return context->has_only_ticks ? STATE_RUNOUT : STATE_UNKNOWN;
    }
    if (words_among(word, "o") && context->has_no) {
        return context->yes;
    }
    if (words_among(word, "o") && context->yes == STATE_FAILURE) {
        return context->has_cross || context->has_failure ? STATE_RUNOUT : STATE_UNKNOWN;
    }
    if (words_among(word, "f") && context->has_yes) {
        return opposite(context->yes);
    }
    if (words_among(word, "r") && context->has_unbroken) {
        return STATE_FAILURE;
    }
    if (words_among(word, "r|c|p") && context->has_failure) {
        return STATE_RUNOUT;
    }
    const State state = vocabulary_outcome(word);
    return state == STATE_UNKNOWN && context->is_censoring ? vocabulary_censoring(word) : state;
}

static State state_of(const Context *context, const char *word)
{
    const State stated = outcomes_stated(context->layout, word);
    if (stated != STATE_UNKNOWN) {
        return stated;
    }
    if (*word == '\0') {
        return context->has_only_ticks && context->yes != STATE_UNKNOWN ? opposite(context->yes)
                                                                        : STATE_BLANK;
    }
    if (is_same_word(word, "1") || vocabulary_is_yes(word)) {
        return vocabulary_is_yes(word) ? context->yes : context->one;
    }
    if (is_same_word(word, "0") || vocabulary_is_no(word)) {
        return opposite(vocabulary_is_no(word) ? context->yes : context->one);
    }
    const State state = state_of_letter(context, word);
    const bool is_letter = word[1] == '\0';
    return context->is_overruled && is_letter ? STATE_UNKNOWN : state;
}

static const char *word_in(const ResultsReader *reader, size_t row)
{
    /* Merged beside a specimen's steps, an outcome is that of the last. */
    if (reader_continues(reader, row + 1) && reader_cell(reader, row + 1, ROLE_OUTCOME).is_merged) {
        return "";
    }
    const char *text = reader_cell(reader, row, ROLE_OUTCOME).text;
    if (outcomes_stated(&reader->request->layout, text) != STATE_UNKNOWN) {
        return text;
    }
    const bool is_note = reader->outcomes_are_remarks && vocabulary_outcome(text) == STATE_UNKNOWN;
    return is_note || text_is_blank(text) ? "" : text;
}

/* NULL once there are too many to be outcomes. */
static OutcomeWord *spelling_of(ResultsReading *reading, const char *word)
{
    for (size_t i = 0; i < reading->word_count; i++) {
        if (strcmp(reading->words[i].word, word) == 0) {
            return &reading->words[i];
        }
    }
    if (reading->word_count == MOST_SPELLINGS) {
        return NULL;
    }
    reading->words[reading->word_count] = (OutcomeWord){.word = word};
    return &reading->words[reading->word_count++];
}

/* The column of ticks for the other outcome, or NO_COLUMN. */
static size_t opposite_column(const ResultsReader *reader, State yes)
{
    for (size_t column = 0; column < reader->table->column_count; column++) {
        if (vocabulary_asked_outcome(reader->headings[column].name) == opposite(yes)) {
            return column;
        }
    }
    return NO_COLUMN;
}

/* Without cycles, a row that has no tick may also be a test that is still to come. */
static void settle_unticked(const ResultsReader *reader, const Context *context, OutcomeWord *empty)
{
    const Table *table = reader->table;
    const size_t other = opposite_column(reader, context->yes);
    for (size_t row = 0; row < table->row_count; row++) {
        if (*word_in(reader, row) != '\0') {
            continue;
        }
        if (other != NO_COLUMN && text_is_blank(table_cell(table, row, other).text)) {
            reader->states[row] = STATE_BLANK;
            empty->rows--;
        } else if (other == NO_COLUMN && row + 1 == table->row_count) {
            diagnostics_error(reader->diagnostics, reader_cell(reader, row, ROLE_OUTCOME).at,
                              "this last row has no tick, so its test may be still to come; remove "
                              "it, or set results.%s to \"\"",
                              context->yes == STATE_FAILURE ? "runout" : "failure");
        }
    }
}

void outcomes_read(ResultsReader *reader)
{
    ResultsReading *reading = reader->reading;
    const size_t row_count = reader->table->row_count;
    reader->states = ARENA_NEW(reader->arena, State, row_count);
    reader->timings = ARENA_NEW(reader->arena, Timing, row_count);
    if (!reader_has(reader, ROLE_OUTCOME)) {
        return;
    }

    reading->words = ARENA_NEW(reader->arena, OutcomeWord, MOST_SPELLINGS);
    OutcomeWord **spellings = ARENA_NEW(reader->arena, OutcomeWord *, row_count);
    for (size_t row = 0; row < row_count; row++) {
        spellings[row] = spelling_of(reading, word_in(reader, row));
    }
    const Context context = context_of(reader);
    for (size_t i = 0; i < reading->word_count; i++) {
        reading->words[i].state = state_of(&context, reading->words[i].word);
        reading->words[i].timing = outcomes_timing(context.layout, reading->words[i].word);
    }
    for (size_t row = 0; row < row_count; row++) {
        reader->states[row] = spellings[row] != NULL ? spellings[row]->state : STATE_UNKNOWN;
        if (spellings[row] != NULL) {
            spellings[row]->rows++;
            reader->timings[row] = spellings[row]->timing;
        }
    }
    for (size_t i = 0; i < reading->word_count && !reader_has(reader, ROLE_CYCLES); i++) {
        OutcomeWord *word = &reading->words[i];
        if (*word->word == '\0' && word->state != STATE_BLANK &&
            outcomes_stated(context.layout, "") == STATE_UNKNOWN) {
            settle_unticked(reader, &context, word);
        }
    }
}

void outcomes_refuse(const ResultsReader *reader, size_t row)
{
    const Cell cell = reader_cell(reader, row, ROLE_OUTCOME);
    OutcomeWord *spelling = spelling_of(reader->reading, cell.text);
    if (spelling != NULL) {
        if (spelling->is_refused) {
            return;
        }
        spelling->is_refused = true;
    }
    const bool is_inline = reader->table->format == TABLE_INLINE;
    diagnostics_error(reader->diagnostics, cell.at, "the meaning of \"%s\" in %s is not known; %s",
                      words_excerpt(reader->arena, cell.text),
                      table_column_name(reader->table, reader->column_of[ROLE_OUTCOME]),
                      is_inline ? "write failure, runout or excluded"
                                : "correct it, or list it under results.failure, results.runout or "
                                  "results.failed_before");
}

/* "F", "Failed" and "failure" are one word, and an empty cell is no other. */
static bool are_one_word(Arena *arena, const char *first, const char *second)
{
    const char *one = words_fold(arena, first);
    const char *other = words_fold(arena, second);
    const size_t stem = MIN(MIN(strlen(one), strlen(other)), strlen("fail"));
    return *first == '\0' || *second == '\0' || words_match(first, second) ||
           (stem > 0 && strncmp(one, other, stem) == 0);
}

static bool has_outcome(const ResultsReader *reader, State state)
{
    for (size_t i = 0; i < reader->reading->word_count; i++) {
        if (reader->reading->words[i].state == state) {
            return true;
        }
    }
    const Outcome outcome = state == STATE_FAILURE ? OUTCOME_FAILURE : OUTCOME_RUNOUT;
    for (size_t i = 0; i < reader->history_count; i++) {
        if (!reader->histories[i].is_excluded && reader->histories[i].outcome == outcome) {
            return true;
        }
    }
    return false;
}

static bool is_assumed(const ResultsReader *reader, const OutcomeWord *word)
{
    return outcomes_stated(&reader->request->layout, word->word) == STATE_UNKNOWN;
}

static bool check_pair(const ResultsReader *reader, const OutcomeWord *first,
                       const OutcomeWord *second)
{
    if (first->state != second->state || first->timing != second->timing ||
        are_one_word(reader->arena, first->word, second->word) ||
        !(is_assumed(reader, first) || is_assumed(reader, second))) {
        return true;
    }
    const bool are_failures = first->state == STATE_FAILURE;
    return FAIL(reader->diagnostics, reader->table->columns[reader->column_of[ROLE_OUTCOME]].at,
                "\"%s\" and \"%s\" would both mean a %s, and nothing a %s; list each under "
                "results.failure or results.runout",
                words_excerpt(reader->arena, first->word),
                words_excerpt(reader->arena, second->word), are_failures ? "failure" : "run-out",
                are_failures ? "run-out" : "failure");
}

/* D is a German run-out and a French failure. Alone, it is a run-out only at one common life. */
static bool check_letter(const ResultsReader *reader, const OutcomeWord *word)
{
    if (!words_among(word->word, "d") || !is_assumed(reader, word) ||
        !reader_has(reader, ROLE_CYCLES)) {
        return true;
    }
    const ColumnContent lives = column_content(reader->table, reader->column_of[ROLE_CYCLES]);
    if (lives.highest > lives.lowest * (1 + CYCLES_TOLERANCE)) {
        return FAIL(reader->diagnostics, reader->table->columns[reader->column_of[ROLE_OUTCOME]].at,
                    "\"%s\" may mean Durchläufer or défaillant; list it under "
                    "results.runout or results.failure",
                    word->word);
    }
    return true;
}

void outcomes_check_contrast(const ResultsReader *reader)
{
    const ResultsReading *reading = reader->reading;
    for (size_t i = 0; i < reading->word_count; i++) {
        const OutcomeWord *word = &reading->words[i];
        if (opposite(word->state) == STATE_UNKNOWN || has_outcome(reader, opposite(word->state))) {
            continue;
        }
        for (size_t j = i + 1; j < reading->word_count; j++) {
            if (!check_pair(reader, word, &reading->words[j])) {
                return;
            }
        }
        if (!check_letter(reader, word)) {
            return;
        }
    }
}

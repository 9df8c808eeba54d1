/* Which separator a text table has: each is tried on its first rows. */
#include <string.h>

#include <glib.h>

#include "generator/input/table/delimited.h"
#include "generator/input/table/header_rows.h"
#include "generator/input/table/heading.h"
#include "generator/input/text/words.h"

enum {
    SAMPLE_BYTES = 256 * 1024,
};

typedef struct {
    char separator;
    bool needs_two_spaces;
} SeparatorCandidate;

/* The likelier a mark is to stand inside a cell, the later it comes. */
static const SeparatorCandidate candidates[] = {
    {'\t', false}, {';', false}, {'|', false}, {',', false}, {' ', true}, {' ', false},
};

/* What the first rows look like under one candidate. */
typedef struct {
    size_t known_headers; /* the most in a row */
    size_t split_rows;    /* with several cells, one of them a number */
    size_t whole_rows;    /* that are a single cell, and start as a number does */
    bool has_words;       /* in a row above the numbers */
    bool has_split_words;
} SeparatorTrial;

static Grid sample_grid(const Grid *empty, const Splitter *from, SeparatorCandidate candidate)
{
    const size_t length = strnlen(from->next, SAMPLE_BYTES);
    const char *end = from->next + length;
    g_utf8_validate_len(from->next, length, &end);

    Splitter splitter = {
        .next = arena_copy(empty->arena, from->next, (size_t)(end - from->next)),
        .separator = candidate.separator,
        .needs_two_spaces = candidate.needs_two_spaces,
    };
    Diagnostics ignored = {.arena = empty->arena};
    Grid grid = *empty;
    grid.separator = candidate.separator;
    grid.diagnostics = &ignored;
    splitter_fill(&grid, &splitter);
    grid.diagnostics = NULL;
    return grid;
}

/* "Load, kN" and "Load kN" are one header, not two. */
static bool is_name_and_unit(const TableRow *row, char separator)
{
    const char *last = row->texts[row->count - 1];
    /* "Stress,Hours" is two, and "Time, hours" one. */
    const bool is_column_of_lives =
        words_among(last, "cycles") ||
        (words_among(last, "hours|heures|stunden|minutes|seconds|days|miles") &&
         !words_among(row->texts[0], "time|life|duration|temps|duree|zeit|dauer|lebensdauer"));
    return (separator == ',' || separator == ' ') && row->count == 2 && heading_is_unit(last) &&
           strlen(last) <= strlen("[N/mm²]") && !is_column_of_lives;
}

static SeparatorTrial try_candidate(const Grid *grid)
{
    SeparatorTrial trial = {0};
    for (size_t i = 0; i < grid->row_count; i++) {
        const TableRow *row = &grid->rows[i];
        const bool is_split = row->count > 1;
        if (!row_has_number(row) && grid_is_remark(grid, i)) {
            trial.has_words |= !is_split;
            trial.has_split_words |= grid_known_header_count(grid, row) > 1;
        } else if (row_has_number(row) || g_ascii_isdigit(*row->texts[0])) {
            trial.split_rows += is_split;
            trial.whole_rows += !is_split;
        } else if (is_split && !is_name_and_unit(row, grid->separator)) {
            const size_t known = grid_known_header_count(grid, row);
            trial.known_headers = MAX(trial.known_headers, known);
            trial.has_words = trial.has_split_words = true;
        } else {
            trial.has_words = true;
        }
    }
    return trial;
}

/* Whether the rows, taken whole, are a header or words above nothing but numbers. */
static bool is_one_column(const Grid *whole)
{
    size_t first = 0;
    while (first < whole->row_count && !row_has_number(&whole->rows[first])) {
        first++;
    }
    size_t numbers = 0;
    for (size_t i = first; i < whole->row_count; i++) {
        numbers += row_number_count(&whole->rows[i]);
    }
    return numbers > 0 && numbers + 1 >= whole->row_count - first;
}

static bool has_one_known_header(const Grid *whole)
{
    for (size_t i = 0; i < whole->row_count; i++) {
        const char *text = whole->rows[i].texts[0];
        if (strpbrk(text, "\t;|,") == NULL && grid_known_header_count(whole, &whole->rows[i]) > 0) {
            return true;
        }
    }
    return false;
}

static size_t best_by_headers(const SeparatorTrial *trials, size_t count)
{
    size_t best = 0;
    for (size_t i = 1; i < count; i++) {
        const bool splits_data = trials[i].split_rows >= trials[i].whole_rows ||
                                 (candidates[i].separator != ' ' && trials[i].split_rows > 0);
        if (splits_data && trials[i].known_headers > trials[best].known_headers) {
            best = i;
        }
    }
    return best;
}

static const SeparatorCandidate *choose(const SeparatorTrial *trials, bool may_be_one_column)
{
    const size_t best = best_by_headers(trials, COUNT_OF(candidates));
    if (trials[best].known_headers > 1) {
        return &candidates[best];
    }

    for (size_t i = 0; i < COUNT_OF(candidates); i++) {
        const SeparatorTrial *trial = &trials[i];
        const char separator = candidates[i].separator;
        const bool is_within_numbers = may_be_one_column && (separator == ',' || separator == ' ');
        const bool splits_data = trial->split_rows > trial->whole_rows ||
                                 (trial->has_split_words &&
                                  (trial->whole_rows == 0 ||
                                   (trial->split_rows > 0 && strchr(", ", separator) == NULL)));
        const bool splits_header = separator == ',' && trial->has_split_words;
        if (splits_data && (!is_within_numbers || splits_header)) {
            return &candidates[i];
        }
    }
    return NULL;
}

/* Excel's way to state the separator. */
static bool take_stated_separator(Splitter *splitter)
{
    char *line = splitter->next + (*splitter->next == '"');
    const size_t prefix = strlen("sep=");
    if (g_ascii_strncasecmp(line, "sep=", prefix) != 0 ||
        !(g_ascii_ispunct(line[prefix]) || line[prefix] == '\t')) {
        return false;
    }
    splitter->separator = line[prefix];
    splitter->next = line + strcspn(line, "\r\n");
    return true;
}

/* A single column may still have a separator after each cell. */
static bool ends_with(const Grid *whole, const char *separator)
{
    return whole->row_count > 0 &&
           g_str_has_suffix(whole->rows[whole->row_count / 2].texts[0], separator);
}

static bool find_separator(Splitter *splitter, const Grid *empty)
{
    const TableOptions *options = empty->options;
    const Grid whole = sample_grid(empty, splitter, (SeparatorCandidate){0});
    const bool may_be_one_column = is_one_column(&whole);
    if (may_be_one_column && has_one_known_header(&whole)) {
        return true;
    }

    const size_t length = strnlen(splitter->next, SAMPLE_BYTES);
    const SeparatorTrial unsplit = try_candidate(&whole);
    SeparatorTrial trials[COUNT_OF(candidates)] = {{0}};
    bool has_bare_commas = false;
    for (size_t i = 0; i < COUNT_OF(candidates); i++) {
        /* Spaces also split a title, or a header of several words, into known ones. */
        const bool is_outranked =
            candidates[i].separator == ' ' && trials[best_by_headers(trials, i)].known_headers > 1;
        if (is_outranked || memchr(splitter->next, candidates[i].separator, length) == NULL) {
            trials[i] = unsplit;
            continue;
        }
        const Grid grid = sample_grid(empty, splitter, candidates[i]);
        trials[i] = try_candidate(&grid);
        if (candidates[i].separator == ',') {
            has_bare_commas = trials[i].split_rows > 0 && !trials[i].has_words;
        }
    }

    const SeparatorCandidate *chosen = choose(trials, may_be_one_column);
    if (chosen != NULL) {
        splitter->separator = chosen->separator;
        splitter->needs_two_spaces = chosen->needs_two_spaces;
    } else if (ends_with(&whole, ";")) {
        splitter->separator = ';';
    } else if (ends_with(&whole, ",") || (has_bare_commas && options->decimal == DECIMAL_POINT)) {
        splitter->separator = ',';
    } else if (has_bare_commas && options->decimal == DECIMAL_UNKNOWN) {
        return FAIL(empty->diagnostics, (Location){empty->file, 1, 0},
                    "without a header, these commas may be decimal marks or separators; add "
                    "a header, or set %s.decimal to \",\" or \".\"",
                    options->key);
    }
    return true;
}

bool splitter_start(Splitter *splitter, char *text, const Grid *grid)
{
    *splitter = (Splitter){.line = 1};
    splitter->next = text;
    if (take_stated_separator(splitter)) {
        return true;
    }
    Grid sample = *grid;
    sample.arena = arena_new();
    sample.is_sample = true;
    const bool is_found = find_separator(splitter, &sample);
    arena_free(sample.arena);
    return is_found;
}

#include "generator/input/table/delimited.h"

#include <string.h>

#include <glib.h>

#include "generator/input/text/words.h"

static bool is_line_end(char letter)
{
    return letter == '\n' || letter == '\r' || letter == '\0';
}

static bool is_cell_end(const Splitter *splitter, const char *next)
{
    if (*next != splitter->separator) {
        return is_line_end(*next);
    }
    return *next != ' ' || !splitter->needs_two_spaces || next[1] == ' ';
}

/* The quote that closes the one at `open`, or NULL. */
static char *closing_quote(char *open)
{
    char *quote = strchr(open + 1, '"');
    while (quote != NULL && quote[1] == '"') {
        quote = strchr(quote + 2, '"');
    }
    return quote;
}

static bool starts_as_number(const char *text)
{
    return g_ascii_isdigit(text[strspn(text, " <>")]);
}

/* Whether the line has numbers in just the same columns as the row being read has so far. */
static bool is_like_this_row(const Splitter *splitter, const char *line, size_t columns)
{
    const char stops[] = {'\r', '\n', splitter->separator, '\0'};
    bool has_number = false;
    for (size_t column = 0; column < columns; column++) {
        const bool is_number = starts_as_number(line);
        line += strcspn(line, stops);
        if (is_line_end(*line) || is_number != starts_as_number(splitter->texts[column])) {
            return false;
        }
        has_number = has_number || is_number;
        line++;
        line += strspn(line, " ");
    }
    return has_number;
}

/* Two quotes that stand alone in their cells are ditto marks. */
static bool are_dittos(const Splitter *splitter, const char *open, const char *close, size_t column)
{
    return is_cell_end(splitter, open + 1) && is_cell_end(splitter, close - 1) &&
           (column == 0 || close[-1] == splitter->separator);
}

/* Two stray quotes make one cell of the rows between them. */
static void note_quoted_row(Splitter *splitter, const char *line_end, const char *close,
                            size_t column)
{
    for (; line_end < close && splitter->quoted_row == 0;
         line_end += 1 + strcspn(line_end + 1, "\r\n")) {
        splitter->quoted_row =
            is_like_this_row(splitter, line_end + 1, column) ? splitter->line : 0;
    }
}

/* Removes the quotes, and counts the lines between them. */
static void unquote(Splitter *splitter, char *open, const char *close)
{
    char *written = open;
    for (const char *next = open + 1; next < close; next += *next == '"' ? 2 : 1) {
        splitter->line += *next == '\n' || (*next == '\r' && next[1] != '\n');
        if (*next != '\r' || next[1] != '\n') {
            *written++ = *next;
        }
    }
    *written = '\0';
}

/* Where the cell that starts with this quote ends: at the quote itself if that is only a letter,
 * as in `"A" side`. NULL if it is never closed. */
static char *end_of_quoted(Splitter *splitter, char *open, size_t column)
{
    char *close = closing_quote(open);
    if (close == NULL) {
        return is_cell_end(splitter, open + 1) ? open : NULL;
    }
    const char *line_end = open;
    while (line_end < close && !is_line_end(*line_end)) {
        line_end++;
    }
    char *end = close + 1;
    while (*end == ' ' && !is_cell_end(splitter, end)) {
        end++;
    }

    if (is_cell_end(splitter, end) &&
        (line_end == close || !are_dittos(splitter, open, close, column))) {
        note_quoted_row(splitter, line_end, close, column);
        unquote(splitter, open, close);
        return end;
    }
    return line_end == close || line_end == open + 1 ? open : NULL;
}

/* Gives the cell's text, and leaves the splitter at the separator or the line end. */
static char *scan_cell(Splitter *splitter, size_t column)
{
    char *start = splitter->next;
    while (*start == ' ') {
        start++;
    }
    char *end = start;
    if (*start == '"') {
        end = end_of_quoted(splitter, start, column);
        if (end == NULL) {
            return NULL;
        }
    }
    while (!is_cell_end(splitter, end)) {
        end++;
    }
    splitter->next = end;
    return start;
}

/* Excel writes ="007" to keep a text from becoming a number. */
static const char *cleaned(char *text)
{
    text = words_trim(text);
    if (text[0] == '=' && text[1] == '"' && g_str_has_suffix(text + 2, "\"")) {
        text[strlen(text) - 1] = '\0';
        return text + 2;
    }
    return text;
}

SplitStatus splitter_next(TableRow *row, Splitter *splitter)
{
    if (*splitter->next == '\0') {
        return SPLIT_END;
    }
    *row = (TableRow){.texts = splitter->texts, .line = splitter->line};
    bool is_too_wide = false;
    char ending = 0;
    do {
        char *start = scan_cell(splitter, row->count);
        if (start == NULL) {
            return SPLIT_OPEN_QUOTE;
        }
        ending = *splitter->next;
        *splitter->next = '\0';
        splitter->next += ending != '\0';

        const char *text = cleaned(start);
        if (row->count < MAX_TABLE_COLUMNS) {
            row->texts[row->count++] = text;
        } else if (*text != '\0') {
            is_too_wide = true;
        }
    } while (!is_line_end(ending));

    splitter->next += ending == '\r' && *splitter->next == '\n';
    splitter->line++;
    return is_too_wide ? SPLIT_TOO_WIDE : SPLIT_ROW;
}

void splitter_report(SplitStatus status, Location at, Diagnostics *diagnostics)
{
    if (status == SPLIT_TOO_WIDE) {
        grid_refuse_columns(at, diagnostics);
    } else if (status == SPLIT_OPEN_QUOTE) {
        diagnostics_error(diagnostics, at,
                          "a cell opens with a quote that is not closed; close or remove it");
    }
}

bool splitter_fill(Grid *grid, Splitter *splitter)
{
    TableRow row = {0};
    SplitStatus status = splitter_next(&row, splitter);
    while (status == SPLIT_ROW ||
           (status == SPLIT_TOO_WIDE && (grid->is_sample || grid->drops_far_columns))) {
        if (!grid_add_row(grid, row)) {
            return grid->is_sample;
        }
        status = splitter_next(&row, splitter);
    }
    splitter_report(status, (Location){grid->file, row.line, row.count + 1}, grid->diagnostics);
    return status == SPLIT_END;
}

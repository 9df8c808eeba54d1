#include "generator/input/table/data_rows.h"

#include <stdlib.h>
#include <string.h>

#include "generator/input/table/summary_rows.h"

void table_skip_row(Table *table, const TableRow *row, SkipReason reason)
{
    ARENA_APPEND(table->arena, table->skipped, table->skipped_count,
                 (SkippedRow){row->line, reason, row_first_text(row)});
}

static int compare_lines(const void *first, const void *second)
{
    const size_t one = ((const SkippedRow *)first)->line;
    const size_t other = ((const SkippedRow *)second)->line;
    return (one > other) - (one < other);
}

void table_sort_skipped(Table *table)
{
    if (table->skipped_count > 0) {
        qsort(table->skipped, table->skipped_count, sizeof *table->skipped, compare_lines);
    }
}

static bool is_same_row(const TableRow *first, const TableRow *second)
{
    if (second == NULL || first->count != second->count) {
        return false;
    }
    for (size_t column = 0; column < first->count; column++) {
        if (strcmp(first->texts[column], second->texts[column]) != 0) {
            return false;
        }
    }
    return true;
}

static bool is_rule(const TableRow *row)
{
    for (size_t column = 0; column < row->count; column++) {
        const char *text = row->texts[column];
        if (text[strspn(text, "-=_:+* ")] != '\0') {
            return false;
        }
    }
    return strlen(row_first_text(row)) > 2;
}

static void study_names(Layout *layout, const TableRow *rows, size_t count)
{
    size_t with_numbers = 0;
    for (size_t i = 0; i < count; i++) {
        if (!row_has_number(&rows[i])) {
            continue;
        }
        if (with_numbers++ == 0) {
            layout->names_are_summary_words =
                row_is_summary(&rows[i]) || row_may_be_summary(&rows[i]);
        }
        const char *name = row_first_text(&rows[i]);
        const bool is_numbered = name[0] == '#' && g_ascii_isdigit(name[1]);
        if (!is_numbered && !row_is_summary(&rows[i])) {
            return;
        }
    }
    layout->names_start_with_hash = with_numbers > 0;
}

/* A line of prose. In a single column it must have several words, or it may be a mistyped value. */
static bool is_prose(const TableRow *row, const Layout *layout)
{
    const char *text = row_first_text(row);
    const bool is_alone = row->count <= layout->first_column + 1 && row_filled_count(row) == 1;
    const bool starts_with_word = g_unichar_isalpha(g_utf8_get_char(text)) || *text == '*';
    return is_alone && starts_with_word &&
           (layout->width > layout->first_column + 1 || strchr(text, ' ') != strrchr(text, ' ') ||
            strchr(text, ':') != NULL);
}

static bool repeats_header(const TableRow *row, const HeaderRows *header)
{
    bool is_repeated = is_same_row(row, header->units);
    for (size_t i = 0; i < header->name_count; i++) {
        is_repeated = is_repeated || is_same_row(row, header->names[i]);
    }
    return is_repeated;
}

static bool find_skip_reason(SkipReason *reason, const TableRow *row, const Layout *layout)
{
    const char *first = row_first_text(row);
    if (repeats_header(row, &layout->header)) {
        *reason = SKIPPED_REPEATED_HEADER;
    } else if (text_is_comment(first)) {
        const bool has_numbers = row_has_number(row);
        *reason =
            has_numbers || text_is_number(first + 1) ? SKIPPED_COMMENTED_OUT : SKIPPED_COMMENT;
        return !has_numbers || !layout->names_start_with_hash;
    } else if (is_rule(row) || is_prose(row, layout)) {
        *reason = SKIPPED_COMMENT;
    } else if (!layout->names_are_summary_words && row_is_summary(row)) {
        *reason = SKIPPED_FOOTER;
    } else {
        return false;
    }
    return true;
}

static bool is_data(const TableRow *row, const Layout *layout)
{
    const char *first = row->texts[0];
    SkipReason reason = SKIPPED_COMMENT;
    return g_ascii_isdigit(first[*first == '-' ? 1 : 0]) || !find_skip_reason(&reason, row, layout);
}

bool table_is_data(const Table *table, TableRow *row)
{
    const Layout *layout = table->layout;
    if (layout->range.first_column > 1 || layout->range.last_column < row->count) {
        selection_crop_row(row, layout->range);
    }
    return row->count > 0 && row->line >= layout->range.first_line &&
           row->line <= layout->range.last_line && is_data(row, layout) &&
           selection_keeps(layout->tests, row);
}

/* Where the separator may also stand inside a number, a cell too many shifts all the others. */
bool table_check_width(const Table *table, const TableRow *row, Diagnostics *diagnostics)
{
    const Layout *layout = table->layout;
    const Location at = {table->at.file, row->line, 0};
    if (table->separator == ',' && layout->header.name_count > 0 && row->count > layout->width) {
        return FAIL(diagnostics, at,
                    "this row has %zu cells, but the header has %zu; put quotes around "
                    "cells that hold a comma, or leave the other columns out of %s.range",
                    row->count, layout->width, table->key);
    }
    if (table->separator == ' ' && row->count != layout->width) {
        return FAIL(diagnostics, at,
                    "spaces divide this row into %zu cells, but the first into %zu; "
                    "separate the cells with tabs or semicolons",
                    row->count, layout->width);
    }
    return true;
}

static bool is_beside_summary(const TableRow *rows, size_t count, size_t index)
{
    return (index > 0 && row_is_summary(&rows[index - 1])) ||
           (index + 1 < count && row_is_summary(&rows[index + 1]));
}

static bool check_summaries(const Table *table, const TableRow *rows, size_t count,
                            Diagnostics *diagnostics)
{
    for (size_t i = 0; i < count && !table->layout->names_are_summary_words; i++) {
        const TableRow *row = &rows[i];
        const bool is_doubtful = row_may_be_summary(row) || (row_has_statistic_letter(row) &&
                                                             is_beside_summary(rows, count, i));
        if (is_doubtful && is_data(row, table->layout)) {
            return FAIL(
                diagnostics, (Location){table->at.file, row->line, 0},
                "this row may hold statistics of the others; if so, leave it out of %s.range, "
                "and if not, give it another label",
                table->key);
        }
    }
    return true;
}

bool data_rows_take(Table *table, Layout *layout, const Grid *below_header)
{
    TableRow *rows = below_header->rows;
    const size_t count = below_header->row_count;
    Diagnostics *diagnostics = below_header->diagnostics;
    study_names(layout, rows, count);
    if (!check_summaries(table, rows, count, diagnostics)) {
        return false;
    }
    bool is_sound = true;
    table->rows = rows;
    table->column_count = layout->width;
    for (size_t i = 0; i < count; i++) {
        SkipReason reason = SKIPPED_COMMENT;
        if (find_skip_reason(&reason, &rows[i], layout)) {
            table_skip_row(table, &rows[i], reason);
            continue;
        }
        if (table->row_count == MAX_TABLE_ROWS) {
            grid_refuse_rows((Location){table->at.file, rows[i].line, 0}, diagnostics);
            return false;
        }
        is_sound = table_check_width(table, &rows[i], diagnostics) && is_sound;
        table->column_count = MAX(table->column_count, rows[i].count);
        rows[table->row_count++] = rows[i];
    }
    return is_sound;
}

/* A table's numbers. Most can be read only one way. For 1,090 and 1.090 the clue is sought in the
 * same column, then in the whole table; without one they are refused. */
#include <string.h>

#include <glib.h>

#include "generator/input/table/grid.h"
#include "generator/input/table/heading.h"
#include "generator/input/table/unit.h"
#include "generator/input/text/words.h"

enum {
    DIGITS_WORTH_GROUPING = 5,
};

typedef struct {
    bool point;
    bool comma;
    bool ungrouped; /* a large number without thousands marks */
} Clues;

static DecimalMark mark_shown(Clues clues)
{
    if (clues.point == clues.comma) {
        return DECIMAL_UNKNOWN;
    }
    return clues.point ? DECIMAL_POINT : DECIMAL_COMMA;
}

static void gather_clues(Clues *clues, const char *text)
{
    size_t digits = 0;
    while (g_ascii_isdigit(text[digits])) {
        digits++;
    }
    clues->ungrouped = clues->ungrouped || digits >= DIGITS_WORTH_GROUPING;
    if (text[digits] == '\0') {
        return;
    }
    const DecimalMark mark = number_implied_mark(text_bare_number(text));
    if (mark != DECIMAL_UNKNOWN && text_is_number(text)) {
        clues->point = clues->point || mark == DECIMAL_POINT;
        clues->comma = clues->comma || mark == DECIMAL_COMMA;
    }
}

void table_find_decimal(Table *table)
{
    if (table->decimal_is_stated) {
        return;
    }

    Clues of_column[MAX_TABLE_COLUMNS] = {{0}};
    for (size_t i = 0; i < table->row_count; i++) {
        const TableRow *row = &table->rows[i];
        for (size_t column = 0; column < row->count; column++) {
            const bool is_text = row->kinds == NULL || row->kinds[column] == CELL_TEXT;
            if (is_text && !table->columns[column].holds_names) {
                gather_clues(&of_column[column], row_text(row, column));
            }
        }
    }

    Clues all = {0};
    for (size_t column = 0; column < table->column_count; column++) {
        table->columns[column].decimal = mark_shown(of_column[column]);
        all.point = all.point || of_column[column].point;
        all.comma = all.comma || of_column[column].comma;
        all.ungrouped = all.ungrouped || of_column[column].ungrouped;
    }
    table->decimal = mark_shown(all);
    table->has_both_marks = all.point && all.comma;
    table->has_ungrouped_numbers = all.ungrouped;
}

/* The mark for a cell such as 1,090. With no other clue, the separator's usual partner counts as
 * decimal, but never as a thousands mark. */
static DecimalMark settling_mark(const Table *table, const char *text, size_t column)
{
    if (table->columns[column].decimal != DECIMAL_UNKNOWN) {
        return table->columns[column].decimal;
    }
    const bool has_point = text[strcspn(text, ".,")] == '.';
    if (table->format == TABLE_INLINE) {
        return has_point ? DECIMAL_POINT : DECIMAL_UNKNOWN;
    }
    if (table->decimal != DECIMAL_UNKNOWN || table->has_both_marks) {
        return table->decimal;
    }
    /* Spreadsheets group thousands column by column, and between semicolons with a point. */
    if (table->separator == ';') {
        return !has_point && table->has_ungrouped_numbers ? DECIMAL_COMMA : DECIMAL_UNKNOWN;
    }
    const bool is_decimal = has_point && (table->separator == ',' || table->has_ungrouped_numbers);
    return is_decimal ? DECIMAL_POINT : DECIMAL_UNKNOWN;
}

bool table_may_be_thousands(const Table *table, Cell cell, size_t column)
{
    double value = 0;
    const char *rest = "";
    if (cell.kind != CELL_TEXT || table->decimal_is_stated ||
        table->columns[column].decimal != DECIMAL_UNKNOWN ||
        number_parse_start(&value, &rest, cell.text, DECIMAL_UNKNOWN) != NUMBER_AMBIGUOUS) {
        return false;
    }
    const DecimalMark own =
        cell.text[strcspn(cell.text, ".,")] == '.' ? DECIMAL_POINT : DECIMAL_COMMA;
    return settling_mark(table, cell.text, column) == own;
}

void table_report_ambiguous(const Table *table, Cell cell, Diagnostics *diagnostics)
{
    double with_point = 0;
    double with_comma = 0;
    const char *rest = "";
    number_parse_start(&with_point, &rest, cell.text, DECIMAL_POINT);
    number_parse_start(&with_comma, &rest, cell.text, DECIMAL_COMMA);
    const char *text = words_excerpt(diagnostics->arena, cell.text);
    if (table->format == TABLE_INLINE) {
        diagnostics_error(diagnostics, cell.at,
                          "\"%s\" may be %g or %g; write the one that you mean", text, with_point,
                          with_comma);
        return;
    }
    diagnostics_error(diagnostics, cell.at,
                      "\"%s\" may be %g or %g; set %s.decimal to \".\" for the first, or to \",\" "
                      "for the second",
                      text, with_point, with_comma, table->key);
}

static const char *remedy_for_text(const Table *table, Cell cell)
{
    if (table->format == TABLE_INLINE) {
        return "correct it";
    }
    const bool is_on_top = table->row_count > 1 && cell.at.line == table->rows[0].line;
    if (is_on_top && (heading_is_unit(cell.text) || !row_has_number(table->rows))) {
        return arena_format(table->arena,
                            "correct it, or if the row belongs to the header, set %s.first_row to "
                            "the first row of data",
                            table->key);
    }
    return arena_format(table->arena,
                        "correct it, or if the row holds no data, leave it out of %s.range",
                        table->key);
}

static void report_invalid(const Table *table, Cell cell, size_t column, Diagnostics *diagnostics)
{
    Arena *arena = diagnostics->arena;
    const char *name = table_column_name(table, column);
    const char *text = words_excerpt(arena, cell.text);
    if (*text == '\0') {
        diagnostics_error(diagnostics, cell.at, "%s is empty in this row; give a number", name);
    } else if (cell.kind == CELL_DATE) {
        diagnostics_error(diagnostics, cell.at,
                          "%s holds the date or time %s; format the cell as a number and type the "
                          "value again",
                          name, text);
    } else if (cell.kind == CELL_ERROR) {
        diagnostics_error(diagnostics, cell.at,
                          "%s holds %s, not a value; mend the formula, and let the spreadsheet "
                          "calculate and save it",
                          name, text);
    } else if (table->decimal_is_stated && text_is_number(cell.text)) {
        diagnostics_error(diagnostics, cell.at,
                          "\"%s\" in %s is not a number with the stated decimal mark; correct it, "
                          "or %s.decimal",
                          text, name, table->key);
    } else {
        diagnostics_error(diagnostics, cell.at, "\"%s\" in %s is not a number; %s", text, name,
                          remedy_for_text(table, cell));
    }
}

/* As a number's format may show it. */
static bool is_plain_unit(const char *text)
{
    Unit unit;
    return *text != '\0' && unit_parse(&unit, text) && unit.scale == 1;
}

/* A footnote may say that the result is not what it seems. */
static void warn_of_footnote(Cell cell, double value, Diagnostics *diagnostics)
{
    const char *mark = cell.text + strspn(cell.text, "0123456789.");
    while (*mark != '\0' && !words_is_footnote_mark(mark)) {
        mark = g_utf8_next_char(mark);
    }
    const ptrdiff_t before = mark - cell.text;
    const bool is_power = before >= 2 && strncmp(mark - 2, "10", 2) == 0 &&
                          (before == 2 || !g_ascii_isdigit(mark[-3])) && *mark != '\0' &&
                          *g_utf8_next_char(mark) == '\0';
    if (*mark != '\0' && !is_power) {
        diagnostics_warning(diagnostics, cell.at,
                            "%s is taken for the mark of a footnote, and %.15g is read; check what "
                            "the footnote says",
                            mark, value);
    }
}

bool table_number(double *value, const char **rest, const Table *table, Cell cell, size_t column,
                  Diagnostics *diagnostics)
{
    const char *following = "";
    NumberStatus status = NUMBER_INVALID;
    if (cell.kind == CELL_NUMBER) {
        status = number_parse_start(value, &following, cell.text, DECIMAL_POINT);
        *value = number_tidy(*value);
        following = rest == NULL && is_plain_unit(following) ? "" : following;
    } else if (cell.kind == CELL_TEXT) {
        const DecimalMark stated = table->decimal_is_stated ? table->decimal : DECIMAL_UNKNOWN;
        status = number_parse_start(value, &following, cell.text, stated);
    }
    if (status == NUMBER_AMBIGUOUS) {
        const DecimalMark mark = settling_mark(table, cell.text, column);
        status = number_parse_start(value, &following, cell.text, mark);
    }

    if (status == NUMBER_INVALID || (rest == NULL && *following != '\0')) {
        report_invalid(table, cell, column, diagnostics);
        return false;
    }
    if (status == NUMBER_AMBIGUOUS) {
        table_report_ambiguous(table, cell, diagnostics);
        return false;
    }
    if (*following == '\0') {
        warn_of_footnote(cell, *value, diagnostics);
    }
    if (rest != NULL) {
        *rest = following;
    }
    return true;
}

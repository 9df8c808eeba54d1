#include "generator/input/table/grid.h"

#include <string.h>

#include "generator/input/table/unit.h"

enum {
    ROOM_FOR_OTHER_ROWS = 10000, /* titles, comments, the headers of printed pages */
};

void grid_refuse_rows(Location at, Diagnostics *diagnostics)
{
    diagnostics_error(diagnostics, at,
                      "the table has more than 200,000 rows, which is the limit; split it, or "
                      "gather identical specimens with a count column");
}

void grid_refuse_columns(Location at, Diagnostics *diagnostics)
{
    diagnostics_error(diagnostics, at,
                      "the table has more than 200 columns, which is the limit; remove those that "
                      "are not needed");
}

void row_trim(TableRow *row)
{
    while (row->count > 0 && *row->texts[row->count - 1] == '\0') {
        row->count--;
    }
}

bool grid_add_row(Grid *grid, TableRow row)
{
    row_trim(&row);
    if (row.count == 0) {
        return true;
    }
    if (grid->row_count == MAX_TABLE_ROWS + ROOM_FOR_OTHER_ROWS) {
        grid_refuse_rows((Location){grid->file, row.line, 0}, grid->diagnostics);
        return false;
    }

    row.texts = memcpy(ARENA_NEW(grid->arena, const char *, row.count), row.texts,
                       row.count * sizeof *row.texts);
    if (row.kinds != NULL) {
        row.kinds = memcpy(ARENA_NEW(grid->arena, unsigned char, row.count), row.kinds, row.count);
    }
    ARENA_APPEND(grid->arena, grid->rows, grid->row_count, row);
    return !grid->is_sample || grid->row_count < SEARCHED_ROWS;
}

void row_widen(TableRow *row, Arena *arena, size_t count)
{
    const char **texts = ARENA_NEW(arena, const char *, count);
    for (size_t column = 0; column < count; column++) {
        texts[column] = row_text(row, column);
    }
    row->texts = texts;
    if (row->kinds != NULL) {
        row->kinds = memcpy(ARENA_NEW(arena, unsigned char, count), row->kinds, row->count);
    }
    if (row->locations != NULL) {
        row->locations = memcpy(ARENA_NEW(arena, Location, count + 1), row->locations,
                                (row->count + 1) * sizeof *row->locations);
    }
    row->count = count;
}

const char *row_text(const TableRow *row, size_t column)
{
    return column < row->count ? row->texts[column] : "";
}

bool row_is_merged_from_above(const TableRow *row, size_t column)
{
    return row->kinds != NULL && column < row->count && (row->kinds[column] & CELL_MERGED) != 0;
}

size_t row_first_column(const TableRow *row)
{
    size_t column = 0;
    while (column < row->count && *row_text(row, column) == '\0') {
        column++;
    }
    return column;
}

const char *row_first_text(const TableRow *row)
{
    return row_text(row, row_first_column(row));
}

size_t row_filled_count(const TableRow *row)
{
    size_t count = 0;
    for (size_t column = 0; column < row->count; column++) {
        count += *row_text(row, column) != '\0';
    }
    return count;
}

bool row_has_number(const TableRow *row)
{
    for (size_t column = 0; column < row->count; column++) {
        if (text_is_number(row->texts[column])) {
            return true;
        }
    }
    return false;
}

size_t row_number_count(const TableRow *row)
{
    size_t count = 0;
    for (size_t column = 0; column < row->count; column++) {
        count += text_is_number(row_text(row, column));
    }
    return count;
}

bool grid_knows_header(const Grid *grid, const char *text)
{
    const TableOptions *options = grid->options;
    if (*text == '\0' || options->is_known_header == NULL) {
        return false;
    }
    void *answer = NULL;
    if (!g_hash_table_lookup_extended(grid->known_headers, text, NULL, &answer)) {
        answer = GINT_TO_POINTER(options->is_known_header(grid->arena, text, options->context));
        g_hash_table_insert(grid->known_headers, g_strdup(text), answer);
    }
    return answer != NULL;
}

size_t grid_known_header_count(const Grid *grid, const TableRow *row)
{
    size_t count = 0;
    for (size_t column = 0; column < row->count; column++) {
        count += !text_is_number(row->texts[column]) && grid_knows_header(grid, row->texts[column]);
    }
    return count;
}

bool text_is_lost_number(const char *text)
{
    return words_among(text, *text == '#' ? "na|nv|div0|value|valeur|wert|ref|bezug|name|nom|num"
                                          : "na|nan|inf|infinity");
}

bool text_is_comment(const char *text)
{
    return *text == '#' ? !text_is_lost_number(text) : text[0] == '/' && text[1] == '/';
}

bool text_is_blank(const char *text)
{
    return text[strspn(text, "-/")] == '\0' || strcmp(text, "–") == 0 || strcmp(text, "—") == 0;
}

static const char *after_sign(const char *text, const char *const *signs, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        if (*text == *signs[i] && g_str_has_prefix(text, signs[i])) {
            return text + strlen(signs[i]);
        }
    }
    return text;
}

const char *text_after_bound(const char *text)
{
    static const char *const bounds[] = {">=", "<=", ">", "<", "≥", "≤"};
    return after_sign(text, bounds, COUNT_OF(bounds));
}

const char *text_after_plus_or_minus(const char *text)
{
    static const char *const signs[] = {"±", "+/-", "+-"};
    return after_sign(text, signs, COUNT_OF(signs));
}

const char *text_bare_number(const char *text)
{
    return g_ascii_isdigit(*text) ? text : text_after_plus_or_minus(text_after_bound(text));
}

bool text_is_number(const char *text)
{
    if (*text == '\0' || g_ascii_isalpha(*text)) {
        return false;
    }
    double value = 0;
    const char *rest = "";
    Unit unit;
    return number_parse_start(&value, &rest, text_bare_number(text), DECIMAL_UNKNOWN) !=
               NUMBER_INVALID &&
           (*rest == '\0' || unit_parse(&unit, rest));
}

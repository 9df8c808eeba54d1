#include "generator/input/table/header_rows.h"

#include <stdint.h>
#include <string.h>

#include <glib.h>

#include "generator/input/table/heading.h"
#include "generator/input/table/selection.h"
#include "generator/input/text/words.h"

#define NO_ROW SIZE_MAX

static bool is_spreadsheet_error(const char *text)
{
    return *text == '#' && words_among(text, "na|nv|div0|value|valeur|wert|ref|bezug|name|nom|num");
}

bool text_is_comment(const char *text)
{
    return (*text == '#' && !is_spreadsheet_error(text)) || g_str_has_prefix(text, "//");
}

/* Cells such as "1000 cycles" are units only beside one that could not be an outcome's letter. */
static bool is_units_row(const TableRow *row)
{
    bool has_unit = false;
    bool has_long_unit = false;
    bool has_scale = false;
    for (size_t column = 0; column < row->count; column++) {
        const char *text = row->texts[column];
        const bool is_unit = heading_is_unit(text);
        if (!text_is_number(text)) {
            has_unit = has_unit || (is_unit && strchr("FSDCfdc", *text) == NULL);
            has_long_unit = has_long_unit || (is_unit && strlen(text) > 1);
        } else if (is_unit && strspn(text, "0123456789") < strlen(text)) {
            has_scale = true;
        } else {
            return false;
        }
    }
    return has_long_unit || (has_unit && !has_scale);
}

static bool has_only_units(const TableRow *row)
{
    for (size_t column = 0; column < row->count; column++) {
        const char *text = row->texts[column];
        if (text[strspn(text, "-")] != '\0' && !heading_is_unit(text)) {
            return false;
        }
    }
    return is_units_row(row);
}

/* Above the header, "Load; kN" and "Cycles; 1e7" are lines of the title. */
static bool are_units_above(const TableRow *row, const TableRow *header)
{
    return row->line + 1 == header->line && row->count > 1 && !row_has_number(row) &&
           has_only_units(row);
}

/* Between a header and its units may stand the symbols, Fa and N, or a translation. */
static bool stands_between(const TableRow *row, const TableRow *units)
{
    bool has_unit = false;
    for (size_t column = 0; column < row->count; column++) {
        const char *text = row->texts[column];
        has_unit = has_unit || (strlen(text) > 1 && heading_is_unit(text));
    }
    return !row_has_number(row) &&
           (has_unit ? !has_only_units(row) && has_only_units(units) : is_units_row(units));
}

bool rows_have_numbers_alike(const TableRow *first, const TableRow *second)
{
    for (size_t column = 0; column < MAX(first->count, second->count); column++) {
        if (text_is_number(row_text(first, column)) != text_is_number(row_text(second, column))) {
            return false;
        }
    }
    return true;
}

static bool is_mostly_words(const TableRow *row)
{
    const size_t numbers = row_number_count(row);
    return numbers == 0 || row_filled_count(row) > 2 * numbers + 1;
}

/* A row of the header may hold a number too, such as the run-out limit among the units. */
static bool is_data_like(const TableRow *row)
{
    for (size_t column = 0; column < row->count; column++) {
        const char *text = row->texts[column];
        if (strlen(text) > 1 && *text != '(' && !text_is_number(text) && heading_is_unit(text)) {
            return false;
        }
    }
    return row_has_number(row);
}

static bool names_each_column(const TableRow *row, size_t width)
{
    return !text_is_comment(row_first_text(row)) && !row_has_number(row) &&
           row_filled_count(row) >= width;
}

/* Programs write their header behind a #, so only such a row may be one: it has a cell for each
 * column, and no plain row of words next to it does. Any other comment is a remark. */
static bool is_remark(const Grid *grid, size_t index, const TableOptions *options)
{
    const TableRow *rows = grid->rows;
    const char *first = row_first_text(&rows[index]);
    if (!text_is_comment(first) || (strcmp(first, "#") == 0 && rows[index].count > 1)) {
        return false;
    }
    size_t before = index;
    while (before > 0 && text_is_comment(row_first_text(&rows[before]))) {
        before--;
    }
    size_t after = index;
    while (after + 1 < grid->row_count && text_is_comment(row_first_text(&rows[after]))) {
        after++;
    }
    size_t data = after;
    while (data + 1 < MIN(grid->row_count, after + MOST_NAMING_ROWS) &&
           !row_has_number(&rows[data])) {
        data++;
    }
    const size_t width = rows[data].count;
    const bool has_header_above = names_each_column(&rows[before], width) &&
                                  row_known_header_count(&rows[before], options) >= MIN(width, 2);
    const bool has_header_below =
        names_each_column(&rows[after], width) && !has_only_units(&rows[after]);
    return has_header_above || has_header_below || rows[index].count + 1 < width ||
           (rows[index].count == 1 && width > 1);
}

/* The row with the most known headers; of equals, the last before any data. */
static size_t find_known_header(const Grid *grid, size_t searched, const TableOptions *options)
{
    size_t best = NO_ROW;
    size_t most = 0;
    bool data_follows_best = false;
    for (size_t i = 0; i < searched; i++) {
        const TableRow *row = &grid->rows[i];
        const size_t numbers = row_number_count(row);
        const bool may_be_header = is_mostly_words(row) && !is_remark(grid, i, options);
        const size_t known = may_be_header ? row_known_header_count(row, options) : 0;
        const bool is_units = best != NO_ROW && i == best + 1 && is_units_row(row);
        if (numbers > 0 && known <= numbers + 1) {
            data_follows_best = true;
        } else if (known > most || (known == most && known > 0 && !data_follows_best && !is_units &&
                                    !text_is_comment(row_first_text(row)))) {
            best = i;
            most = known;
            data_follows_best = false;
        }
    }
    return best;
}

/* The first row whose numbers stand where those of the row with the most numbers do. */
static size_t find_first_data(const Grid *grid, size_t searched)
{
    size_t fullest = NO_ROW;
    size_t most = 1;
    for (size_t i = 0; i < searched; i++) {
        const size_t numbers = row_number_count(&grid->rows[i]);
        if (numbers > most || (numbers == most && fullest == NO_ROW) ||
            (numbers == most && text_is_number(grid->rows[i].texts[0]))) {
            fullest = i;
            most = numbers;
        }
    }
    if (fullest == NO_ROW) {
        return searched;
    }
    size_t first = 0;
    while (!rows_have_numbers_alike(&grid->rows[first], &grid->rows[fullest])) {
        first++;
    }
    return first;
}

static bool is_spoilt_number(const char *text)
{
    return g_unichar_isdigit(g_utf8_get_char(text + strspn(text, "+-("))) ||
           words_among(text, "na|nan|inf|infinity") || is_spreadsheet_error(text);
}

static size_t find_header(const Grid *grid, const TableOptions *options)
{
    const size_t searched = MIN(grid->row_count, SEARCHED_ROWS);
    size_t header = find_known_header(grid, searched, options);
    if (header != NO_ROW) {
        return header;
    }
    for (size_t i = 0, first_data = find_first_data(grid, searched); i < first_data; i++) {
        const TableRow *row = &grid->rows[i];
        const bool adds_to_header =
            header != NO_ROW && is_units_row(row) && row->count <= grid->rows[header].count;
        const bool is_comment = text_is_comment(row_first_text(row)) &&
                                (row->count == 1 || is_remark(grid, i, options));
        if (!row_has_number(row) && !adds_to_header && !is_comment &&
            !is_spoilt_number(row_first_text(row))) {
            header = i;
        }
    }
    return header;
}

static bool is_known(const char *header, const TableOptions *options)
{
    return *header != '\0' && (selection_names(&options->selection, header) ||
                               (options->is_known_header != NULL &&
                                options->is_known_header(header, options->context)));
}

/* After other words, N would be a newton. */
static bool is_letter(const char *text)
{
    return strlen(text) == 1;
}

static bool is_merged_from_above(const TableRow *row, size_t column)
{
    return row->kinds != NULL && column < row->count && (row->kinds[column] & CELL_MERGED) != 0;
}

/* Whether two rows are one header: a cell is merged over both, or they read as known headers
 * wherever both have words, as "Stress" above "range" and "Cycles to" above "failure" do. */
static bool read_as_one(const TableRow *upper, const TableRow *lower, Arena *arena,
                        const TableOptions *options)
{
    if (upper->line + 1 != lower->line || text_is_comment(row_first_text(upper))) {
        return false;
    }
    size_t pairs = 0;
    size_t known = 0;
    for (size_t column = 0; column < lower->count; column++) {
        const char *above = row_text(upper, column);
        const char *below = row_text(lower, column);
        if (is_merged_from_above(lower, column)) {
            return !is_data_like(upper) && !is_data_like(lower);
        }
        if (*above != '\0' && *below != '\0') {
            pairs++;
            known +=
                !is_letter(below) && is_known(arena_format(arena, "%s %s", above, below), options);
        }
    }
    /* One pair may be a chance meeting of a title and a header. */
    const bool has_enough = pairs > 1 || pairs == row_filled_count(lower);
    return has_enough && known == pairs && !row_has_number(upper) && !row_has_number(lower) &&
           row_filled_count(upper) > 1;
}

static void add_names(HeaderRows *header, const TableRow *row)
{
    if (header->name_count < MOST_NAMING_ROWS) {
        header->names[header->name_count++] = row;
    }
}

static void add_names_or_units(HeaderRows *header, const TableRow *row)
{
    if (header->units == NULL && has_only_units(row)) {
        header->units = row;
    } else {
        add_names(header, row);
    }
}

/* Where the user has said that the header has several rows, any row of words on top is one. */
static bool tops_header(const TableRow *row, const TableRow *below, const Grid *grid,
                        const TableOptions *options)
{
    const bool is_stated = options->selection.first_row > 0 || options->selection.range_count > 0;
    const bool has_headings = row_filled_count(row) > 1 || *row->texts[0] == '\0';
    return read_as_one(row, below, grid->arena, options) ||
           (is_stated && row->line + 1 == below->line && has_headings && !row_has_number(row) &&
            !text_is_comment(row_first_text(row)));
}

/* The main row, and those on top of it. */
static HeaderRows start_header(const Grid *grid, size_t main, const TableOptions *options)
{
    const TableRow *rows = grid->rows;
    HeaderRows header = {.data = main + 1};
    size_t top = main;
    if (main > 0 && are_units_above(&rows[main - 1], &rows[main])) {
        const bool has_units_below = main + 1 < grid->row_count && is_units_row(&rows[main + 1]);
        header.units = has_units_below ? NULL : &rows[main - 1];
    } else {
        while (top > 0 && main - top < MOST_NAMING_ROWS / 2 &&
               tops_header(&rows[top - 1], &rows[top], grid, options)) {
            top--;
        }
    }
    header.main = main - top;
    for (size_t i = top; i <= main; i++) {
        add_names(&header, &rows[i]);
    }
    return header;
}

HeaderRows header_rows_find(const Grid *grid, const TableOptions *options)
{
    const TableRow *rows = grid->rows;
    const size_t main = find_header(grid, options);
    if (main == NO_ROW) {
        return (HeaderRows){.data = find_first_data(grid, MIN(grid->row_count, SEARCHED_ROWS))};
    }
    HeaderRows header = start_header(grid, main, options);
    for (size_t i = main + 1; i < MIN(grid->row_count, main + MOST_NAMING_ROWS); i++) {
        const bool is_above_units =
            i == main + 1 && i + 1 < grid->row_count && stands_between(&rows[i], &rows[i + 1]);
        const bool is_units = header.units == NULL && is_units_row(&rows[i]) &&
                              (!text_is_comment(row_first_text(&rows[i])) ||
                               text_is_comment(row_first_text(&rows[main])));
        if (is_above_units) {
            add_names(&header, &rows[i]);
        } else if (read_as_one(&rows[i - 1], &rows[i], grid->arena, options)) {
            add_names_or_units(&header, &rows[i]);
        } else if (is_units) {
            header.units = &rows[i];
        } else {
            break;
        }
        header.data = i + 1;
    }
    return header;
}

bool row_is_header_like(const TableRow *row, const TableOptions *options)
{
    return is_mostly_words(row) && row_known_header_count(row, options) > row_number_count(row) + 1;
}

/* Of the rows of words nearest above `data`, the one with the most known headers. A block's own
 * header is thus preferred to that of a block further up. */
static size_t find_header_above(const Grid *grid, size_t data, const TableOptions *options)
{
    size_t best = NO_ROW;
    size_t most = 0;
    for (size_t i = data; i-- > 0;) {
        const TableRow *row = &grid->rows[i];
        if (is_data_like(row) && most > 1) {
            break;
        }
        const size_t known = is_data_like(row) || is_remark(grid, i, options)
                                 ? 0
                                 : row_known_header_count(row, options);
        if (known > most || (known == most && known > 0 && is_units_row(&grid->rows[best]))) {
            best = i;
            most = known;
        }
    }
    if (best != NO_ROW) {
        return best;
    }
    Grid top = *grid;
    top.row_count = MIN(data + 1, grid->row_count);
    best = find_header(&top, options);
    return best < data ? best : NO_ROW;
}

HeaderRows header_rows_above(const Grid *grid, size_t data, const TableOptions *options)
{
    const size_t main = find_header_above(grid, data, options);
    if (main == NO_ROW) {
        return (HeaderRows){.data = data};
    }
    HeaderRows header = start_header(grid, main, options);
    header.data = data;
    for (size_t i = main + 1; i < MIN(data, main + MOST_NAMING_ROWS); i++) {
        const TableRow *row = &grid->rows[i];
        if (is_data_like(row) && data < grid->row_count &&
            rows_have_numbers_alike(row, &grid->rows[data])) {
            break;
        }
        const bool is_label = row->count == 1 && grid->rows[main].count > 1;
        if (!is_data_like(row) && !is_label && !text_is_comment(row_first_text(row))) {
            add_names_or_units(&header, row);
        }
    }
    return header;
}

static bool has_text_below(const HeaderRows *header, size_t level, size_t column)
{
    for (size_t i = level + 1; i < header->name_count; i++) {
        if (*row_text(header->names[i], column) != '\0' &&
            !is_merged_from_above(header->names[i], column)) {
            return true;
        }
    }
    return false;
}

/* What one row of the header says of a column. A heading over several, whether merged or not,
 * stands in the first of them. */
static const char *text_over(const HeaderRows *header, size_t level, size_t column)
{
    const TableRow *row = header->names[level];
    if (level > 0 && is_merged_from_above(row, column)) {
        return "";
    }
    while (*row_text(row, column) == '\0' && column > 0 && has_text_below(header, level, column) &&
           has_text_below(header, level, column - 1)) {
        column--;
    }
    return row_text(row, column);
}

static const char *joined(Arena *arena, const char *first, const char *second)
{
    if (*first == '\0' || *second == '\0') {
        return *first == '\0' ? second : first;
    }
    return arena_format(arena, "%s %s", first, second);
}

/* A column's header, in the pieces that may be kept or set aside. */
typedef struct {
    const char *above;
    const char *main;
    const char *below;
    const char *units;   /* among the rows below, in brackets */
    const char *numbers; /* such as a run-out limit, which must not be taken for a scale */
} Pieces;

static Pieces pieces_of(const HeaderRows *header, size_t column, Arena *arena)
{
    Pieces pieces = {"", "", "", "", ""};
    for (size_t level = 0; level < header->name_count; level++) {
        const char *text = text_over(header, level, column);
        const char **piece = &pieces.below;
        double number = 0;
        if (level == header->main) {
            /* A heading from the column to the left does not name this one by itself. */
            piece = *row_text(header->names[level], column) != '\0' ? &pieces.main : &pieces.above;
        } else if (words_match(text, text_over(header, header->main, column))) {
            continue;
        } else if (number_parse(&number, text, DECIMAL_UNKNOWN) != NUMBER_INVALID) {
            piece = &pieces.numbers;
        } else if (level < header->main) {
            piece = &pieces.above;
        } else if (strlen(text) > 1 && heading_is_unit(text)) {
            piece = &pieces.units;
        }
        *piece = joined(arena, *piece, text);
    }
    return pieces;
}

/* A unit among the names gives way to that in the row of units, unless it has a scale. */
static const char *fuller_unit(Arena *arena, const char *among_names, const char *stated)
{
    Unit unit;
    const bool gives_way = *stated != '\0' && unit_parse(&unit, among_names) && unit.scale == 1;
    return gives_way ? stated : joined(arena, among_names, stated);
}

TableColumn header_rows_column(const HeaderRows *header, size_t column, Arena *arena,
                               const TableOptions *options)
{
    const Pieces pieces = pieces_of(header, column, arena);
    const char *lower = joined(arena, pieces.main, pieces.below);
    const char *upper = joined(arena, pieces.above, pieces.main);
    const char *whole = joined(arena, pieces.above, lower);
    const char *unit = header->units != NULL && !is_merged_from_above(header->units, column)
                           ? row_text(header->units, column)
                           : "";
    const char *spare_unit = fuller_unit(arena, pieces.units, unit);

    /* The fullest name that is known. What it leaves out is checked if the column is used. */
    const TableColumn readings[] = {
        {.header = joined(arena, whole, pieces.units), .unit = unit, .aside = ""},
        {.header = whole, .unit = spare_unit, .aside = ""},
        {.header = lower, .unit = spare_unit, .aside = pieces.above},
        {.header = *pieces.main != '\0' ? upper : "", .unit = spare_unit, .aside = pieces.below},
        {.header = pieces.main,
         .unit = spare_unit,
         .aside = joined(arena, pieces.above, pieces.below)},
        {.header = pieces.below, .unit = spare_unit, .aside = upper},
    };
    const size_t first = is_letter(pieces.main) && *pieces.above != '\0' ? 2 : 0;
    size_t chosen = first;
    while (header->name_count > 1 && chosen < COUNT_OF(readings) &&
           !is_known(readings[chosen].header, options)) {
        chosen++;
    }
    TableColumn named = readings[chosen < COUNT_OF(readings) ? chosen : 0];
    named.aside = joined(arena, named.aside, pieces.numbers);
    named.aside = *named.aside != '\0' ? named.aside : NULL;
    return named;
}

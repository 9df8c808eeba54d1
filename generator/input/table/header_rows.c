#include "generator/input/table/header_rows.h"

#include <string.h>

#include "generator/input/table/heading.h"
#include "generator/input/text/words.h"

#define NO_ROW SIZE_MAX

enum {
    LONGEST_UNKNOWN_NAME = 3, /* words */
};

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

/* In a header of unknown words, which known ones would outrank, a column may have no name. */
static bool names_each_column(const Grid *grid, const TableRow *row, size_t width)
{
    if (text_is_comment(row_first_text(row)) || row_has_number(row) || has_only_units(row)) {
        return false;
    }
    const bool may_lack_one = width > 2 && grid_known_header_count(grid, row) == 0;
    return row_filled_count(row) + may_lack_one >= width;
}

/* Whether a line is made of names, one for each column, where a remark would be a sentence or
 * "Material: steel". */
static bool is_list_of_names(const Grid *grid, const TableRow *row, size_t width)
{
    const size_t known = grid_known_header_count(grid, row);
    const bool starts_with_name = grid_knows_header(grid, row_first_text(row));
    const bool has_hash_column = strcmp(row_first_text(row), "#") == 0 && row->count > 1;
    bool has_name = known > has_hash_column;
    for (size_t column = 0; column < row->count; column++) {
        const char *text = row->texts[column];
        Label label;
        label_read(&label, text);
        const bool is_long = label.count > LONGEST_UNKNOWN_NAME && !starts_with_name && known < 2;
        if (!has_hash_column && (is_long || strstr(text, ": ") != NULL)) {
            return false;
        }
        has_name = has_name || strchr(text, '[') != NULL;
    }
    const bool may_differ = has_hash_column || (known > 1 && row->count + 1 >= width);
    return (has_name && row->count == width) || (may_differ && grid->separator != ' ');
}

bool grid_is_remark(const Grid *grid, size_t index)
{
    const TableRow *rows = grid->rows;
    if (!text_is_comment(row_first_text(&rows[index]))) {
        return false;
    }
    size_t before = index;
    while (before > 0 && index - before < SEARCHED_ROWS &&
           text_is_comment(row_first_text(&rows[before]))) {
        before--;
    }
    size_t data = index;
    while (data + 1 < MIN(grid->row_count, index + SEARCHED_ROWS) &&
           (!row_has_number(&rows[data]) || g_str_has_prefix(row_first_text(&rows[data]), "# "))) {
        data++;
    }
    const size_t width = rows[data].count;
    if (grid->separator == ' ' && !row_has_number(&rows[data])) {
        return true;
    }
    /* Just above, one or two words may be a title such as "Operator; AB", but no more. */
    const bool is_as_wide = width > 2 && row_filled_count(&rows[before]) == width &&
                            rows[before].line + 1 == rows[index].line &&
                            g_str_has_prefix(row_first_text(&rows[index]), "# ");
    bool has_plain_header =
        names_each_column(grid, &rows[before], width) &&
        (is_as_wide || grid_known_header_count(grid, &rows[before]) >= MIN(width, 2));
    for (size_t i = index + 1; i < data && !has_plain_header; i++) {
        has_plain_header = names_each_column(grid, &rows[i], width);
    }
    const bool is_hash_a_name = strcmp(row_first_text(&rows[index]), "#") == 0;
    return (has_plain_header && !is_hash_a_name) || !is_list_of_names(grid, &rows[index], width);
}

/* The row with the most known headers; of equals, the last before any data. */
static size_t find_known_header(const Grid *grid, size_t searched)
{
    size_t best = NO_ROW;
    size_t most = 0;
    bool data_follows_best = false;
    for (size_t i = 0; i < searched; i++) {
        const TableRow *row = &grid->rows[i];
        const size_t numbers = row_number_count(row);
        const bool may_be_header = is_mostly_words(row) && !grid_is_remark(grid, i);
        const size_t known = may_be_header ? grid_known_header_count(grid, row) : 0;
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

static size_t find_header(const Grid *grid)
{
    const size_t searched = MIN(grid->row_count, SEARCHED_ROWS);
    size_t header = find_known_header(grid, searched);
    if (header != NO_ROW) {
        return header;
    }
    for (size_t i = 0, first_data = find_first_data(grid, searched); i < first_data; i++) {
        const TableRow *row = &grid->rows[i];
        const bool adds_to_header =
            header != NO_ROW && is_units_row(row) && row->count <= grid->rows[header].count;
        const char *first = row_first_text(row);
        const bool is_spoilt_number =
            text_is_lost_number(first) ||
            g_unichar_isdigit(g_utf8_get_char(first + strspn(first, "+-(")));
        if (!row_has_number(row) && !adds_to_header && !is_spoilt_number &&
            !grid_is_remark(grid, i)) {
            header = i;
        }
    }
    return header;
}

/* Whether two rows are one header: a cell is merged over both, or they read as known headers
 * wherever both have words, as "Stress" above "range" and "Cycles to" above "failure" do. */
static bool read_as_one(const Grid *grid, const TableRow *upper, const TableRow *lower)
{
    if (upper->line + 1 != lower->line || text_is_comment(row_first_text(upper))) {
        return false;
    }
    size_t pairs = 0;
    bool are_known = !row_has_number(upper) && !row_has_number(lower);
    for (size_t column = 0; column < lower->count; column++) {
        const char *above = row_text(upper, column);
        const char *below = row_text(lower, column);
        if (row_is_merged_from_above(lower, column)) {
            return !is_data_like(upper) && !is_data_like(lower);
        }
        if (*above != '\0' && *below != '\0') {
            are_known =
                are_known && strlen(below) > 1 &&
                column_name_is_known(grid, arena_format(grid->arena, "%s %s", above, below));
            pairs++;
        }
    }
    /* One pair may be a chance meeting of a title and a header. */
    const bool has_enough = pairs > 1 || pairs == row_filled_count(lower);
    return has_enough && are_known && row_filled_count(upper) > 1;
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

static bool is_words_on_top(const TableRow *row, const TableRow *below)
{
    return row->line + 1 == below->line && !row_has_number(row) &&
           !text_is_comment(row_first_text(row));
}

/* Where the user has said that the header has several rows, any row of words on top is one. */
static bool tops_header(const Grid *grid, const TableRow *row, const TableRow *below)
{
    const Selection *selection = &grid->options->selection;
    const bool is_stated = selection->first_row > 0 || selection->range_count > 0;
    const bool has_headings = row_filled_count(row) > 1 || *row->texts[0] == '\0';
    return read_as_one(grid, row, below) ||
           (is_stated && has_headings && is_words_on_top(row, below));
}

/* A title starts at the left, and is no part of a name, as "Double" above "amplitude" is. */
static bool may_qualify(const Grid *grid, const TableRow *row, const TableRow *below)
{
    const size_t column = row_first_column(row);
    const char *joined =
        arena_format(grid->arena, "%s %s", row->texts[column], row_text(below, column));
    return is_words_on_top(row, below) && !has_only_units(row) &&
           (column > row_first_column(below) ||
            (row->count == column + 1 && grid_knows_header(grid, joined)));
}

/* The main row, and those on top of it. */
static HeaderRows start_header(const Grid *grid, size_t main)
{
    const TableRow *rows = grid->rows;
    HeaderRows header = {.data = main + 1};
    size_t top = main;
    if (main > 0 && are_units_above(&rows[main - 1], &rows[main])) {
        const bool has_units_below = main + 1 < grid->row_count && is_units_row(&rows[main + 1]);
        header.units = has_units_below ? NULL : &rows[main - 1];
    } else {
        while (top > 0 && main - top < MOST_NAMING_ROWS / 2 &&
               tops_header(grid, &rows[top - 1], &rows[top])) {
            top--;
        }
    }
    if (top > 0 && may_qualify(grid, &rows[top - 1], &rows[top])) {
        header.title = &rows[top - 1];
    }
    header.main = main - top;
    for (size_t i = top; i <= main; i++) {
        add_names(&header, &rows[i]);
    }
    return header;
}

HeaderRows header_rows_find(const Grid *grid)
{
    const TableRow *rows = grid->rows;
    const size_t main = find_header(grid);
    if (main == NO_ROW) {
        return (HeaderRows){.data = find_first_data(grid, MIN(grid->row_count, SEARCHED_ROWS))};
    }
    HeaderRows header = start_header(grid, main);
    for (size_t i = main + 1; i < MIN(grid->row_count, main + MOST_NAMING_ROWS); i++) {
        const bool is_above_units =
            i == main + 1 && i + 1 < grid->row_count && stands_between(&rows[i], &rows[i + 1]);
        const bool is_units = header.units == NULL && is_units_row(&rows[i]) &&
                              (!text_is_comment(row_first_text(&rows[i])) ||
                               text_is_comment(row_first_text(&rows[main])));
        if (is_above_units) {
            add_names(&header, &rows[i]);
        } else if (read_as_one(grid, &rows[i - 1], &rows[i])) {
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

bool grid_is_header_like(const Grid *grid, const TableRow *row)
{
    return is_mostly_words(row) && grid_known_header_count(grid, row) > row_number_count(row) + 1;
}

/* Of the rows of words nearest above `data`, the one with the most known headers. A block's own
 * header is thus preferred to that of a block further up. */
static size_t find_header_above(const Grid *grid, size_t data)
{
    size_t best = NO_ROW;
    size_t most = 0;
    for (size_t i = data; i-- > 0;) {
        const TableRow *row = &grid->rows[i];
        if (is_data_like(row) && most > 1) {
            break;
        }
        const size_t known =
            is_data_like(row) || grid_is_remark(grid, i) ? 0 : grid_known_header_count(grid, row);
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
    best = find_header(&top);
    return best < data ? best : NO_ROW;
}

HeaderRows header_rows_above(const Grid *grid, size_t data)
{
    const size_t main = find_header_above(grid, data);
    if (main == NO_ROW) {
        return (HeaderRows){.data = data};
    }
    HeaderRows header = start_header(grid, main);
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

#include "generator/input/workbook/cell_range.h"

#include <stdint.h>

#include <glib.h>

enum {
    LETTER_COUNT = 26,
    BEYOND_ANY_SHEET = 100000000,
};

CellName cell_name_parse(const char *text)
{
    CellName name = {0};
    for (text += *text == '$'; g_ascii_isalpha(*text); text++) {
        const size_t letter = (size_t)(g_ascii_toupper(*text) - 'A') + 1;
        name.column = MIN(LETTER_COUNT * name.column + letter, BEYOND_ANY_SHEET);
    }
    for (text += *text == '$'; g_ascii_isdigit(*text); text++) {
        name.line = MIN(10 * name.line + (size_t)(*text - '0'), BEYOND_ANY_SHEET);
    }
    name.rest = text;
    return name;
}

bool cell_range_parse(CellRange *range, const char *text)
{
    const CellName first = cell_name_parse(text);
    const bool has_end = *first.rest == ':';
    const CellName last = has_end ? cell_name_parse(first.rest + 1) : first;
    *range = (CellRange){
        .first_line = MAX(first.line, 1),
        .last_line = last.line > 0 ? last.line : SIZE_MAX,
        .first_column = MAX(first.column, 1),
        .last_column = last.column > 0 ? last.column : SIZE_MAX,
    };
    const bool is_named = has_end ? first.line + first.column > 0 && last.line + last.column > 0
                                  : first.line > 0 && first.column > 0;
    return is_named && *last.rest == '\0' && range->first_line <= range->last_line &&
           range->first_column <= range->last_column;
}

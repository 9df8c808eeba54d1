/* The cells of an xls sheet, which may come in any order. */
#include <string.h>

#include "generator/input/workbook/xls.h"

enum {
    IS_IN_HUNDREDTHS = 1, /* the flags of a short number */
    IS_WHOLE = 2,
    SHORT_NUMBER_BYTES = 6, /* with its style */
    MERGE_BYTES = 8,
    NOT_A_NUMBER = 0xFFFF, /* the last two bytes of a formula's result */
};

typedef enum {
    RESULT_TEXT,
    RESULT_BOOLEAN,
    RESULT_ERROR,
} FormulaResult;

typedef struct {
    Workbook *workbook;
    SheetSink *sink;
    XlsCursor cursor;
    SheetCell cell; /* being read */
    GArray *cells;
} XlsSheetReader;

static void take_style(XlsSheetReader *sheet)
{
    sheet->cell.format = workbook_find_style(sheet->workbook, xls_take(&sheet->cursor, 2));
}

static void take_place(XlsSheetReader *sheet)
{
    sheet->cell.line = xls_take(&sheet->cursor, 2) + 1;
    sheet->cell.column = xls_take(&sheet->cursor, 2) + 1;
}

static void add_cell(XlsSheetReader *sheet, const char *text, CellKind kind)
{
    sheet->cell.text = text;
    sheet->cell.kind = kind;
    g_array_append_val(sheet->cells, sheet->cell);
}

static void add_number(XlsSheetReader *sheet, double number)
{
    char text[G_ASCII_DTOSTR_BUF_SIZE];
    g_ascii_formatd(text, sizeof text, "%.15g", number);
    add_cell(sheet, arena_copy(sheet->sink->arena, text, strlen(text)), CELL_NUMBER);
}

static double double_of(uint64_t bits)
{
    double number = 0;
    memcpy(&number, &bits, sizeof number);
    return number;
}

/* RkNumber: 30 bits of a whole number or of a double, and two flags. */
static void read_short_numbers(XlsSheetReader *sheet)
{
    take_place(sheet);
    for (; sheet->cursor.body.length >= SHORT_NUMBER_BYTES; sheet->cell.column++) {
        take_style(sheet);
        const uint64_t bits = xls_take(&sheet->cursor, 4);
        const uint64_t digits = bits >> 2U << 2U;
        const double number =
            (bits & IS_WHOLE) != 0 ? (double)(int32_t)digits / 4 : double_of(digits << 32U);
        add_number(sheet, (bits & IS_IN_HUNDREDTHS) != 0 ? number / 100 : number);
    }
}

static void add_boolean_or_error(XlsSheetReader *sheet, uint8_t value, bool is_error)
{
    static const char *const errors[] = {
        [0x00] = "#NULL!", [0x07] = "#DIV/0!", [0x0F] = "#VALUE!", [0x17] = "#REF!",
        [0x1D] = "#NAME?", [0x24] = "#NUM!",   [0x2A] = "#N/A",
    };
    if (is_error) {
        const bool is_known = value < COUNT_OF(errors) && errors[value] != NULL;
        add_cell(sheet, is_known ? errors[value] : "an error", CELL_ERROR);
    } else {
        add_cell(sheet, value != 0 ? "TRUE" : "FALSE", CELL_TEXT);
    }
}

static void read_text(XlsSheetReader *sheet)
{
    const size_t length = xls_take(&sheet->cursor, 2);
    add_cell(sheet, xls_take_text(&sheet->cursor, length, sheet->workbook, sheet->sink->arena),
             CELL_TEXT);
}

/* A result that is a text follows in a record of its own. */
static void read_formula(XlsSheetReader *sheet)
{
    const uint64_t bits = xls_take(&sheet->cursor, 8);
    const FormulaResult result = (FormulaResult)(uint8_t)bits;
    if (bits >> 48U != NOT_A_NUMBER) {
        add_number(sheet, double_of(bits));
    } else if (result == RESULT_BOOLEAN || result == RESULT_ERROR) {
        add_boolean_or_error(sheet, (uint8_t)(bits >> 16U), result == RESULT_ERROR);
    }
}

static bool read_cell(XlsSheetReader *sheet)
{
    XlsCursor *cursor = &sheet->cursor;
    const XlsType type = cursor->type;
    take_place(sheet);
    take_style(sheet);
    if (type == XLS_SHARED_TEXT) {
        const char *text = NULL;
        if (!workbook_find_string(&text, sheet->workbook, xls_take(cursor, 4))) {
            return false;
        }
        add_cell(sheet, text, CELL_TEXT);
    } else if (type == XLS_NUMBER) {
        add_number(sheet, double_of(xls_take(cursor, 8)));
    } else if (type == XLS_FORMULA) {
        read_formula(sheet);
    } else if (type == XLS_BOOLEAN_OR_ERROR) {
        const uint8_t value = (uint8_t)xls_take(cursor, 1);
        add_boolean_or_error(sheet, value, xls_take(cursor, 1) != 0);
    } else {
        read_text(sheet);
    }
    return true;
}

static void read_merges(XlsSheetReader *sheet)
{
    XlsCursor *cursor = &sheet->cursor;
    xls_skip(cursor, 2);
    while (cursor->body.length >= MERGE_BYTES) {
        CellRange range = {.first_line = xls_take(cursor, 2) + 1};
        range.last_line = xls_take(cursor, 2) + 1;
        range.first_column = xls_take(cursor, 2) + 1;
        range.last_column = xls_take(cursor, 2) + 1;
        if (range.first_line <= range.last_line && range.first_column <= range.last_column) {
            sheet->sink->merge(sheet->sink, range);
        }
    }
}

static bool read_record(XlsSheetReader *sheet)
{
    switch (sheet->cursor.type) {
    case XLS_SHARED_TEXT:
    case XLS_TEXT:
    case XLS_RICH_TEXT:
    case XLS_NUMBER:
    case XLS_FORMULA:
    case XLS_BOOLEAN_OR_ERROR:
        return read_cell(sheet);
    case XLS_SHORT_NUMBER:
    case XLS_SHORT_NUMBERS:
        read_short_numbers(sheet);
        break;
    case XLS_FORMULA_TEXT:
        read_text(sheet);
        break;
    case XLS_MERGES:
        read_merges(sheet);
        break;
    default:
        break;
    }
    return true;
}

/* A chart on the sheet begins and ends within it, and has cells of its own. */
static bool read_records(XlsSheetReader *sheet)
{
    XlsCursor *cursor = &sheet->cursor;
    size_t depth = 0;
    while (xls_next_record(cursor) && (depth > 0 || cursor->type == XLS_BEGIN)) {
        depth += cursor->type == XLS_BEGIN;
        depth -= cursor->type == XLS_END;
        if (depth == 0) {
            return true;
        }
        if (!workbook_spend(sheet->workbook, cursor->body.length + 1) ||
            (depth == 1 && !read_record(sheet))) {
            return false;
        }
    }
    return workbook_refuse(sheet->workbook, "a sheet is cut short");
}

static int compare_lines(const void *first, const void *second)
{
    const SheetCell *one = first;
    const SheetCell *other = second;
    return (one->line > other->line) - (one->line < other->line);
}

void xls_read_sheet(SheetSink *sink, Workbook *workbook, const Sheet *sheet)
{
    XlsSheetReader reader = {
        .workbook = workbook,
        .sink = sink,
        .cursor.rest = bytes_after(workbook->records, MIN(sheet->place, workbook->records.length)),
        .cells = g_array_new(FALSE, FALSE, sizeof(SheetCell)),
    };
    bool goes_on = read_records(&reader);
    g_array_sort(reader.cells, compare_lines);
    for (size_t i = 0; goes_on && i < reader.cells->len; i++) {
        goes_on = sink->put(sink, g_array_index(reader.cells, SheetCell, i));
    }
    g_array_free(reader.cells, TRUE);
}

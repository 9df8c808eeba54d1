/* The cells of an xlsx sheet. */
#include <string.h>

#include "generator/input/workbook/xlsx.h"

typedef enum {
    STORED_NUMBER,
    STORED_SHARED_TEXT,
    STORED_TEXT,
    STORED_BOOLEAN,
    STORED_DATE,
    STORED_ERROR,
} StoredType;

typedef struct {
    PartReader reader;
    Workbook *workbook;
    SheetSink *sink;
    SheetCell cell; /* being read */
    StoredType type;
    bool has_formula;
    XlsxText value;
} XlsxSheetReader;

static StoredType stored_type(const char *name)
{
    static const char *const names[] = {
        [STORED_NUMBER] = "n",  [STORED_SHARED_TEXT] = "s", [STORED_TEXT] = "str",
        [STORED_BOOLEAN] = "b", [STORED_DATE] = "d",        [STORED_ERROR] = "e",
    };
    for (size_t i = 0; i < COUNT_OF(names); i++) {
        if (strcmp(name, names[i]) == 0) {
            return (StoredType)i;
        }
    }
    return *name == '\0' ? STORED_NUMBER : STORED_TEXT;
}

static void start_cell(XlsxSheetReader *sheet, const XmlTag *tag)
{
    const size_t column = cell_name_parse(tag_attribute(tag, "r")).column;
    sheet->cell.column = column > 0 ? column : sheet->cell.column + 1;
    sheet->cell.format = workbook_find_style(sheet->workbook, tag_count(tag, "s", 0));
    sheet->type = stored_type(tag_attribute(tag, "t"));
    sheet->has_formula = false;
}

static bool end_cell(XlsxSheetReader *sheet)
{
    static const CellKind kinds[] = {
        [STORED_NUMBER] = CELL_NUMBER, [STORED_DATE] = CELL_DATE, [STORED_ERROR] = CELL_ERROR};
    SheetCell cell = sheet->cell;
    cell.text = rich_text_take(&sheet->value.text, sheet->sink->arena);
    cell.kind = kinds[sheet->type];
    if (*cell.text == '\0') {
        if (sheet->has_formula && sheet->type != STORED_TEXT) {
            cell.text = "a formula that was never calculated";
            cell.kind = CELL_ERROR;
        }
    } else if (sheet->type == STORED_BOOLEAN) {
        cell.text = *cell.text == '0' || *cell.text == 'f' ? "FALSE" : "TRUE";
    } else if (sheet->type == STORED_SHARED_TEXT) {
        guint64 index = G_MAXUINT32;
        g_ascii_string_to_unsigned(cell.text, 10, 0, G_MAXUINT32, &index, NULL);
        if (!workbook_find_string(&cell.text, sheet->workbook, index)) {
            return false;
        }
    }
    return sheet->sink->put(sheet->sink, cell);
}

static bool start_in_sheet(PartReader *reader, const XmlTag *tag)
{
    XlsxSheetReader *sheet = (XlsxSheetReader *)reader;
    CellRange range;
    if (tag_is(tag, "c")) {
        start_cell(sheet, tag);
    } else if (tag_is(tag, "f")) {
        sheet->has_formula = true;
    } else if (tag_is(tag, "row")) {
        sheet->cell.line = tag_count(tag, "r", sheet->cell.line + 1);
        sheet->cell.column = 0;
    } else if (tag_is(tag, "mergeCell") && cell_range_parse(&range, tag_attribute(tag, "ref"))) {
        sheet->sink->merge(sheet->sink, range);
    } else {
        xlsx_text_start_tag(&sheet->value, tag);
    }
    return true;
}

static bool end_in_sheet(PartReader *reader, const XmlTag *tag)
{
    XlsxSheetReader *sheet = (XlsxSheetReader *)reader;
    xlsx_text_end_tag(&sheet->value, tag);
    return !tag_is(tag, "c") || end_cell(sheet);
}

void xlsx_read_sheet(SheetSink *sink, Workbook *workbook, const Sheet *sheet)
{
    XlsxSheetReader reading = {
        .reader = {start_in_sheet, end_in_sheet},
        .workbook = workbook,
        .sink = sink,
        .value.text = rich_text_new(),
    };
    package_parse(&reading.reader, workbook, sheet->place);
    rich_text_free(&reading.value.text);
}

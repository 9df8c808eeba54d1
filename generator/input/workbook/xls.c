/* Excel workbooks from 1997 to 2003: BIFF8, as in [MS-XLS]. This file reads what the sheets share.
 *
 * Debian's FreeXL does not serve. It tells nothing of superscripts, percent formats, merged cells
 * or hidden sheets, so it would read 10⁶ as 106 and 65% as 0.65. */
#include "generator/input/workbook/xls.h"

#include "generator/input/workbook/compound_file.h"

enum {
    BIFF8 = 0x600,
    UNUSED_FONT = 4, /* no font has this number */
    IS_STRUCK_OUT = 8,
    SUPERSCRIPT = 1,
    SUBSCRIPT = 2,
    HIDING_BITS = 3,
    WORKSHEET = 0,
};

typedef struct {
    Workbook *workbook;
    XlsCursor cursor;
    NumberFormats formats;
} Globals;

static void add_font(Workbook *workbook, RunFont font)
{
    ARENA_APPEND(workbook->arena, workbook->fonts, workbook->font_count, font);
}

static void read_font(Workbook *workbook, Bytes body)
{
    const uint64_t style = little_endian_at(body, 2, 2);
    const uint64_t script = little_endian_at(body, 8, 2);
    if (workbook->font_count == UNUSED_FONT) {
        add_font(workbook, (RunFont){0});
    }
    add_font(workbook,
             (RunFont){script == SUPERSCRIPT, script == SUBSCRIPT, (style & IS_STRUCK_OUT) != 0});
}

static const char *take_text(Globals *globals, size_t length_bytes)
{
    const size_t length = xls_take(&globals->cursor, length_bytes);
    return xls_take_text(&globals->cursor, length, globals->workbook, globals->workbook->arena);
}

static void read_format(Globals *globals)
{
    const size_t number = xls_take(&globals->cursor, 2);
    number_formats_define(&globals->formats, globals->workbook->arena, number,
                          take_text(globals, 2));
}

/* Some programs state more texts than they write. */
static void read_strings(Globals *globals)
{
    XlsCursor *cursor = &globals->cursor;
    xls_skip(cursor, 4);
    for (uint64_t left = xls_take(cursor, 4); left > 0 && !cursor->is_cut_short; left--) {
        if (cursor->body.length == 0 && little_endian_at(cursor->rest, 0, 2) != XLS_CONTINUE) {
            return;
        }
        workbook_add_string(globals->workbook, take_text(globals, 2));
    }
}

static bool read_sheet_entry(Globals *globals)
{
    Sheet sheet = {.place = xls_take(&globals->cursor, 4)};
    sheet.is_hidden = (xls_take(&globals->cursor, 1) & HIDING_BITS) != 0;
    sheet.has_cells = xls_take(&globals->cursor, 1) == WORKSHEET;
    sheet.name = take_text(globals, 1);
    return workbook_add_sheet(globals->workbook, sheet);
}

static bool read_record(Globals *globals)
{
    Workbook *workbook = globals->workbook;
    const Bytes body = globals->cursor.body;
    switch (globals->cursor.type) {
    case XLS_PASSWORD:
        return workbook_refuse_locked(workbook);
    case XLS_SHEET:
        return read_sheet_entry(globals);
    case XLS_DATE_1904:
        workbook->counts_from_1904 = little_endian_at(body, 0, 2) != 0;
        break;
    case XLS_FONT:
        read_font(workbook, body);
        break;
    case XLS_FORMAT:
        read_format(globals);
        break;
    case XLS_STYLE:
        workbook_add_style(workbook,
                           number_formats_find(&globals->formats, little_endian_at(body, 2, 2)));
        break;
    case XLS_STRINGS:
        read_strings(globals);
        break;
    default:
        break;
    }
    return true;
}

static bool has_stream(const Workbook *workbook, const char *name)
{
    Bytes stream;
    return compound_file_stream(&stream, workbook->arena, workbook->content, name) == STREAM_FOUND;
}

static bool find_records(Workbook *workbook)
{
    const StreamStatus status =
        compound_file_stream(&workbook->records, workbook->arena, workbook->content, "Workbook");
    if (status != STREAM_ABSENT) {
        return status == STREAM_FOUND || workbook_refuse(workbook, "it is damaged or cut short");
    }
    if (has_stream(workbook, "EncryptedPackage")) {
        return workbook_refuse_locked(workbook);
    }
    return workbook_refuse(workbook, has_stream(workbook, "Book") ? "it is from Excel 95 or before"
                                                                  : "it is some other document");
}

static bool open_xls(Workbook *workbook)
{
    if (!find_records(workbook)) {
        return false;
    }
    Globals globals = {.workbook = workbook, .cursor.rest = workbook->records};
    XlsCursor *cursor = &globals.cursor;
    if (!xls_next_record(cursor) || cursor->type != XLS_BEGIN || xls_take(cursor, 2) != BIFF8) {
        return workbook_refuse(workbook, "it is not in the format of Excel 97");
    }
    while (xls_next_record(cursor)) {
        if (cursor->type == XLS_END) {
            return true;
        }
        if (!read_record(&globals)) {
            return false;
        }
    }
    return workbook_refuse(workbook, "a record is cut short");
}

const WorkbookFormat xls_format = {"xls", open_xls, xls_read_sheet};

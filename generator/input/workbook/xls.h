/* What the files of the xls reader share: the records of [MS-XLS], section 2.1.4. */
#pragma once

#include <stdint.h>

#include "generator/input/workbook/workbook.h"

typedef enum {
    XLS_FORMULA = 0x06,
    XLS_END = 0x0A,
    XLS_DATE_1904 = 0x22,
    XLS_PASSWORD = 0x2F,
    XLS_FONT = 0x31,
    XLS_CONTINUE = 0x3C,
    XLS_SHEET = 0x85,
    XLS_SHORT_NUMBERS = 0xBD,
    XLS_RICH_TEXT = 0xD6,
    XLS_STYLE = 0xE0,
    XLS_MERGES = 0xE5,
    XLS_STRINGS = 0xFC,
    XLS_SHARED_TEXT = 0xFD,
    XLS_NUMBER = 0x203,
    XLS_TEXT = 0x204,
    XLS_BOOLEAN_OR_ERROR = 0x205,
    XLS_FORMULA_TEXT = 0x207,
    XLS_SHORT_NUMBER = 0x27E,
    XLS_FORMAT = 0x41E,
    XLS_BEGIN = 0x809,
} XlsType;

/* A place in the stream of records. Start with only `rest`. */
typedef struct {
    XlsType type;
    Bytes body; /* what is left of this record */
    Bytes rest; /* the records after it */
    bool is_cut_short;
} XlsCursor;

/* Moves to the next record. False if there is none, or if anything read so far was cut short. */
bool xls_next_record(XlsCursor *cursor);

/* These go on into a record's continuation. Past its end they give zeros, and set is_cut_short. */
uint64_t xls_take(XlsCursor *cursor, size_t size);
void xls_skip(XlsCursor *cursor, size_t size);

/* A text of `length` letters, from its byte of flags on. */
const char *xls_take_text(XlsCursor *cursor, size_t length, const Workbook *workbook, Arena *arena);

void xls_read_sheet(SheetSink *sink, Workbook *workbook, const Sheet *sheet);

/* Spreadsheet files of any format, as named sheets of cells. */
#pragma once

#include "generator/input/workbook/cell_range.h"
#include "generator/input/workbook/number_format.h"
#include "generator/input/workbook/rich_text.h"
#include "generator/support/files.h"

#define MAX_UNPACKED_BYTES (64 * MEGABYTE)

typedef enum {
    CELL_TEXT,
    CELL_NUMBER, /* stored as one by a spreadsheet, so written with a point */
    CELL_DATE,   /* a number that a spreadsheet shows as a date or a time */
    CELL_ERROR,  /* #DIV/0!, or a formula that was never calculated */
} CellKind;

/* A formula gives the value that the spreadsheet last calculated. */
typedef struct {
    size_t line;
    size_t column;
    const char *text; /* trimmed, with its superscripts as in 10⁶; a number is as it is stored */
    CellKind kind;
    const NumberFormat *format; /* how a number is shown; NULL if as it is stored */
} SheetCell;

/* Takes a sheet's cells, row by row, and its merged ranges. Either gives false to end the reading.
 */
typedef struct SheetSink SheetSink;
struct SheetSink {
    Arena *arena; /* for the cells' texts */
    bool (*put)(SheetSink *sink, SheetCell cell);
    void (*merge)(SheetSink *sink, CellRange range);
};

typedef struct {
    const char *name;
    bool has_cells; /* a chart has none */
    bool is_hidden;
    size_t place; /* where its format's reader finds it */
} Sheet;

typedef struct Workbook Workbook;
typedef struct Package Package;
typedef struct OdsSheet OdsSheet;

typedef struct {
    const char *name; /* its usual extension */
    bool (*open)(Workbook *workbook);
    void (*read_sheet)(SheetSink *sink, Workbook *workbook, const Sheet *sheet);
} WorkbookFormat;

struct Workbook {
    Arena *arena;
    Bytes content;
    const char *file;
    Diagnostics *diagnostics;
    const WorkbookFormat *format;
    Sheet *sheets;
    size_t sheet_count;
    bool counts_from_1904;

    /* The rest is for the formats' readers. */
    size_t unpacked;      /* bytes so far, whatever an archive claims */
    const char **strings; /* shared between cells */
    size_t string_count;
    const NumberFormat **styles; /* the format of each cell style */
    size_t style_count;
    Package *package; /* xlsx and ods */
    Bytes records;    /* xls */
    RunFont *fonts;   /* xls */
    size_t font_count;
    OdsSheet *ods_sheets; /* ods */
};

/* Whether a file that starts so is one of the containers that workbooks come in. */
bool workbook_is_one(Bytes start);

/* Lists the sheets. Whatever it gives, close the workbook; its texts last with the arena. */
bool workbook_open(Workbook *workbook, Arena *arena, Bytes content, const char *file,
                   Diagnostics *diagnostics);
void workbook_close(Workbook *workbook);

/* False after any error, the sink's included. */
bool workbook_read_sheet(SheetSink *sink, Workbook *workbook, const Sheet *sheet);

/* Counts bytes against MAX_UNPACKED_BYTES. False, with an error, past it. */
bool workbook_spend(Workbook *workbook, size_t bytes);

/* For the formats' readers. Each that gives false has reported why. */

extern const WorkbookFormat xlsx_format;
extern const WorkbookFormat xls_format;
extern const WorkbookFormat ods_format;

/* Always false. */
bool workbook_refuse(const Workbook *workbook, const char *fault);
bool workbook_refuse_locked(const Workbook *workbook);

bool workbook_add_sheet(Workbook *workbook, Sheet sheet);
void workbook_add_string(Workbook *workbook, const char *text);
void workbook_add_style(Workbook *workbook, const NumberFormat *format);
bool workbook_find_string(const char **text, Workbook *workbook, size_t index);
const NumberFormat *workbook_find_style(const Workbook *workbook, size_t index);

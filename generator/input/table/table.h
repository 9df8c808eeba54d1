/* The one reader of users' tables: text or a workbook in, named columns of located cells out. */
#pragma once

#include <stdint.h>

#include "generator/input/text/encoding.h"
#include "generator/input/text/number.h"
#include "generator/input/workbook/workbook.h"
#include "generator/support/text.h"

enum {
    MAX_TABLE_ROWS = 200000,
    MAX_TABLE_COLUMNS = 200,
    SHOWN_ROWS = 10,
    SHOWN_SKIPPED_ROWS = 20,
};
#define NO_COLUMN SIZE_MAX
#define MAX_TABLE_BYTES (64 * MEGABYTE)

/* A column as the campaign names it: by its header, or its number from 1 within the range. */
typedef struct {
    const char *text;
    Location at;
} ColumnName;

/* One entry of `where`: only the rows that have one of these values in the column are read. */
typedef struct {
    ColumnName column;
    Texts values;
} RowFilter;

/* Where in a file or sheet the data are. All zero: everywhere. */
typedef struct {
    const CellRange *ranges; /* blocks with the same columns, read one after the other */
    size_t range_count;
    size_t first_row; /* the line of the first data; the rows between header and it are header */
    const RowFilter *filters;
    size_t filter_count;
    const ColumnName *ignored;
    size_t ignored_count;
} Selection;

/* What the campaign says of a file. All zero: find it out. */
typedef struct {
    const char *key;   /* of these settings, for messages: "results" gives results.decimal */
    const char *sheet; /* a name, or a number from 1 */
    DecimalMark decimal;
    Encoding encoding;
    Selection selection;
    bool is_head; /* the content is only the start of a long file, as column_stream.h gives it */
    /* Tells the header from a title block. NULL: the header is the last row of words above the
     * numbers. */
    bool (*is_known_header)(Arena *scratch, const char *header, const void *context);
    const void *context;
} TableOptions;

typedef struct {
    const char *text; /* trimmed; "" if empty */
    CellKind kind;
    bool is_merged; /* with the cell above, whose text it has */
    Location at;    /* in a file, the column counts cells */
} Cell;

typedef struct {
    const char *header; /* "" if it has none */
    const char *unit;   /* from a row of units below the header, or "" */
    const char *aside;  /* what else a header of several rows says of it, or NULL */
    Location at;
    const char *meaning; /* our name for what it is read as, which its reader sets; else NULL */
    DecimalMark decimal; /* as its own cells show it, if they do */
    bool holds_names;    /* so its 1.2 says nothing of the decimal mark */
    bool is_ignored;     /* by the selection, which has emptied its cells */
    bool is_filtered;    /* the selection chooses rows by it */
} TableColumn;

typedef enum {
    TABLE_INLINE,
    TABLE_TEXT,
    TABLE_WORKBOOK,
} TableFormat;

typedef enum {
    SKIPPED_TITLE,
    SKIPPED_UNITS,
    SKIPPED_COMMENT,
    SKIPPED_COMMENTED_OUT, /* a row of data behind a # */
    SKIPPED_REPEATED_HEADER,
    SKIPPED_FOOTER,
    SKIPPED_NOT_TESTED,
    SKIPPED_OUTSIDE,  /* the range, or above the first row */
    SKIPPED_FILTERED, /* by `where` */
    SKIP_REASON_COUNT,
} SkipReason;

typedef struct {
    size_t line;
    SkipReason reason;
    const char *text; /* its first cell that is not empty */
} SkippedRow;

typedef struct TableRow TableRow;
typedef struct Layout Layout;
typedef struct Splitter Splitter;

typedef struct {
    Arena *arena;
    Location at; /* of the header, or of the list of inline rows */
    const char *key;
    TableFormat format;
    Encoding encoding;
    bool encoding_is_guessed;
    char separator;          /* ' ' for runs of spaces; 0 for a single column */
    const char *format_name; /* "inline", "text", "xlsx", "xls" or "ods" */
    const char *sheet;
    DecimalMark decimal; /* DECIMAL_UNKNOWN if no cell tells */
    bool decimal_is_stated;
    bool has_both_marks;
    bool has_ungrouped_numbers; /* 300000, which shows that thousands are not marked */
    TableColumn *columns;
    size_t column_count;
    TableRow *rows; /* the data, without the header and the empty or skipped rows */
    size_t row_count;
    /* The chosen rows lie beyond the head of a long file. These only show what its columns hold. */
    bool rows_are_examples;
    SkippedRow *skipped;
    size_t skipped_count;
    size_t quoted_row;    /* the line of a cell in quotes that holds what looks like a row, or 0 */
    const Layout *layout; /* these two let column_stream.h read on */
    const Splitter *splitter;
} Table;

/* `file` is the name for messages. The format is told from the content. */
bool table_read(Table *table, Arena *arena, Bytes content, const char *file,
                const TableOptions *options, Diagnostics *diagnostics);

/* A table's columns, first rows and first skipped rows, which outlast the table itself. */
const Table *table_copy_start(Arena *arena, const Table *table);

/* A table written in the campaign: start a row, then add its cells by name. Texts are copied.
 * Both give false, with an error, past a limit. */
Table table_inline(Arena *arena, Location at);
bool table_add_row(Table *table, Location at, Diagnostics *diagnostics);
bool table_add_cell(Table *table, const char *header, Location header_at, const char *text,
                    Location text_at, Diagnostics *diagnostics);

Cell table_cell(const Table *table, size_t row, size_t column);
Location table_row_location(const Table *table, size_t row);

/* The one column with this header, with or without its unit, or with this number from 1: "3" or
 * "column 3". */
bool table_find_column(size_t *column, const Table *table, const char *header);

/* The same, with an error that lists the headers if there is no such column. */
bool table_require_column(size_t *column, const Table *table, ColumnName name,
                          Diagnostics *diagnostics);

/* For messages: the names of the first columns. */
const char *table_list_columns(const Table *table);

/* For messages: "Load [kN]", or "column 3" if it has no header. */
const char *table_column_name(const Table *table, size_t column);

/* Finds the decimal mark of each column, and of the table, unless it is stated. table_read has done
 * so, but without knowing which columns hold names. */
void table_find_decimal(Table *table);

/* Reads a cell that must hold a number. With `rest`, other text may follow it, such as a unit. */
bool table_number(double *value, const char **rest, const Table *table, Cell cell, size_t column,
                  Diagnostics *diagnostics);

/* Whether the cell is 1,090 or 1.090, and only other columns say that its mark is decimal. */
bool table_may_be_thousands(const Table *table, Cell cell, size_t column);
void table_report_ambiguous(const Table *table, Cell cell, Diagnostics *diagnostics);

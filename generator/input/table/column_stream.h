/* One column of numbers from a table too long to hold, such as a load signal, in constant memory.
 * The file's first 256 kB settle its dialect and header, by the rules of table_read. */
#pragma once

#include "generator/input/table/table.h"

enum {
    MAX_STREAMED_VALUES = 50000000,
};

typedef struct ColumnStream ColumnStream;

/* NULL after an error. `source` stays the caller's; fmemopen serves for bytes in memory. A
 * workbook is read whole, within the limits of a table. */
ColumnStream *column_stream_open(Arena *arena, FILE *source, const char *file,
                                 const TableOptions *options, Diagnostics *diagnostics);

/* The columns and the first rows, to choose a column by. */
Table *column_stream_head(ColumnStream *stream);

/* Gives the column's next values, and how many: 0 at the end, and after an error. The column may
 * end before the others do, but may have no gap. */
size_t column_stream_read(double *values, size_t room, ColumnStream *stream, size_t column);

/* Of the last value given. */
size_t column_stream_line(const ColumnStream *stream);

/* False if there was an error. */
bool column_stream_close(ColumnStream *stream);

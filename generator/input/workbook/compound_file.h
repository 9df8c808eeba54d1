/* Microsoft's compound files ([MS-CFB]), in which an xls workbook is one stream. libgsf reads them,
 * but would load libxml2 and ICU at every start of the program. */
#pragma once

#include <stdint.h>

#include "generator/support/files.h"

typedef enum {
    STREAM_FOUND,
    STREAM_ABSENT,
    STREAM_DAMAGED,
} StreamStatus;

bool compound_file_is_one(Bytes start);

/* A stream at the top of the file, by its name in ASCII. It is never longer than the file. */
StreamStatus compound_file_stream(Bytes *stream, Arena *arena, Bytes file, const char *name);

/* The unsigned little-endian number of `size` bytes, up to 8. It is 0 if they are not all there. */
uint64_t little_endian_at(Bytes bytes, size_t offset, size_t size);

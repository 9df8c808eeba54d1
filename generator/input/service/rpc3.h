/* Load signals in MTS's RPC III format (.rsp, .drv, .tim), streamed in constant memory. */
#pragma once

#include "generator/input/table/table.h"

enum {
    RPC3_MARK_BYTES = 64, /* enough to know one by */
};

typedef enum {
    RPC3_LITTLE_ENDIAN,
    RPC3_BIG_ENDIAN,
    RPC3_ASCII,
} Rpc3Storage;

typedef struct {
    FILE *source;
    Diagnostics *diagnostics;
    Table channels; /* a column for each, with no rows */
    const double *scales;
    Rpc3Storage storage;
    bool has_floats; /* else 16-bit integers, each times its channel's scale */
    size_t group_points;
    size_t frame_points;
    size_t points; /* of each channel */
    bool has_half_frames;
} Rpc3File;

/* Takes a channel's values in turn, and gives false to end the reading. */
typedef struct ValueSink ValueSink;
struct ValueSink {
    bool (*take)(ValueSink *sink, double value);
};

bool rpc3_is_one(Bytes start);

/* Reads the header. `source` stays the caller's, and `file` is its name for messages. */
bool rpc3_open(Rpc3File *rpc, Arena *arena, FILE *source, const char *file,
               Diagnostics *diagnostics);

/* Gives the sink one channel, from 0, without its padding. Call it once. False after an error of
 * its own, or if the sink ended it. Every value is finite. */
bool rpc3_read_channel(ValueSink *sink, const Rpc3File *rpc, size_t channel);

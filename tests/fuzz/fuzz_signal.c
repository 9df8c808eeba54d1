/* The input is a load signal, as a table or in the RPC III format, and its cycles are counted. */
#include "estimators/service/rainflow.h"
#include "generator/input/service/rpc3.h"
#include "generator/input/service/spectrum_table.h"
#include "generator/input/table/column_stream.h"
#include "tests/fuzz/read_results.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

/* The reader refuses a larger load before it is counted. */
static const double LARGEST_LOAD = 1e30;

typedef struct {
    ValueSink sink;
    Rainflow rainflow;
} Counter;

static bool count_value(ValueSink *sink, double value)
{
    require(isfinite(value));
    return fabs(value) < LARGEST_LOAD &&
           rainflow_add(&((Counter *)sink)->rainflow, (SignalPoint){value, 0});
}

static void read_rpc3(Counter *counter, FILE *source, Diagnostics *diagnostics)
{
    Rpc3File rpc;
    if (rpc3_open(&rpc, diagnostics->arena, source, "t", diagnostics)) {
        rpc3_read_channel(&counter->sink, &rpc, rpc.channels.column_count / 2);
        require(counter->rainflow.count.points <= rpc.points + rpc.frame_points);
    }
}

static void read_column(Counter *counter, FILE *source, Diagnostics *diagnostics)
{
    const TableOptions options = {.key = "signal"};
    ColumnStream *stream =
        column_stream_open(diagnostics->arena, source, "t", &options, diagnostics);
    if (stream != NULL) {
        const size_t column = column_stream_head(stream)->column_count - 1;
        size_t counts = 0;
        spectrum_table_find_counts(&counts, column_stream_head(stream), column);
        double value = 0;
        while (column_stream_read(&value, 1, stream, column) == 1) {
            count_value(&counter->sink, value);
        }
        require(column_stream_close(stream) == (diagnostics->error_count == 0));
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const Bytes content = {(const char *)data, size};
    Arena *arena = arena_new();
    Diagnostics diagnostics = {.arena = arena};
    Counter counter = {{count_value}, rainflow_start(NAN, arena)};
    FILE *source = fmemopen(arena_copy(arena, content.data, size), size, "r");
    (rpc3_is_one(content) ? read_rpc3 : read_column)(&counter, source, &diagnostics);
    fclose(source);

    /* Joined to itself, a signal gains at most the cycle that the joint makes. */
    const CycleCount count = rainflow_finish(&counter.rainflow, arena);
    require(spectrum_cycles(count.repeated) < spectrum_cycles(count.spectrum) + 1.001);
    arena_free(arena);
    return 0;
}

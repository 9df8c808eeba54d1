#include "generator/input/service/signal.h"

#include <errno.h>
#include <string.h>

#include <openssl/evp.h>
#include <openssl/sha.h>

#include "generator/input/service/rpc3.h"
#include "generator/input/service/spectrum_table.h"
#include "generator/input/table/column_stream.h"

/* The hash is of the very bytes that were counted, even if the file is changing. */
typedef struct {
    FILE *file;
    EVP_MD_CTX *digest;
    Bytes ahead; /* read already, to tell the format */
} HashedFile;

typedef struct {
    ValueSink sink;
    LoadSignal *signal;
    const DataFile *file;
    CampaignReader *reader;
    const char *path;
    Arena *scratch;
    Rainflow rainflow;
    bool is_rpc3; /* so its points have numbers, not lines */
} Counting;

static ssize_t read_and_hash(void *cookie, char *buffer, size_t size)
{
    HashedFile *hashed = cookie;
    size_t length = MIN(size, hashed->ahead.length);
    memcpy(buffer, hashed->ahead.data, length);
    hashed->ahead = bytes_after(hashed->ahead, length);
    length += fread(buffer + length, 1, size - length, hashed->file);
    const bool is_sound =
        ferror(hashed->file) == 0 && EVP_DigestUpdate(hashed->digest, buffer, length) == 1;
    return is_sound ? (ssize_t)length : -1;
}

/* NULL if it cannot be had. */
static const char *finish_hash(EVP_MD_CTX *digest, Arena *arena)
{
    unsigned char bytes[SHA256_DIGEST_LENGTH];
    if (EVP_DigestFinal_ex(digest, bytes, NULL) != 1) {
        return NULL;
    }
    return sha256_text(arena, bytes);
}

/* Ranges beside their counts would pass for a signal, and a very mild one. */
static bool check_is_signal(const Table *head, const DataFile *file)
{
    const size_t counts = spectrum_table_find_counts(head, data_file_find_load(head, file));
    if (counts == NO_COLUMN) {
        return true;
    }
    return FAIL(file->field.diagnostics, head->columns[counts].at,
                "%s looks like numbers of cycles that are already counted; list the file "
                "under target.service.spectra, or if it is load against time, set %s.ignore "
                "to %zu",
                table_column_name(head, counts), file->field.name, counts + 1);
}

static bool choose_channel(size_t *channel, Table *channels, const DataFile *file)
{
    if (file->column != NULL) {
        return data_file_load_column(channel, channels, file);
    }
    if (channels->column_count > 1) {
        diagnostics_error(file->field.diagnostics, channels->at,
                          "the file has several channels: %s; set %s.column to the name or the "
                          "number of the load's",
                          table_list_columns(channels), file->field.name);
    }
    *channel = 0;
    channels->columns->meaning = channels->column_count == 1 ? role_names[ROLE_LOAD] : NULL;
    return channels->column_count == 1;
}

static void name_column(const Counting *counting, const Table *head, size_t column)
{
    const Field field = counting->file->field;
    const char *unit = heading_of_column(head, column).unit.symbol;
    counting->signal->unit = unit == NULL ? NULL : arena_format(field.arena, "%s", unit);
    counting->signal->column = arena_format(field.arena, "%s", head->columns[column].header);
}

static bool count_column(Counting *counting, ColumnStream *stream, size_t column)
{
    SignalPoint point;
    while (column_stream_read(&point.load, 1, stream, column) == 1) {
        point.line = column_stream_line(stream);
        const Location at = {counting->path, point.line, column + 1};
        if (!data_file_check_size(point.load, at, counting->file->field.diagnostics)) {
            return false;
        }
        if (!rainflow_add(&counting->rainflow, point)) {
            break;
        }
    }
    return true;
}

static bool finish_count(Counting *counting)
{
    Rainflow *rainflow = &counting->rainflow;
    const Field field = counting->file->field;
    counting->signal->count = rainflow_finish(rainflow, field.arena);

    Location at = {.file = counting->path};
    if (rainflow->status == RAINFLOW_MEAN_TOO_HIGH) {
        const Swing *swing = &rainflow->last_swing;
        const char *place = counting->is_rpc3 ? "at point" : "on line";
        at.line = counting->is_rpc3 ? 0 : swing->from.line;
        diagnostics_error(field.diagnostics, at,
                          "the cycle from %g here to %g %s %zu has a mean load of %g, at or "
                          "above the tensile strength of %g; check the signal, and that "
                          "component.tensile_strength is in its unit",
                          swing->from.load, swing->to.load, place, swing->to.line,
                          (swing->from.load + swing->to.load) / 2, rainflow->tensile_strength);
    } else if (rainflow->status == RAINFLOW_TOO_MANY_OPEN) {
        diagnostics_error(
            field.diagnostics, at,
            "the signal has more than 500,000 reversals in a row that each lie "
            "within the last, which is the limit; check that it is load against time");
    } else if (counting->signal->count.points == 0) {
        diagnostics_error(field.diagnostics, at, "the column of loads is empty; check the column");
    } else if (counting->signal->count.spectrum.count == 0) {
        diagnostics_error(field.diagnostics, at,
                          "the load never changes, so it has no cycle; check the column, or leave "
                          "this signal out");
    } else {
        return true;
    }
    return false;
}

static bool count_stream(Counting *counting, FILE *source)
{
    ColumnStream *stream =
        column_stream_open(counting->scratch, source, counting->path, &counting->file->options,
                           counting->file->field.diagnostics);
    if (stream == NULL) {
        return false;
    }
    Table *head = column_stream_head(stream);
    size_t column = 0;
    bool is_read = data_file_check_rows(head, counting->file->field.diagnostics) &&
                   check_is_signal(head, counting->file) &&
                   data_file_load_column(&column, head, counting->file);
    if (is_read) {
        name_column(counting, head, column);
        is_read = count_column(counting, stream, column);
    }
    data_file_keep(counting->reader, counting->file, head);
    return column_stream_close(stream) && is_read && finish_count(counting);
}

static bool count_value(ValueSink *sink, double value)
{
    Counting *counting = (Counting *)sink;
    const SignalPoint point = {value, counting->rainflow.count.points + 1};
    return data_file_check_size(value, (Location){.file = counting->path},
                                counting->file->field.diagnostics) &&
           rainflow_add(&counting->rainflow, point);
}

static bool count_rpc3(Counting *counting, FILE *source)
{
    const Field field = counting->file->field;
    for (size_t i = 0; i < table_keys.count; i++) {
        field_refuse(field_child(field, table_keys.keys[i].name),
                     "is for tables, and this is an RPC III file; remove it");
    }
    Rpc3File rpc;
    size_t channel = 0;
    if (!rpc3_open(&rpc, counting->scratch, source, counting->path, field.diagnostics)) {
        return false;
    }
    const bool is_chosen = choose_channel(&channel, &rpc.channels, counting->file);
    data_file_keep(counting->reader, counting->file, &rpc.channels);
    if (!is_chosen) {
        return false;
    }
    name_column(counting, &rpc.channels, channel);
    counting->sink.take = count_value;
    const bool is_read = rpc3_read_channel(&counting->sink, &rpc, channel);
    return (is_read || counting->rainflow.status != RAINFLOW_OK) && finish_count(counting);
}

/* So that the hash is of the whole file. */
static bool read_to_end(FILE *source)
{
    char rest[BUFSIZ];
    while (feof(source) == 0 && ferror(source) == 0) {
        (void)fread(rest, 1, sizeof rest, source);
    }
    return ferror(source) == 0;
}

static bool count_hashed(Counting *counting, FILE *file)
{
    const Field field = counting->file->field;
    const size_t errors_before = field.diagnostics->error_count;
    char start[RPC3_MARK_BYTES];
    HashedFile hashed = {file, EVP_MD_CTX_new(), {start, fread(start, 1, sizeof start, file)}};
    counting->is_rpc3 = rpc3_is_one(hashed.ahead);
    FILE *source = NULL;
    if (hashed.digest != NULL && EVP_DigestInit_ex(hashed.digest, EVP_sha256(), NULL) == 1) {
        source = fopencookie(&hashed, "r", (cookie_io_functions_t){.read = read_and_hash});
    }
    if (source != NULL) {
        if ((counting->is_rpc3 ? count_rpc3 : count_stream)(counting, source) &&
            read_to_end(source)) {
            counting->signal->sha256 = finish_hash(hashed.digest, field.arena);
        }
        fclose(source);
    }
    EVP_MD_CTX_free(hashed.digest);
    if (counting->signal->sha256 == NULL && field.diagnostics->error_count == errors_before) {
        field_error(field, "cannot be hashed; check that OpenSSL offers SHA-256");
    }
    return counting->signal->sha256 != NULL;
}

bool signal_count(LoadSignal *signal, const DataFile *file, const char *path,
                  CampaignReader *reader)
{
    FILE *source = file_open(path);
    if (source == NULL) {
        return FAIL(file->field.diagnostics, file->reference.named_at,
                    "cannot read '%s' (%s); check the path", path, strerror(errno));
    }
    Arena *scratch = arena_new();
    Counting counting = {
        .signal = signal,
        .file = file,
        .reader = reader,
        .path = path,
        .scratch = scratch,
        .rainflow = rainflow_start(reader->problem->tensile_strength, scratch),
    };
    const bool is_counted = count_hashed(&counting, source);
    arena_free(scratch);
    fclose(source);
    return is_counted;
}

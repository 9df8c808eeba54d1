#include "generator/input/table/column_stream.h"

#include <errno.h>
#include <string.h>

#include <glib.h>

#include "generator/input/table/delimited.h"

enum {
    CHUNK_BYTES = 256 * 1024,
    SHORT_FILE_BYTES = 8 * 1024,
};

struct ColumnStream {
    FILE *source;
    Diagnostics *diagnostics;
    bool has_failed;

    char *raw;
    size_t raw_room;
    size_t raw_length;
    size_t raw_taken;
    Encoding encoding; /* ENCODING_UNKNOWN where a later chunk may tell better */
    Bytes line_feed;
    Bytes carriage_return;
    Arena *chunk_arena;
    Splitter splitter;

    Table head;
    size_t head_row; /* the next to give */
    size_t value_count;
    size_t value_line;
    Location gap; /* the first empty cell, if its line is not 0 */
};

static bool fail(ColumnStream *stream, const char *message)
{
    const Location at = {stream->head.at.file, stream->splitter.line, 0};
    diagnostics_error(stream->diagnostics, at, "%s", message);
    stream->has_failed = true;
    return false;
}

static bool fill(ColumnStream *stream)
{
    stream->raw_length -= stream->raw_taken;
    memmove(stream->raw, stream->raw + stream->raw_taken, stream->raw_length);
    stream->raw_taken = 0;
    stream->raw_length += fread(stream->raw + stream->raw_length, 1,
                                stream->raw_room - stream->raw_length, stream->source);
    return ferror(stream->source) == 0 || fail(stream, g_strerror(errno));
}

/* A short file is spared the room of a whole chunk. */
static bool fill_first(ColumnStream *stream, Arena *arena)
{
    stream->raw_room = SHORT_FILE_BYTES;
    stream->raw = ARENA_NEW(arena, char, SHORT_FILE_BYTES);
    if (!fill(stream) || stream->raw_length < SHORT_FILE_BYTES) {
        return !stream->has_failed;
    }
    stream->raw_room = CHUNK_BYTES;
    stream->raw = memcpy(ARENA_NEW(arena, char, CHUNK_BYTES), stream->raw, stream->raw_length);
    return fill(stream);
}

/* Where the last such line end stops, or 0. */
static size_t after_last(const ColumnStream *stream, Bytes line_end)
{
    size_t end = stream->raw_length - stream->raw_length % line_end.length;
    while (end > 0 &&
           memcmp(stream->raw + end - line_end.length, line_end.data, line_end.length) != 0) {
        end -= line_end.length;
    }
    return end;
}

static bool take_lines(Bytes *lines, ColumnStream *stream)
{
    size_t length = stream->raw_length;
    if (length == CHUNK_BYTES) {
        length = after_last(stream, stream->line_feed);
        length = length > 0 ? length : after_last(stream, stream->carriage_return);
        if (length == 0) {
            return fail(stream, "a line is longer than 256 kB, which is the limit; write one "
                                "sample a line");
        }
    }
    stream->raw_taken = length;
    *lines = (Bytes){stream->raw, length};
    return true;
}

static bool read_workbook(ColumnStream *stream, Arena *arena, const TableOptions *options)
{
    GString *content = g_string_new(NULL);
    while (stream->raw_length > 0 && content->len <= MAX_TABLE_BYTES && !stream->has_failed) {
        g_string_append_len(content, stream->raw, (gssize)stream->raw_length);
        stream->raw_taken = stream->raw_length;
        fill(stream);
    }
    if (content->len > MAX_TABLE_BYTES) {
        fail(stream, "the workbook is larger than 64 MB, which is the limit; save it as CSV");
    }
    const bool is_read =
        !stream->has_failed && table_read(&stream->head, arena, (Bytes){content->str, content->len},
                                          stream->head.at.file, options, stream->diagnostics);
    g_string_free(content, TRUE);
    return is_read;
}

static bool read_head(ColumnStream *stream, Arena *arena, const TableOptions *options)
{
    const Bytes start = {stream->raw, stream->raw_length};
    if (workbook_is_one(start)) {
        return read_workbook(stream, arena, options);
    }
    const Encoding encoding = encoding_detect(start, options->encoding);
    stream->line_feed = encoding_letter(encoding, '\n', arena);
    stream->carriage_return = encoding_letter(encoding, '\r', arena);
    TableOptions of_head = *options;
    of_head.is_head = stream->raw_length == CHUNK_BYTES;
    Bytes lines;
    if (!take_lines(&lines, stream) ||
        !table_read(&stream->head, arena, lines, stream->head.at.file, &of_head,
                    stream->diagnostics)) {
        return false;
    }
    if (of_head.is_head && options->selection.range_count > 1) {
        return fail(stream, "a long signal is read from one range; give each its own history");
    }
    stream->encoding = encoding_may_change(encoding) ? ENCODING_UNKNOWN : encoding;
    stream->splitter = *stream->head.splitter;
    stream->head_row = stream->head.rows_are_examples ? stream->head.row_count : 0;
    return true;
}

ColumnStream *column_stream_open(Arena *arena, FILE *source, const char *file,
                                 const TableOptions *options, Diagnostics *diagnostics)
{
    ColumnStream *stream = ARENA_NEW(arena, ColumnStream, 1);
    stream->source = source;
    stream->diagnostics = diagnostics;
    stream->head.at.file = file;
    if (!fill_first(stream, arena) || !read_head(stream, arena, options)) {
        return NULL;
    }
    stream->chunk_arena = arena_new();
    return stream;
}

Table *column_stream_head(ColumnStream *stream)
{
    return &stream->head;
}

static bool next_chunk(ColumnStream *stream)
{
    Bytes lines;
    if (!fill(stream) || stream->raw_length == 0 || !take_lines(&lines, stream)) {
        return false;
    }
    arena_reset(stream->chunk_arena);
    DecodedText decoded;
    Diagnostics ignored = {.arena = stream->chunk_arena};
    if (!encoding_decode(&decoded, stream->chunk_arena, lines, stream->encoding, NULL, &ignored)) {
        return fail(stream, "the file stops being text soon after this line; save it again");
    }
    stream->splitter.next = decoded.text;
    return true;
}

/* The next row of data after the head, whose cells last until the next call. */
static bool next_row(TableRow *row, ColumnStream *stream)
{
    while (stream->head.format == TABLE_TEXT) {
        const SplitStatus status = splitter_next(row, &stream->splitter);
        if (status == SPLIT_END) {
            if (!next_chunk(stream)) {
                return false;
            }
            continue;
        }
        const Location at = {stream->head.at.file, row->line, 0};
        splitter_report(status, at, stream->diagnostics);
        row_trim(row);
        if (status != SPLIT_ROW || (row->count > 0 && table_is_data(&stream->head, row))) {
            stream->has_failed =
                status != SPLIT_ROW || !table_check_width(&stream->head, row, stream->diagnostics);
            return !stream->has_failed;
        }
    }
    return false;
}

static bool next_cell(Cell *cell, ColumnStream *stream, size_t column)
{
    if (stream->head_row < stream->head.row_count) {
        *cell = table_cell(&stream->head, stream->head_row++, column);
        return true;
    }
    TableRow row = {0};
    if (!next_row(&row, stream)) {
        return false;
    }
    *cell =
        (Cell){.text = row_text(&row, column), .at = {stream->head.at.file, row.line, column + 1}};
    return true;
}

static bool read_value(double *value, ColumnStream *stream, Cell *cell, size_t column)
{
    Table *head = &stream->head;
    if (stream->gap.line > 0) {
        *cell = (Cell){.text = "", .at = stream->gap};
    }
    stream->value_line = cell->at.line;
    if (++stream->value_count > MAX_STREAMED_VALUES) {
        return fail(stream, "the signal has more than 50 million points, which is the limit; "
                            "split it into histories of one customer");
    }

    DecimalMark *mark = head->decimal_is_stated ? &head->decimal : &head->columns[column].decimal;
    if (cell->kind == CELL_TEXT && *mark == DECIMAL_UNKNOWN) {
        *mark = number_implied_mark(cell->text);
    }
    const bool is_plain =
        cell->kind == CELL_TEXT && number_parse(value, cell->text, *mark) == NUMBER_READ;
    stream->has_failed =
        !is_plain && !table_number(value, NULL, head, *cell, column, stream->diagnostics);
    return !stream->has_failed;
}

size_t column_stream_read(double *values, size_t room, ColumnStream *stream, size_t column)
{
    size_t count = 0;
    Cell cell;
    while (count < room && !stream->has_failed && next_cell(&cell, stream, column)) {
        if (*cell.text != '\0') {
            count += read_value(&values[count], stream, &cell, column);
        } else if (stream->gap.line == 0) {
            stream->gap = cell.at;
        }
    }
    return stream->has_failed ? 0 : count;
}

size_t column_stream_line(const ColumnStream *stream)
{
    return stream->value_line;
}

bool column_stream_close(ColumnStream *stream)
{
    arena_free(stream->chunk_arena);
    if (stream->splitter.quoted_row > 0) {
        diagnostics_warning(stream->diagnostics,
                            (Location){stream->head.at.file, stream->splitter.quoted_row, 0},
                            "a cell in quotes holds what looks like further rows, which are not "
                            "read; remove the quotes if they are stray");
    }
    return !stream->has_failed;
}

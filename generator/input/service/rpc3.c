/* The header is a list of 128-byte records, each a key and a value. The data follow in groups: each
 * channel in turn gives PTS_PER_GROUP points, and the last group is padded. */
#include "generator/input/service/rpc3.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

#include <glib.h>

#include "generator/input/table/column_stream.h"
#include "generator/input/text/words.h"

enum {
    KEY_BYTES = 32,
    RECORD_BYTES = 128,
    BLOCK_BYTES = 512,
    MOST_BLOCKS = 8192, /* the format allows 256, which loggers of many channels exceed */
    MOST_CHANNELS = 4096,
    MOST_GROUP_POINTS = 1 << 20,
    LONGEST_NUMBER = 63,
    BATCH_POINTS = 4096,
};

typedef struct {
    Rpc3File *rpc;
    Arena *arena;
    GHashTable *values;
    bool is_sound;
} Header;

static bool refuse(const Rpc3File *rpc, const char *fault)
{
    return FAIL(rpc->diagnostics, (Location){.file = rpc->channels.at.file},
                "this is not a sound RPC III signal (%s); export it again, or as CSV", fault);
}

static bool is_padded_word(const char *field, const char *word)
{
    const size_t length = strlen(word);
    return memcmp(field, word, length) == 0 && (field[length] == '\0' || field[length] == ' ');
}

bool rpc3_is_one(Bytes start)
{
    return start.length >= RPC3_MARK_BYTES && is_padded_word(start.data, "FORMAT") &&
           (memcmp(start.data + KEY_BYTES, "BINARY", strlen("BINARY")) == 0 ||
            is_padded_word(start.data + KEY_BYTES, "ASCII"));
}

static char *field_of(Arena *arena, const char *bytes, size_t room)
{
    const size_t length = strnlen(bytes, room);
    char *text = g_utf8_validate_len(bytes, length, NULL)
                     ? g_strndup(bytes, length)
                     : g_convert(bytes, (gssize)length, "UTF-8", "ISO-8859-1", NULL, NULL, NULL);
    char *kept = words_trim(arena_format(arena, "%s", text != NULL ? text : ""));
    g_free(text);
    return kept;
}

static const char *text_of(const Header *header, const char *key, const char *otherwise)
{
    const char *text = g_hash_table_lookup(header->values, key);
    return text != NULL && *text != '\0' ? text : otherwise;
}

static void refuse_value(Header *header, const char *key)
{
    if (header->is_sound) {
        header->is_sound = refuse(header->rpc, arena_format(header->arena, "its %s is %s", key,
                                                            text_of(header, key, "missing")));
    }
}

static double number_of(const Header *header, const char *key)
{
    const char *text = text_of(header, key, "");
    char *end = NULL;
    const double number = g_ascii_strtod(text, &end);
    return end > text && *end == '\0' ? number : (double)NAN;
}

/* A whole number from 1 to `most`. After an error it is 1. */
static size_t count_of(Header *header, const char *key, size_t most)
{
    const double number = number_of(header, key);
    if (number >= 1 && number <= (double)most && number == floor(number)) {
        return (size_t)number;
    }
    refuse_value(header, key);
    return 1;
}

/* The first three records say how many there are. */
static void read_records(Header *header)
{
    size_t stored = 3;
    size_t used = 3;
    for (size_t i = 0; i < stored && header->is_sound; i++) {
        char record[RECORD_BYTES];
        if (fread(record, sizeof record, 1, header->rpc->source) != 1) {
            header->is_sound = refuse(header->rpc, "its header is cut short");
        } else if (i < used) {
            g_hash_table_insert(
                header->values, field_of(header->arena, record, KEY_BYTES),
                field_of(header->arena, record + KEY_BYTES, RECORD_BYTES - KEY_BYTES));
        }
        if (i == 2) {
            stored =
                count_of(header, "NUM_HEADER_BLOCKS", MOST_BLOCKS) * BLOCK_BYTES / RECORD_BYTES;
            used = count_of(header, "NUM_PARAMS", stored);
        }
    }
}

/* Its place among `words`, which end in NULL. The first holds if the key is absent. */
static size_t choice_of(Header *header, const char *key, const char *const *words)
{
    for (size_t i = 0; words[i] != NULL; i++) {
        if (strcmp(text_of(header, key, words[0]), words[i]) == 0) {
            return i;
        }
    }
    refuse_value(header, key);
    return 0;
}

static void read_layout(Header *header)
{
    static const char *const file_types[] = {"TIME_HISTORY", NULL};
    static const char *const formats[] = {"BINARY", "BINARY_IEEE_LITTLE_END", "BINARY_IEEE_BIG_END",
                                          "ASCII", NULL};
    static const Rpc3Storage storages[] = {RPC3_LITTLE_ENDIAN, RPC3_LITTLE_ENDIAN, RPC3_BIG_ENDIAN,
                                           RPC3_ASCII};
    static const char *const data_types[] = {"SHORT_INTEGER", "FLOATING_POINT", NULL};
    static const char *const flags[] = {"0", "1", NULL};
    Rpc3File *rpc = header->rpc;
    choice_of(header, "FILE_TYPE", file_types);
    rpc->storage = storages[choice_of(header, "FORMAT", formats)];
    rpc->has_floats = choice_of(header, "DATA_TYPE", data_types) == 1;
    rpc->has_half_frames = choice_of(header, "HALF_FRAMES", flags) == 1;
    rpc->group_points = count_of(header, "PTS_PER_GROUP", MOST_GROUP_POINTS);
    rpc->frame_points = count_of(header, "PTS_PER_FRAME", MOST_GROUP_POINTS);
    rpc->points = count_of(header, "FRAMES", UINT32_MAX) * rpc->frame_points;
    /* Some programs say where in the last frame the signal ends. */
    if (number_of(header, "SAMPLES") > 0) {
        rpc->points = count_of(header, "SAMPLES", rpc->points);
    }
}

static void read_channels(Header *header)
{
    Rpc3File *rpc = header->rpc;
    Arena *arena = header->arena;
    Table *channels = &rpc->channels;
    channels->column_count = count_of(header, "CHANNELS", MOST_CHANNELS);
    channels->columns = ARENA_NEW(arena, TableColumn, channels->column_count);
    double *scales = ARENA_NEW(arena, double, channels->column_count);
    for (size_t i = 0; i < channels->column_count; i++) {
        channels->columns[i] = (TableColumn){
            .header = text_of(header, arena_format(arena, "DESC.CHAN_%zu", i + 1), ""),
            .unit = text_of(header, arena_format(arena, "UNITS.CHAN_%zu", i + 1), ""),
            .at = channels->at,
        };
        const char *scale = arena_format(arena, "SCALE.CHAN_%zu", i + 1);
        scales[i] = rpc->has_floats ? 1 : number_of(header, scale);
        if (!isfinite(scales[i])) {
            refuse_value(header, scale);
        }
    }
    rpc->scales = scales;
}

bool rpc3_open(Rpc3File *rpc, Arena *arena, FILE *source, const char *file,
               Diagnostics *diagnostics)
{
    *rpc = (Rpc3File){source, diagnostics,
                      .channels = {.arena = arena, .at.file = file, .format_name = "RPC III"}};
    Header header = {rpc, arena, g_hash_table_new(g_str_hash, g_str_equal), true};
    read_records(&header);
    read_layout(&header);
    read_channels(&header);
    g_hash_table_destroy(header.values);
    if (header.is_sound && rpc->points > MAX_STREAMED_VALUES) {
        return FAIL(diagnostics, rpc->channels.at,
                    "the signal has more than 50 million points, which is the limit; split "
                    "it into histories of one customer");
    }
    return header.is_sound;
}

/* NAN for a word that is no number, and for a fraction where the type is of integers. */
static bool read_written(double *value, const Rpc3File *rpc)
{
    char word[LONGEST_NUMBER + 1];
    size_t length = 0;
    for (int letter = getc(rpc->source); letter != EOF; letter = getc(rpc->source)) {
        const bool is_gap = letter == '\0' || letter == ',' || g_ascii_isspace(letter);
        if ((is_gap && length > 0) || length == LONGEST_NUMBER) {
            break;
        }
        word[length] = (char)letter;
        length += !is_gap;
    }
    word[length] = '\0';
    char *end = NULL;
    const double number = g_ascii_strtod(word, &end);
    const bool is_sound = *end == '\0' && length < LONGEST_NUMBER;
    *value = is_sound && (rpc->has_floats || number == floor(number)) ? number : (double)NAN;
    return length > 0;
}

static double decoded(const Rpc3File *rpc, const unsigned char *bytes, size_t size)
{
    uint32_t bits = 0;
    for (size_t i = 0; i < size; i++) {
        bits = bits << 8U | bytes[rpc->storage == RPC3_BIG_ENDIAN ? i : size - 1 - i];
    }
    float number = 0;
    memcpy(&number, &bits, sizeof number);
    return rpc->has_floats ? (double)number : (double)(int16_t)bits;
}

/* Reads up to BATCH_POINTS, or passes over them if `values` is NULL. Gives how many there were. */
static size_t read_batch(double *values, size_t count, const Rpc3File *rpc)
{
    if (rpc->storage == RPC3_ASCII) {
        size_t read = 0;
        for (double passed = 0;
             read < count && read_written(values != NULL ? &values[read] : &passed, rpc);) {
            read++;
        }
        return read;
    }
    unsigned char bytes[BATCH_POINTS * sizeof(float)];
    const size_t size = rpc->has_floats ? sizeof(float) : sizeof(int16_t);
    const size_t read = fread(bytes, size, count, rpc->source);
    for (size_t i = 0; i < read && values != NULL; i++) {
        values[i] = decoded(rpc, bytes + i * size, size);
    }
    return read;
}

static void pass_over(const Rpc3File *rpc, size_t count)
{
    for (size_t read = 1; count > 0 && read > 0; count -= read) {
        read = read_batch(NULL, MIN(count, BATCH_POINTS), rpc);
    }
}

/* Half frames are empty, so their zeros would add a false cycle. Programs differ on whether FRAMES
 * counts them; if it does, the whole last frame of what is read here is empty too. Zeros in those
 * two places are held back, and given only if a load follows in the same place. */
typedef struct {
    ValueSink *sink;
    size_t lead_end;
    size_t tail_start;
    size_t next; /* the number of the next point, from 0 */
    size_t held_zeros;
} Trimmer;

static bool give(Trimmer *trimmer, double value)
{
    const size_t point = trimmer->next++;
    if (point == trimmer->lead_end) {
        trimmer->held_zeros = 0;
    }
    const bool is_at_end = point < trimmer->lead_end || point >= trimmer->tail_start;
    const size_t into_end = point < trimmer->lead_end ? point : point - trimmer->tail_start;
    if (is_at_end && value == 0 && trimmer->held_zeros == into_end) {
        trimmer->held_zeros++;
        return true;
    }
    for (; trimmer->held_zeros > 0; trimmer->held_zeros--) {
        if (!trimmer->sink->take(trimmer->sink, 0)) {
            return false;
        }
    }
    return trimmer->sink->take(trimmer->sink, value);
}

bool rpc3_read_channel(ValueSink *sink, const Rpc3File *rpc, size_t channel)
{
    const size_t lead = rpc->has_half_frames ? rpc->frame_points / 2 : 0;
    const size_t end = lead + rpc->points;
    Trimmer trimmer = {sink, lead, MAX(end - MIN(2 * lead, end), lead), 0, 0};

    pass_over(rpc, channel * rpc->group_points);
    while (trimmer.next < end) {
        const size_t in_group = trimmer.next % rpc->group_points;
        if (in_group == 0 && trimmer.next > 0) {
            pass_over(rpc, (rpc->channels.column_count - 1) * rpc->group_points);
        }
        double values[BATCH_POINTS];
        const size_t left = MIN(rpc->group_points - in_group, end - trimmer.next);
        const size_t read = read_batch(values, MIN(left, BATCH_POINTS), rpc);
        if (read == 0) {
            return trimmer.next >= rpc->points || refuse(rpc, "its data are cut short");
        }
        for (size_t i = 0; i < read; i++) {
            const double value = values[i] * rpc->scales[channel];
            if (!isfinite(value)) {
                return refuse(rpc, arena_format(rpc->channels.arena,
                                                "point %zu is not a number of its DATA_TYPE",
                                                trimmer.next + 1));
            }
            if (!give(&trimmer, value)) {
                return false;
            }
        }
    }
    return true;
}

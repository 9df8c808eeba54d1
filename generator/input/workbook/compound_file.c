#include "generator/input/workbook/compound_file.h"

#include <string.h>

#include "generator/support/buffer.h"

/* Offsets in the header, and then in an entry of the directory. */
enum {
    SECTOR_SHIFT_AT = 0x1E,
    TABLE_SECTOR_COUNT_AT = 0x2C,
    DIRECTORY_AT = 0x30,
    SMALL_TABLE_AT = 0x3C,
    MORE_TABLE_SECTORS_AT = 0x44,
    TABLE_SECTORS_AT = 0x4C,
    HEADER_BYTES = 512,

    LEFT_AT = 0x44,
    RIGHT_AT = 0x48,
    CHILD_AT = 0x4C,
    START_AT = 0x74,
    LENGTH_AT = 0x78,
    ENTRY_BYTES = 128,

    LINK_BYTES = 4,
    SMALL_SECTOR_BYTES = 64,
    SHORTEST_LARGE_STREAM = 4096,
};

static const size_t END_OF_CHAIN = 0xFFFFFFFE;

/* Numbered sectors, and the table that gives the next of each. */
typedef struct {
    Bytes sectors;
    size_t sector_bytes;
    Bytes links;
} Storage;

bool compound_file_is_one(Bytes start)
{
    return bytes_start_with(start, "\xD0\xCF\x11\xE0");
}

uint64_t little_endian_at(Bytes bytes, size_t offset, size_t size)
{
    uint64_t number = 0;
    for (size_t i = size; i-- > 0 && offset + size <= bytes.length;) {
        number = number << 8U | (unsigned char)bytes.data[offset + i];
    }
    return number;
}

static size_t link_at(Bytes bytes, size_t offset)
{
    return little_endian_at(bytes, offset, LINK_BYTES);
}

/* Empty if there is no such piece. The last may be short. */
static Bytes piece_of(Bytes bytes, size_t index, size_t piece_bytes)
{
    const size_t start = MIN(index * piece_bytes, bytes.length);
    return (Bytes){bytes.data + start, MIN(piece_bytes, bytes.length - start)};
}

/* Stops short where the chain is broken, and at the storage's own length where it loops. */
static Bytes follow_chain(const Storage *storage, size_t sector, Arena *arena)
{
    GString *chain = g_string_new(NULL);
    while (sector != END_OF_CHAIN && sector < storage->links.length / LINK_BYTES &&
           chain->len < storage->sectors.length) {
        const Bytes piece = piece_of(storage->sectors, sector, storage->sector_bytes);
        buffer_append(chain, piece);
        sector = piece.length == storage->sector_bytes
                     ? link_at(storage->links, LINK_BYTES * sector)
                     : END_OF_CHAIN;
    }
    return buffer_finish(arena, chain);
}

/* The header lists the first sectors of the table, and names a chain of further lists. */
static Bytes read_links(const Storage *storage, Bytes header, Arena *arena)
{
    GString *links = g_string_new(NULL);
    Bytes list = bytes_after(header, TABLE_SECTORS_AT);
    size_t next_list = link_at(header, MORE_TABLE_SECTORS_AT);
    const size_t count = MIN(link_at(header, TABLE_SECTOR_COUNT_AT),
                             storage->sectors.length / storage->sector_bytes);
    for (size_t i = 0; i < count; i++) {
        if (list.length == 0) {
            list = piece_of(storage->sectors, next_list, storage->sector_bytes);
            if (list.length < storage->sector_bytes) {
                break;
            }
            list.length -= LINK_BYTES;
            next_list = link_at((Bytes){list.data + list.length, LINK_BYTES}, 0);
        }
        buffer_append(links, piece_of(storage->sectors, link_at(list, 0), storage->sector_bytes));
        list = bytes_after(list, LINK_BYTES);
    }
    return buffer_finish(arena, links);
}

static bool is_named(Bytes entry, const char *name)
{
    for (size_t i = 0; i <= strlen(name); i++) {
        const uint64_t letter = little_endian_at(entry, 2 * i, 2);
        if (letter >= 0x80 || g_ascii_tolower((char)letter) != g_ascii_tolower(name[i])) {
            return false;
        }
    }
    return true;
}

/* Among the root's own children, which form a tree: an embedded workbook has the same name. */
static Bytes find_entry(Bytes directory, const char *name, Arena *arena)
{
    const size_t count = directory.length / ENTRY_BYTES;
    size_t *queue = ARENA_NEW(arena, size_t, 2 * count + 1);
    size_t queued = 0;
    queue[queued++] = link_at(directory, CHILD_AT);
    for (size_t i = 0; i < queued && queued < 2 * count; i++) {
        if (queue[i] < count) {
            const Bytes entry = piece_of(directory, queue[i], ENTRY_BYTES);
            if (is_named(entry, name)) {
                return entry;
            }
            queue[queued++] = link_at(entry, LEFT_AT);
            queue[queued++] = link_at(entry, RIGHT_AT);
        }
    }
    return (Bytes){0};
}

StreamStatus compound_file_stream(Bytes *stream, Arena *arena, Bytes file, const char *name)
{
    const uint64_t shift = little_endian_at(file, SECTOR_SHIFT_AT, 2);
    if ((shift != 9 && shift != 12) || file.length < (size_t)1 << shift) {
        return STREAM_DAMAGED;
    }
    Storage storage = {.sector_bytes = (size_t)1 << shift};
    storage.sectors = bytes_after(file, storage.sector_bytes);
    storage.links = read_links(&storage, (Bytes){file.data, HEADER_BYTES}, arena);
    const Bytes directory = follow_chain(&storage, link_at(file, DIRECTORY_AT), arena);
    const Bytes entry = find_entry(directory, name, arena);
    if (entry.length == 0) {
        return directory.length > 0 ? STREAM_ABSENT : STREAM_DAMAGED;
    }

    const size_t length = link_at(entry, LENGTH_AT);
    if (length < SHORTEST_LARGE_STREAM) {
        storage = (Storage){
            follow_chain(&storage, link_at(directory, START_AT), arena),
            SMALL_SECTOR_BYTES,
            follow_chain(&storage, link_at(file, SMALL_TABLE_AT), arena),
        };
    }
    *stream = follow_chain(&storage, link_at(entry, START_AT), arena);
    if (stream->length < length) {
        return STREAM_DAMAGED;
    }
    stream->length = length;
    return STREAM_FOUND;
}

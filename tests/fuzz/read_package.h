/* An input is a workbook's parts, divided by form feeds. They are packed here, since the archive's
 * checksums would stop nearly every change before it reached our code. */
#pragma once

#include <string.h>

#include <zip.h>

#include "tests/fuzz/read_results.h"

static inline Bytes packed(Arena *arena, const char *const *part_names, const char *parts,
                           size_t size)
{
    zip_source_t *memory = zip_source_buffer_create(NULL, 0, 0, NULL);
    zip_source_keep(memory);
    zip_t *archive = zip_open_from_source(memory, ZIP_TRUNCATE, NULL);
    for (size_t i = 0, start = 0; part_names[i] != NULL && start <= size; i++) {
        const char *end = memchr(parts + start, '\f', size - start);
        const size_t length = end != NULL ? (size_t)(end - parts) - start : size - start;
        zip_source_t *part = zip_source_buffer(archive, parts + start, length, 0);
        const zip_int64_t index = zip_file_add(archive, part_names[i], part, 0);
        zip_set_file_compression(archive, (zip_uint64_t)index, ZIP_CM_STORE, 0);
        start += length + 1;
    }
    require(zip_close(archive) == 0);

    zip_stat_t stat;
    require(zip_source_stat(memory, &stat) == 0 && zip_source_open(memory) == 0);
    char *bytes = ARENA_NEW(arena, char, stat.size);
    zip_source_read(memory, bytes, stat.size);
    zip_source_close(memory);
    zip_source_free(memory);
    return (Bytes){bytes, stat.size};
}

/* The names end in NULL. */
static inline void read_package(const char *const *part_names, const uint8_t *data, size_t size)
{
    Arena *arena = arena_new();
    KeyedInput input = keyed_input(data, size);
    input.content = packed(arena, part_names, input.content.data, input.content.length);
    read_results(input, size);
    arena_free(arena);
}

/* A run of bytes that belongs to someone else. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <string.h>

typedef struct {
    const char *data;
    size_t length;
} Bytes;

#define BYTES_OF(literal) ((Bytes){(literal), sizeof(literal) - 1})

/* Inline, as the PDF reader calls these two for every token, mostly with a constant text. */
static inline Bytes bytes_after(Bytes bytes, size_t count)
{
    return (Bytes){bytes.data + count, bytes.length - count};
}

static inline bool bytes_start_with(Bytes bytes, const char *prefix)
{
    const size_t length = strlen(prefix);
    return bytes.length >= length && memcmp(bytes.data, prefix, length) == 0;
}

bool bytes_equal(Bytes first, Bytes second);

/* Where `text` first or last starts, or NULL. */
const char *bytes_find(Bytes bytes, const char *text);
const char *bytes_find_last(Bytes bytes, const char *text);

/* A run of bytes that belongs to someone else. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

typedef struct {
    const char *data;
    size_t length;
} Bytes;

#define BYTES_OF(literal) ((Bytes){(literal), sizeof(literal) - 1})

Bytes bytes_after(Bytes bytes, size_t count);
bool bytes_equal(Bytes first, Bytes second);
bool bytes_start_with(Bytes bytes, const char *prefix);

/* Where `text` first or last starts, or NULL. */
const char *bytes_find(Bytes bytes, const char *text);
const char *bytes_find_last(Bytes bytes, const char *text);

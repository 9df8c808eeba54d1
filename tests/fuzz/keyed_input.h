/* An input whose first line starts with a brace gives there the keys that say how the rest is read,
 * as a campaign would: {range: A2:C9, where: {R: -1}}. */
#pragma once

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "generator/support/buffer.h"

typedef struct {
    Bytes keys; /* empty if there are none */
    Bytes content;
} KeyedInput;

static inline void require(bool condition)
{
    if (!condition) {
        abort();
    }
}

static inline KeyedInput keyed_input(const uint8_t *data, size_t size)
{
    const Bytes whole = {(const char *)data, size};
    const char *end = bytes_start_with(whole, "{") ? memchr(whole.data, '\n', size) : NULL;
    const size_t length = end != NULL ? (size_t)(end - whole.data) + 1 : 0;
    return (KeyedInput){{whole.data, length}, bytes_after(whole, length)};
}

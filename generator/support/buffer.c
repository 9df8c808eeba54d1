#include "generator/support/buffer.h"

static const char hex_digits[] = "0123456789ABCDEF";

static int hex_value(char digit)
{
    return g_ascii_islower(digit) ? -1 : g_ascii_xdigit_value(digit);
}

bool bytes_from_hex(Bytes *bytes, Arena *arena, Bytes digits)
{
    const size_t length = digits.length / 2;
    char *data = ARENA_NEW(arena, char, length + 1);
    for (size_t i = 0; i < length; i++) {
        const int high = hex_value(digits.data[2 * i]);
        const int low = hex_value(digits.data[2 * i + 1]);
        if (high < 0 || low < 0) {
            return false;
        }
        data[i] = (char)(16 * high + low);
    }
    *bytes = (Bytes){data, length};
    return digits.length % 2 == 0;
}

void buffer_append(GString *buffer, Bytes bytes)
{
    g_string_append_len(buffer, bytes.data, (gssize)bytes.length);
}

void buffer_append_hex(GString *buffer, Bytes bytes)
{
    for (size_t i = 0; i < bytes.length; i++) {
        const unsigned char byte = (unsigned char)bytes.data[i];
        g_string_append_c(buffer, hex_digits[byte / 16]);
        g_string_append_c(buffer, hex_digits[byte % 16]);
    }
}

Bytes buffer_finish(Arena *arena, GString *buffer)
{
    const Bytes bytes = {arena_copy(arena, buffer->str, buffer->len), buffer->len};
    g_string_free(buffer, TRUE);
    return bytes;
}

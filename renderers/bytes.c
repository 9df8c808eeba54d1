#include "renderers/bytes.h"

bool bytes_equal(Bytes first, Bytes second)
{
    return first.length == second.length &&
           (first.length == 0 || memcmp(first.data, second.data, first.length) == 0);
}

const char *bytes_find(Bytes bytes, const char *text)
{
    return bytes.length == 0 ? NULL : memmem(bytes.data, bytes.length, text, strlen(text));
}

const char *bytes_find_last(Bytes bytes, const char *text)
{
    for (size_t start = bytes.length; start-- > 0;) {
        if (bytes.data[start] == text[0] && bytes_start_with(bytes_after(bytes, start), text)) {
            return bytes.data + start;
        }
    }
    return NULL;
}

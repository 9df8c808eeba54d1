#include "generator/signing/der.h"

#include <stdlib.h>
#include <string.h>

#include <openssl/asn1.h>
#include <openssl/objects.h>

#include "generator/support/buffer.h"

enum {
    LONG_FORM = 0x80,
    MALFORMED = 0x80, /* in the answer of ASN1_get_object */
};

static void append_length(GString *value, size_t length)
{
    if (length < LONG_FORM) {
        g_string_append_c(value, (char)length);
        return;
    }
    unsigned byte_count = (g_bit_storage(length) + 7) / 8;
    g_string_append_c(value, (char)(LONG_FORM | byte_count));
    while (byte_count-- > 0) {
        g_string_append_c(value, (char)(length >> (8 * byte_count)));
    }
}

Bytes der_join(Arena *arena, DerTag tag, const Bytes *parts, size_t count)
{
    size_t length = 0;
    for (size_t i = 0; i < count; i++) {
        length += parts[i].length;
    }
    GString *value = g_string_new(NULL);
    g_string_append_c(value, (char)tag);
    append_length(value, length);
    for (size_t i = 0; i < count; i++) {
        buffer_append(value, parts[i]);
    }
    return buffer_finish(arena, value);
}

/* No encoding starts with another, as each holds its length. */
static int compare_encodings(const void *first, const void *second)
{
    const Bytes *first_bytes = first;
    const Bytes *second_bytes = second;
    return memcmp(first_bytes->data, second_bytes->data,
                  MIN(first_bytes->length, second_bytes->length));
}

Bytes der_join_sorted(Arena *arena, DerTag tag, Bytes *members, size_t count)
{
    qsort(members, count, sizeof(Bytes), compare_encodings);
    return der_join(arena, tag, members, count);
}

Bytes der_object(Arena *arena, int nid)
{
    const ASN1_OBJECT *object = OBJ_nid2obj(nid);
    const Bytes content = {(const char *)OBJ_get0_data(object), OBJ_length(object)};
    return DER(arena, DER_OBJECT, content);
}

Bytes der_adopt(Arena *arena, unsigned char *encoding, int length)
{
    if (length <= 0) {
        return BYTES_OF("");
    }
    const Bytes bytes = {arena_copy(arena, (const char *)encoding, (size_t)length), (size_t)length};
    OPENSSL_free(encoding);
    return bytes;
}

Bytes der_content(Bytes bytes)
{
    const unsigned char *content = (const unsigned char *)bytes.data;
    long length = 0;
    int tag = 0;
    int tag_class = 0;
    const int form = ASN1_get_object(&content, &length, &tag, &tag_class, (long)bytes.length);
    return (form & MALFORMED) == 0 ? (Bytes){(const char *)content, (size_t)length}
                                   : (Bytes){bytes.data, 0};
}

size_t der_value_length(Bytes bytes)
{
    const Bytes content = der_content(bytes);
    return (size_t)(content.data - bytes.data) + content.length;
}

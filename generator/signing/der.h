/* The few DER values (ITU-T X.690) that a signature is made of. */
#pragma once

#include "generator/support/files.h"

typedef enum {
    DER_BOOLEAN = 0x01,
    DER_INTEGER = 0x02,
    DER_OCTET_STRING = 0x04,
    DER_NULL = 0x05,
    DER_OBJECT = 0x06,
    DER_UTF8_STRING = 0x0C,
    DER_SEQUENCE = 0x30,
    DER_SET = 0x31,
    DER_CONTEXT_0 = 0xA0,
    DER_CONTEXT_1 = 0xA1,
} DerTag;

/* A value whose content is the parts, one after another. */
#define DER(arena, tag, ...)                                                                       \
    der_join((arena), (tag), (const Bytes[]){__VA_ARGS__}, COUNT_OF(((const Bytes[]){__VA_ARGS__})))

Bytes der_join(Arena *arena, DerTag tag, const Bytes *parts, size_t count);

/* The same for a SET OF, whose members DER sorts. Sorts them in place. */
Bytes der_join_sorted(Arena *arena, DerTag tag, Bytes *members, size_t count);

/* The object identifier that OpenSSL knows by this number. */
Bytes der_object(Arena *arena, int nid);

/* Takes over what an i2d function allocated. Empty if that function failed. */
Bytes der_adopt(Arena *arena, unsigned char *encoding, int length);

/* Of the value that `bytes` starts with, header included; 0 if there is none. */
size_t der_value_length(Bytes bytes);

/* What follows the header of that value; empty if there is none. */
Bytes der_content(Bytes bytes);

/* The signature proper: RSA PKCS#1 v1.5 or ECDSA, over SHA-256. */
#pragma once

#include <openssl/types.h>

#include "generator/support/files.h"

/* A damaged private key signs without complaint, so the public key has the last word. */
bool signature_value_make(Bytes *value, Arena *arena, Bytes message, EVP_PKEY *key,
                          EVP_PKEY *public_key);
bool signature_value_holds(Bytes value, Bytes message, EVP_PKEY *key);

/* Anyone can turn an ECDSA signature (r, s) into a second valid one, (r, n - s). This gives the one
 * with the lower s, which is the one that signature_value_make gives. RSA has only one. */
Bytes signature_value_normal(Arena *arena, Bytes value, const EVP_PKEY *key);

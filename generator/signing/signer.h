/* Who a certificate speaks for, in words fit for a dossier or a terminal. */
#pragma once

#include <stdbool.h>

#include <openssl/types.h>

#include "estimators/core/arena.h"

/* Every text is valid UTF-8 on one line. */
typedef struct {
    const char *name;        /* the common name, or else the whole subject */
    const char *subject;     /* as "CN=Fatigue laboratory, O=Example" */
    const char *issuer;      /* the issuer's common name, or else its whole name */
    const char *fingerprint; /* SHA-256 of the certificate, as "AB:12:..." like `openssl x509` */
    const char *key;         /* SHA-256 of the public key */
} Signer;

Signer signer_describe(Arena *arena, const X509 *certificate);

/* One person may hold several certificates, but with one name or one key. */
bool signer_is_same(const Signer *first, const Signer *second);

/* A stranger's text must not break a line, steer the terminal or turn the text round. */
const char *signer_text_line(Arena *arena, const char *bytes, size_t length);

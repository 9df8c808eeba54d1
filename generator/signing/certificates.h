/* X.509 certificates: reading them, putting them in order, and their dates. */
#pragma once

#include <glib.h>
#include <openssl/x509.h>

#include "generator/support/files.h"

typedef STACK_OF(X509) Certificates;

void certificates_free(Certificates *certificates);

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BIO, BIO_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Certificates, certificates_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(EVP_PKEY, EVP_PKEY_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(X509, X509_free)

enum {
    LONGEST_CHAIN = 10,
    /* Keys and hashes must resist 2^112 steps: RSA from 2048 bits, and no SHA-1. */
    LEAST_SECURITY_BITS = 112,
};

/* PEM text as OpenSSL wants it, whatever encoding, line ends and indentation it was saved with. */
BIO *pem_open(Bytes bytes);

/* Adds every certificate of a PEM text, a DER file or a PKCS#7 chain. False if there is none. */
bool certificates_parse(Certificates *certificates, Bytes bytes);

bool certificates_hold(const Certificates *certificates, const X509 *certificate);

/* `signer`, then its issuer, and so on as far as `pool` holds them; empty for a NULL signer.
 * The caller frees the list. */
Certificates *certificates_chain(X509 *signer, const Certificates *pool);

Bytes certificate_encode(Arena *arena, const X509 *certificate);

/* Whether its key usage, if it states one, allows signatures on documents. */
bool certificate_may_sign(X509 *certificate);

/* "TLS servers" or "time-stamps", if its extended key usage allows nothing else; or NULL. */
const char *certificate_other_purpose(X509 *certificate);

bool time_from_asn1(time_t *time, const ASN1_TIME *asn1);

/* As "2031-05-17 09:30:00 UTC". */
const char *time_describe(Arena *arena, time_t time);

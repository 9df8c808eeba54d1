/* A key or certificates as the user gave them: in a file, in a token or as the text of a CI secret.
 */
#pragma once

#include "generator/signing/certificates.h"

typedef struct {
    const char *label; /* for messages, as "'signer.key'" or "QUALIFY_KEY"; NULL if none is given */
    GString *content;
    bool is_in_hardware; /* the content is then its URI */
} Credential;

/* Reads the file at `path`, or without one what `variable` holds or names. Clear it afterwards,
 * also on failure. */
bool credential_read(Credential *credential, const char *path, const char *variable,
                     Diagnostics *diagnostics);

/* Wipes and frees the content. */
void credential_clear(Credential *credential);

/* Adds those that it holds; false if there is none. */
bool credential_certificates(Certificates *certificates, const Credential *credential,
                             Diagnostics *diagnostics);

/* From PEM, DER, PKCS#12 or a token; NULL on failure. Adds the certificates that come with the key.
 */
EVP_PKEY *credential_key(const Credential *credential, Certificates *certificates,
                         Diagnostics *diagnostics);

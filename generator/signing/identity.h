/* The private key and certificates that sign a dossier. */
#pragma once

#include "generator/signing/certificates.h"
#include "generator/signing/signer.h"
#include "generator/support/diagnostics.h"

typedef struct {
    EVP_PKEY *key;
    Certificates *chain; /* the signer's certificate, then its issuers as far as they were given */
    const char *time_authority; /* the URL that stamps each signature; NULL, as loaded, for none */
} Identity;

/* The paths are those of --key and --cert. For a NULL one, QUALIFY_KEY or QUALIFY_CERT gives a
 * path or the PEM text itself. A pkcs11: URI may stand for either path. The password or PIN is
 * QUALIFY_KEY_PASSWORD; nothing is ever prompted for.
 * With no key and no certificate the call succeeds and gives NULL: the build is a draft. */
bool identity_load(Identity **identity, const char *key_path, const char *certificate_path,
                   Diagnostics *diagnostics);
void identity_free(Identity *identity);

Signer identity_signer(Arena *arena, const Identity *identity);

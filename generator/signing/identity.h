/* The private key and certificates that sign a dossier. */
#pragma once

#include "generator/signing/certificates.h"
#include "generator/signing/signer.h"
#include "generator/support/diagnostics.h"

typedef struct Identity Identity;

/* The paths are those of --key and --cert. For a NULL one, QUALIFY_KEY or QUALIFY_CERT gives a
 * path or the PEM text itself. A pkcs11: URI may stand for either path. The password or PIN is
 * QUALIFY_KEY_PASSWORD; nothing is ever prompted for.
 * With no key and no certificate the call succeeds and gives NULL: the build is a draft. */
bool identity_load(Identity **identity, const char *key_path, const char *certificate_path,
                   Diagnostics *diagnostics);
void identity_free(Identity *identity);

Signer identity_signer(Arena *arena, const Identity *identity);
EVP_PKEY *identity_key(const Identity *identity);

/* The signer's certificate, then its issuers as far as they were given. */
Certificates *identity_chain(const Identity *identity);

/* The URL that stamps the time of each signature; NULL, as at first, for none. It is not copied. */
void identity_set_time_authority(Identity *identity, const char *url);
const char *identity_time_authority(const Identity *identity);

/* The certificates that go with a signature: the signer's, then its issuers. */
#pragma once

#include "generator/signing/certificates.h"

/* From `pool`, which may hold expired certificates beside their renewals: a chain for this key that
 * passes chain_check if there is one, or else the first. Empty if no certificate is the key's. The
 * caller frees it. */
Certificates *chain_choose(const EVP_PKEY *key, const Certificates *pool);

/* Refuses now what `verify` would refuse of a signature made at `time`, once the dossier has been
 * sent; and a certificate that is not meant for documents. */
bool chain_check(Certificates *chain, time_t time, Diagnostics *diagnostics);

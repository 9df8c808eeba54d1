/* Keys on smart cards and in hardware modules, named by PKCS#11 URIs (RFC 7512). They are reached
 * through OpenSSL's pkcs11 engine, which is loaded only then and need not be installed otherwise.
 */
#pragma once

#include "generator/signing/certificates.h"

#define HARDWARE_SCHEME "pkcs11:"
#define PASSWORD_VARIABLE "QUALIFY_KEY_PASSWORD"

/* NULL after an error, which never quotes the URI. The PIN is tried once, as a token locks itself
 * after a few wrong ones. Adds the certificate that the token holds under the same name, if any. */
EVP_PKEY *hardware_key(const char *uri, const char *pin, Certificates *certificates,
                       Diagnostics *diagnostics);

/* Adds the certificate at `uri`; false if there is none. */
bool hardware_certificate(Certificates *certificates, const char *uri);

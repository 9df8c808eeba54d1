/* OpenSSL 3 deprecates engines, but Debian 12 has no provider for PKCS#11 that could replace it. */
#define OPENSSL_SUPPRESS_DEPRECATED

#include "generator/signing/hardware.h"

#include <openssl/engine.h>
#include <openssl/err.h>
#include <openssl/ui.h>

/* Once for the process, as its keys need it for as long as they live. NULL if it is missing. */
static ENGINE *pkcs11_engine(void)
{
    static ENGINE *engine = NULL;
    if (engine == NULL) {
        ENGINE *found = ENGINE_by_id("pkcs11");
        if (found != NULL) {
            ENGINE_ctrl_cmd_string(found, "QUIET", NULL, 1); /* or it prints the URI */
            ENGINE_ctrl_cmd(found, "SET_USER_INTERFACE", 0, GSIZE_TO_POINTER((gsize)UI_null()),
                            NULL, 1);
            engine = ENGINE_init(found) == 1 ? found : NULL;
            ENGINE_free(found);
        }
    }
    return engine;
}

bool hardware_certificate(Certificates *certificates, const char *uri)
{
    struct {
        const char *uri;
        X509 *certificate;
    } request = {uri, NULL};
    ENGINE *engine = pkcs11_engine();
    return engine != NULL && ENGINE_ctrl_cmd(engine, "LOAD_CERT_CTRL", 0, &request, NULL, 0) == 1 &&
           request.certificate != NULL && sk_X509_push(certificates, request.certificate) > 0;
}

EVP_PKEY *hardware_key(const char *uri, const char *pin, Certificates *certificates,
                       Diagnostics *diagnostics)
{
    ENGINE *engine = pkcs11_engine();
    if (engine == NULL) {
        diagnostics_error(diagnostics, (Location){0},
                          "a pkcs11: key needs OpenSSL's pkcs11 engine; install the package "
                          "libengine-pkcs11-openssl");
        return NULL;
    }
    if (pin[0] != '\0') {
        ENGINE_ctrl_cmd_string(engine, "PIN", pin, 0);
    }
    ERR_clear_error();
    EVP_PKEY *key = ENGINE_load_private_key(engine, uri, GSIZE_TO_POINTER((gsize)UI_null()), NULL);
    if (key == NULL) {
        const char *reason = ERR_reason_error_string(ERR_peek_error());
        diagnostics_error(diagnostics, (Location){0},
                          "cannot use the key in the PKCS#11 token (%s); check the URI, the PIN "
                          "in " PASSWORD_VARIABLE " and the driver in PKCS11_MODULE_PATH",
                          reason != NULL ? reason : "no reason given");
    } else if (sk_X509_num(certificates) == 0) {
        hardware_certificate(certificates, uri);
    }
    return key;
}

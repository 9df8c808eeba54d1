#include "generator/signing/identity.h"

#include <string.h>

#include <openssl/err.h>

#include "generator/signing/chain.h"
#include "generator/signing/credential.h"

enum {
    FEWEST_RSA_BITS = 2048,
};

static bool check_key(const EVP_PKEY *key, const char *label, Diagnostics *diagnostics)
{
    if (EVP_PKEY_is_a(key, "RSA")) {
        const int bits = EVP_PKEY_get_bits(key);
        if (bits < FEWEST_RSA_BITS) {
            diagnostics_error(diagnostics, (Location){0},
                              "the RSA key in %s is too weak, with %d bits; use %d bits or more, "
                              "or P-256",
                              label, bits, FEWEST_RSA_BITS);
        }
        return bits >= FEWEST_RSA_BITS;
    }

    char curve[64] = "";
    const bool has_curve =
        EVP_PKEY_is_a(key, "EC") && EVP_PKEY_get_group_name(key, curve, sizeof curve, NULL) == 1;
    if (has_curve &&
        (strcmp(curve, SN_X9_62_prime256v1) == 0 || strcmp(curve, SN_secp384r1) == 0)) {
        return true;
    }
    return FAIL(diagnostics, (Location){0},
                "the key in %s is of an unsupported kind (%s); use RSA, P-256 or P-384, which PDF "
                "readers can check",
                label, has_curve ? curve : EVP_PKEY_get0_type_name(key));
}

static bool holds_one_of_first(const Certificates *chain, const Certificates *pool, int count)
{
    for (int i = 0; i < count; i++) {
        if (certificates_hold(chain, sk_X509_value(pool, i))) {
            return true;
        }
    }
    return false;
}

/* The pool starts with the certificates given apart from the key, which must not go unused. */
static bool find_chain(Identity *identity, const Certificates *pool, int given_count,
                       const char *key_label, Diagnostics *diagnostics)
{
    if (sk_X509_num(pool) == 0) {
        return FAIL(diagnostics, (Location){0},
                    "the key in %s comes without a certificate; give it with --cert or "
                    "QUALIFY_CERT",
                    key_label);
    }
    identity->chain = chain_choose(identity->key, pool);
    if (!holds_one_of_first(identity->chain, pool,
                            given_count > 0 ? given_count : sk_X509_num(pool))) {
        return FAIL(diagnostics, (Location){0},
                    "the key in %s does not match the certificate of '%s'; give the "
                    "certificate that was issued for this key",
                    key_label, signer_describe(diagnostics->arena, sk_X509_value(pool, 0)).name);
    }
    return chain_check(identity->chain, time(NULL), diagnostics);
}

static bool assemble(Identity *identity, const Credential *key, const Credential *certificates,
                     Diagnostics *diagnostics)
{
    if (key->label == NULL) {
        return FAIL(diagnostics, (Location){0},
                    "the certificate in %s comes without a key; give it with --key or "
                    "QUALIFY_KEY, or give neither for an unsigned draft",
                    certificates->label);
    }
    g_autoptr(Certificates) pool = sk_X509_new_null();
    if (certificates->label != NULL && !credential_certificates(pool, certificates, diagnostics)) {
        return false;
    }
    const int given_count = sk_X509_num(pool);
    identity->key = credential_key(key, pool, diagnostics);
    return identity->key != NULL && check_key(identity->key, key->label, diagnostics) &&
           find_chain(identity, pool, given_count, key->label, diagnostics);
}

bool identity_load(Identity **identity, const char *key_path, const char *certificate_path,
                   Diagnostics *diagnostics)
{
    *identity = NULL;
    Credential key = {0};
    Credential certificates = {0};
    bool is_loaded = credential_read(&key, key_path, "QUALIFY_KEY", diagnostics) &&
                     credential_read(&certificates, certificate_path, "QUALIFY_CERT", diagnostics);
    if (is_loaded && (key.label != NULL || certificates.label != NULL)) {
        *identity = g_new0(Identity, 1);
        is_loaded = assemble(*identity, &key, &certificates, diagnostics);
        ERR_clear_error();
    }
    if (!is_loaded) {
        identity_free(*identity);
        *identity = NULL;
    }
    credential_clear(&key);
    credential_clear(&certificates);
    return is_loaded;
}

void identity_free(Identity *identity)
{
    if (identity != NULL) {
        EVP_PKEY_free(identity->key);
        certificates_free(identity->chain);
        g_free(identity);
    }
}

Signer identity_signer(Arena *arena, const Identity *identity)
{
    return signer_describe(arena, sk_X509_value(identity->chain, 0));
}

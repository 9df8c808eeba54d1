#include "generator/signing/signature_value.h"

#include <glib.h>
#include <openssl/core_names.h>
#include <openssl/ec.h>
#include <openssl/evp.h>

#include "generator/signing/der.h"

G_DEFINE_AUTOPTR_CLEANUP_FUNC(BIGNUM, BN_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(ECDSA_SIG, ECDSA_SIG_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(EVP_MD_CTX, EVP_MD_CTX_free)

bool signature_value_make(Bytes *value, Arena *arena, Bytes message, EVP_PKEY *key,
                          EVP_PKEY *public_key)
{
    size_t length = (size_t)EVP_PKEY_get_size(key);
    unsigned char *data = ARENA_NEW(arena, unsigned char, length);
    g_autoptr(EVP_MD_CTX) context = EVP_MD_CTX_new();
    if (context == NULL || EVP_DigestSignInit(context, NULL, EVP_sha256(), NULL, key) != 1 ||
        EVP_DigestSign(context, data, &length, (const unsigned char *)message.data,
                       message.length) != 1) {
        return false;
    }
    *value = signature_value_normal(arena, (Bytes){(const char *)data, length}, public_key);
    return signature_value_holds(*value, message, public_key);
}

bool signature_value_holds(Bytes value, Bytes message, EVP_PKEY *key)
{
    g_autoptr(EVP_MD_CTX) context = EVP_MD_CTX_new();
    return context != NULL && EVP_DigestVerifyInit(context, NULL, EVP_sha256(), NULL, key) == 1 &&
           EVP_DigestVerify(context, (const unsigned char *)value.data, value.length,
                            (const unsigned char *)message.data, message.length) == 1;
}

Bytes signature_value_normal(Arena *arena, Bytes value, const EVP_PKEY *key)
{
    const unsigned char *cursor = (const unsigned char *)value.data;
    g_autoptr(ECDSA_SIG) pair =
        EVP_PKEY_is_a(key, "EC") ? d2i_ECDSA_SIG(NULL, &cursor, (long)value.length) : NULL;
    g_autoptr(BIGNUM) order = NULL;
    if (pair == NULL || EVP_PKEY_get_bn_param(key, OSSL_PKEY_PARAM_EC_ORDER, &order) != 1) {
        return value;
    }

    const BIGNUM *s = ECDSA_SIG_get0_s(pair);
    g_autoptr(BIGNUM) mirrored_s = BN_new();
    if (mirrored_s == NULL || BN_sub(mirrored_s, order, s) != 1 || BN_cmp(s, mirrored_s) <= 0) {
        return value;
    }
    ECDSA_SIG_set0(pair, BN_dup(ECDSA_SIG_get0_r(pair)), BN_dup(mirrored_s));
    unsigned char *encoding = NULL;
    const int length = i2d_ECDSA_SIG(pair, &encoding);
    return der_adopt(arena, encoding, length);
}

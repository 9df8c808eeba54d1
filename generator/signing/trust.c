#include "generator/signing/trust.h"

#include <openssl/x509_vfy.h>

#include "generator/signing/signer.h"

G_DEFINE_AUTOPTR_CLEANUP_FUNC(X509_STORE_CTX, X509_STORE_CTX_free)

enum {
    LEVEL_OF_LEAST_SECURITY_BITS = 2,
};

bool trust_load(Certificates *trusted, const char *path, Diagnostics *diagnostics)
{
    Bytes text;
    if (!file_read(&text, diagnostics->arena, path, 4 * MEGABYTE, (Location){0}, diagnostics)) {
        return false;
    }
    if (certificates_parse(trusted, text)) {
        return true;
    }
    return FAIL(diagnostics, (Location){0},
                "'%s' holds no certificate that can be read; give --trust the signer's "
                "ca.crt, as PEM, DER or .p7b",
                path);
}

static TrustJudgement granted(Arena *arena, const Certificates *path)
{
    const X509 *anchor = sk_X509_value(path, sk_X509_num(path) - 1);
    TrustJudgement judgement = {TRUST_GRANTED, .anchor = signer_describe(arena, anchor).name};
    for (int i = 0; i < sk_X509_num(path); i++) {
        time_t end = 0;
        time_from_asn1(&end, X509_get0_notAfter(sk_X509_value(path, i)));
        judgement.expiry = i == 0 ? end : MIN(judgement.expiry, end);
    }
    return judgement;
}

static TrustJudgement refused(int error)
{
    switch (error) {
    case X509_V_ERR_UNABLE_TO_GET_ISSUER_CERT:
    case X509_V_ERR_UNABLE_TO_GET_ISSUER_CERT_LOCALLY:
    case X509_V_ERR_UNABLE_TO_VERIFY_LEAF_SIGNATURE:
    case X509_V_ERR_DEPTH_ZERO_SELF_SIGNED_CERT:
    case X509_V_ERR_SELF_SIGNED_CERT_IN_CHAIN:
    case X509_V_ERR_CERT_SIGNATURE_FAILURE:
        return (TrustJudgement){TRUST_STRANGER, .reason = X509_verify_cert_error_string(error)};
    default:
        return (TrustJudgement){TRUST_INVALID, .reason = X509_verify_cert_error_string(error)};
    }
}

static TrustJudgement judge(Arena *arena, Certificates *trusted, Certificates *chain, time_t time)
{
    X509 *signer = sk_X509_value(chain, 0);
    g_autoptr(X509_STORE_CTX) context = X509_STORE_CTX_new();
    if (context == NULL || X509_STORE_CTX_init(context, NULL, signer, chain) != 1) {
        return refused(X509_V_ERR_OUT_OF_MEM);
    }
    X509_STORE_CTX_set0_trusted_stack(context, trusted);
    X509_VERIFY_PARAM *rules = X509_STORE_CTX_get0_param(context);
    X509_VERIFY_PARAM_set_flags(rules, X509_V_FLAG_PARTIAL_CHAIN);
    X509_VERIFY_PARAM_set_auth_level(rules, LEVEL_OF_LEAST_SECURITY_BITS);
    X509_VERIFY_PARAM_set_time(rules, time);

    if (X509_verify_cert(context) != 1) {
        return refused(X509_STORE_CTX_get_error(context));
    }
    if (!certificate_may_sign(signer)) {
        return refused(X509_V_ERR_KEYUSAGE_NO_DIGITAL_SIGNATURE);
    }
    return granted(arena, X509_STORE_CTX_get0_chain(context));
}

static TrustJudgement judge_by(Arena *arena, X509 *anchor, Certificates *chain, time_t time)
{
    g_autoptr(Certificates) trusted = sk_X509_new_null();
    X509_add_cert(trusted, anchor, X509_ADD_FLAG_UP_REF);
    return judge(arena, trusted, chain, time);
}

/* OpenSSL stays with the first trusted issuer that it meets, even one that has expired. */
TrustJudgement trust_judge(Arena *arena, Certificates *trusted, Certificates *chain, time_t time)
{
    const TrustJudgement by_all = judge(arena, trusted, chain, time);
    for (int i = 0; by_all.status != TRUST_GRANTED && i < sk_X509_num(trusted); i++) {
        const TrustJudgement by_one = judge_by(arena, sk_X509_value(trusted, i), chain, time);
        if (by_one.status == TRUST_GRANTED) {
            return by_one;
        }
    }
    return by_all;
}

TrustJudgement trust_judge_alone(Arena *arena, Certificates *chain, time_t time)
{
    return judge_by(arena, sk_X509_value(chain, sk_X509_num(chain) - 1), chain, time);
}

#include "generator/signing/chain.h"

#include <openssl/core_names.h>
#include <openssl/x509v3.h>

#include "generator/signing/signer.h"
#include "generator/signing/trust.h"

static bool check_dates(const X509 *certificate, const char *name, time_t now,
                        Diagnostics *diagnostics)
{
    time_t start = 0;
    time_t end = 0;
    if (!time_from_asn1(&start, X509_get0_notBefore(certificate)) ||
        !time_from_asn1(&end, X509_get0_notAfter(certificate))) {
        return FAIL(diagnostics, (Location){0},
                    "the certificate of '%s' has unreadable dates; ask for a new one", name);
    }
    if (now >= end) {
        diagnostics_error(diagnostics, (Location){0},
                          "the certificate of '%s' expired on %s; renew it, or make a new identity "
                          "with 'qualify keygen'",
                          name, time_describe(diagnostics->arena, end));
    } else if (now < start) {
        diagnostics_error(diagnostics, (Location){0},
                          "the certificate of '%s' is not yet valid: it starts on %s; check this "
                          "machine's clock",
                          name, time_describe(diagnostics->arena, start));
    }
    return start <= now && now < end;
}

static bool check_strength(X509 *certificate, const char *name, Diagnostics *diagnostics)
{
    int hash_bits = 0;
    X509_get_signature_info(certificate, NULL, NULL, &hash_bits, NULL);
    const bool has_strong_hash =
        hash_bits >= LEAST_SECURITY_BITS || X509_self_signed(certificate, 0) == 1;
    if (has_strong_hash &&
        EVP_PKEY_get_security_bits(X509_get0_pubkey(certificate)) >= LEAST_SECURITY_BITS) {
        return true;
    }
    return FAIL(diagnostics, (Location){0},
                "the certificate of '%s' rests on a weak key or hash, such as SHA-1; ask "
                "for a new one",
                name);
}

static const char *unknown_critical_extension(Arena *arena, const X509 *certificate)
{
    for (int i = 0; i < X509_get_ext_count(certificate); i++) {
        X509_EXTENSION *extension = X509_get_ext(certificate, i);
        if (X509_EXTENSION_get_critical(extension) && !X509_supported_extension(extension)) {
            char name[80] = "";
            OBJ_obj2txt(name, sizeof name, X509_EXTENSION_get_object(extension), 0);
            return arena_format(arena, "%s", name);
        }
    }
    return NULL;
}

static bool check_form(const X509 *certificate, const char *name, Diagnostics *diagnostics)
{
    const char *extension = unknown_critical_extension(diagnostics->arena, certificate);
    int has_explicit_curve = 0;
    EVP_PKEY_get_int_param(X509_get0_pubkey(certificate),
                           OSSL_PKEY_PARAM_EC_DECODED_FROM_EXPLICIT_PARAMS, &has_explicit_curve);
    if (extension != NULL) {
        diagnostics_error(
            diagnostics, (Location){0},
            "the certificate of '%s' marks its extension %s as critical, so 'qualify verify' and "
            "openssl would refuse the dossier; ask for one in which it is not",
            name, extension);
    } else if (has_explicit_curve) {
        diagnostics_error(
            diagnostics, (Location){0},
            "the certificate of '%s' has explicit curve parameters, so 'qualify verify' and "
            "openssl would refuse the dossier; ask for one with a named curve",
            name);
    }
    return extension == NULL && !has_explicit_curve;
}

static bool check_purpose(X509 *certificate, const char *name, Diagnostics *diagnostics)
{
    const char *other_purpose = certificate_other_purpose(certificate);
    if (!certificate_may_sign(certificate)) {
        return FAIL(diagnostics, (Location){0},
                    "the certificate of '%s' is not for signing; use one whose key usage "
                    "includes digitalSignature or nonRepudiation",
                    name);
    }
    if (other_purpose != NULL) {
        diagnostics_error(diagnostics, (Location){0},
                          "the certificate of '%s' is only for %s; use one for signing documents "
                          "or e-mail, or make one with 'qualify keygen'",
                          name, other_purpose);
    }
    return other_purpose == NULL;
}

/* The rest of what `verify` asks, as it would of a reader who trusts the last certificate. */
static bool check_as_verify_does(Certificates *chain, time_t time, Diagnostics *diagnostics)
{
    const TrustJudgement judgement = trust_judge_alone(diagnostics->arena, chain, time);
    if (judgement.status != TRUST_GRANTED) {
        diagnostics_error(diagnostics, (Location){0},
                          "'qualify verify' would refuse the certificates of '%s' (%s); ask their "
                          "issuer for sound ones",
                          signer_describe(diagnostics->arena, sk_X509_value(chain, 0)).name,
                          judgement.reason);
    }
    return judgement.status == TRUST_GRANTED;
}

bool chain_check(Certificates *chain, time_t time, Diagnostics *diagnostics)
{
    for (int i = 0; i < sk_X509_num(chain); i++) {
        X509 *certificate = sk_X509_value(chain, i);
        const char *name = signer_describe(diagnostics->arena, certificate).name;
        if (!check_dates(certificate, name, time, diagnostics) ||
            !check_strength(certificate, name, diagnostics) ||
            !check_form(certificate, name, diagnostics) ||
            (i == 0 && !check_purpose(certificate, name, diagnostics))) {
            return false;
        }
    }
    return check_as_verify_does(chain, time, diagnostics);
}

typedef struct {
    const EVP_PKEY *key;
    const Certificates *pool;
    Certificates *chain; /* so far */
    Certificates *first; /* the first that was complete */
    Diagnostics unheard;
} ChainSearch;

static bool may_follow(const ChainSearch *search, X509 *candidate)
{
    X509 *last = sk_X509_value(search->chain, sk_X509_num(search->chain) - 1);
    if (last == NULL) {
        return X509_check_private_key(candidate, search->key) == 1;
    }
    return sk_X509_num(search->chain) < LONGEST_CHAIN && X509_self_signed(last, 0) != 1 &&
           !certificates_hold(search->chain, candidate) &&
           X509_check_issued(candidate, last) == X509_V_OK;
}

/* Depth first. True once the chain is complete and passes. */
static bool extend(ChainSearch *search)
{
    bool is_complete = true;
    for (int i = 0; i < sk_X509_num(search->pool); i++) {
        X509 *candidate = sk_X509_value(search->pool, i);
        if (!may_follow(search, candidate)) {
            continue;
        }
        is_complete = false;
        sk_X509_push(search->chain, candidate);
        if (extend(search)) {
            return true;
        }
        sk_X509_pop(search->chain);
    }
    if (is_complete && search->first == NULL) {
        search->first = sk_X509_dup(search->chain);
    }
    return is_complete && sk_X509_num(search->chain) > 0 &&
           chain_check(search->chain, time(NULL), &search->unheard);
}

Certificates *chain_choose(const EVP_PKEY *key, const Certificates *pool)
{
    ChainSearch search = {key, pool, sk_X509_new_null(), .unheard = {.arena = arena_new()}};
    const bool passes = extend(&search);
    Certificates *chosen = X509_chain_up_ref(passes ? search.chain : search.first);
    sk_X509_free(search.chain);
    sk_X509_free(search.first);
    arena_free(search.unheard.arena);
    return chosen;
}

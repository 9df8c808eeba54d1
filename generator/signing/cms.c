#include "generator/signing/cms.h"

#include "generator/signing/chain.h"
#include "generator/signing/der.h"
#include "generator/signing/signature_value.h"
#include "generator/signing/time_authority.h"

G_DEFINE_AUTOPTR_CLEANUP_FUNC(ASN1_TIME, ASN1_TIME_free)

#define SIGNING_DESCRIPTION "\x2A\x86\x48\x86\xF7\x0D\x01\x09\x0D" /* RFC 2985, 5.3.5 */

/* The signed attributes, each in DER. */
typedef struct {
    Bytes *items;
    size_t count;
} Attributes;

static Bytes attribute(Arena *arena, int nid, Bytes value)
{
    return DER(arena, DER_SEQUENCE, der_object(arena, nid), DER(arena, DER_SET, value));
}

static Bytes type_attribute(Arena *arena)
{
    return attribute(arena, NID_pkcs9_contentType, der_object(arena, NID_pkcs7_data));
}

static Bytes digest_attribute(Arena *arena, const SignedContent *content)
{
    const Bytes digest = signed_content_digest(arena, content, EVP_sha256());
    return attribute(arena, NID_pkcs9_messageDigest, DER(arena, DER_OCTET_STRING, digest));
}

static Bytes time_attribute(Arena *arena, time_t time)
{
    g_autoptr(ASN1_TIME) value = ASN1_TIME_set(NULL, time);
    unsigned char *encoding = NULL;
    const int length = i2d_ASN1_TIME(value, &encoding);
    return attribute(arena, NID_pkcs9_signingTime, der_adopt(arena, encoding, length));
}

/* RFC 5035. It holds the hash of every enclosed certificate, so none can be changed or dropped. */
static Bytes chain_attribute(Arena *arena, const Certificates *chain)
{
    const size_t count = (size_t)sk_X509_num(chain);
    Bytes *identifiers = ARENA_NEW(arena, Bytes, count);
    for (size_t i = 0; i < count; i++) {
        const SignedContent certificate = {
            .head = certificate_encode(arena, sk_X509_value(chain, (int)i))};
        const Bytes hash =
            DER(arena, DER_OCTET_STRING, signed_content_digest(arena, &certificate, EVP_sha256()));
        identifiers[i] = DER(arena, DER_SEQUENCE, hash);
    }
    const Bytes list = der_join(arena, DER_SEQUENCE, identifiers, count);
    return attribute(arena, NID_id_smime_aa_signingCertificateV2, DER(arena, DER_SEQUENCE, list));
}

/* A token can only be added after signing. This says that one follows, so nobody can take it off.
 */
static Bytes stamp_attribute(Arena *arena)
{
    return DER(arena, DER_SEQUENCE, DER(arena, DER_OBJECT, BYTES_OF(SIGNING_DESCRIPTION)),
               DER(arena, DER_SET, DER(arena, DER_UTF8_STRING, BYTES_OF("time-stamped"))));
}

static Attributes attributes_for(Arena *arena, const SignedContent *content,
                                 const Identity *identity)
{
    Attributes attributes = {ARENA_NEW(arena, Bytes, 5), 0};
    attributes.items[attributes.count++] = type_attribute(arena);
    attributes.items[attributes.count++] = digest_attribute(arena, content);
    attributes.items[attributes.count++] = chain_attribute(arena, identity->chain);
    if (identity->time_authority != NULL) {
        attributes.items[attributes.count++] = stamp_attribute(arena);
    }
    if (!content->holds_time) { /* PAdES forbids a second time */
        attributes.items[attributes.count++] = time_attribute(arena, content->time);
    }
    return attributes;
}

/* The bytes that the key signs. */
static Bytes message(Arena *arena, Attributes attributes)
{
    return der_join_sorted(arena, DER_SET, attributes.items, attributes.count);
}

static Bytes issuer_and_serial(Arena *arena, const X509 *certificate)
{
    unsigned char *issuer = NULL;
    unsigned char *serial = NULL;
    const int issuer_length = i2d_X509_NAME(X509_get_issuer_name(certificate), &issuer);
    const int serial_length = i2d_ASN1_INTEGER(X509_get0_serialNumber(certificate), &serial);
    const Bytes parts[] = {der_adopt(arena, issuer, issuer_length),
                           der_adopt(arena, serial, serial_length)};
    return der_join(arena, DER_SEQUENCE, parts, COUNT_OF(parts));
}

static Bytes signature_algorithm(Arena *arena, const X509 *certificate)
{
    if (EVP_PKEY_is_a(X509_get0_pubkey(certificate), "RSA")) {
        return DER(arena, DER_SEQUENCE, der_object(arena, NID_rsaEncryption),
                   DER(arena, DER_NULL, BYTES_OF("")));
    }
    return DER(arena, DER_SEQUENCE, der_object(arena, NID_ecdsa_with_SHA256));
}

static Bytes certificate_set(Arena *arena, const Certificates *chain)
{
    const size_t count = (size_t)sk_X509_num(chain);
    Bytes *members = ARENA_NEW(arena, Bytes, count);
    for (size_t i = 0; i < count; i++) {
        members[i] = certificate_encode(arena, sk_X509_value(chain, (int)i));
    }
    return der_join_sorted(arena, DER_CONTEXT_0, members, count);
}

static Bytes envelope(Arena *arena, const CmsClaim *claim, Attributes attributes)
{
    const Certificates *chain = claim->chain;
    const X509 *signer = sk_X509_value(chain, 0);
    const Bytes version = DER(arena, DER_INTEGER, BYTES_OF("\x01"));
    const Bytes digest_algorithm = DER(arena, DER_SEQUENCE, der_object(arena, NID_sha256));
    const Bytes signer_info[] = {
        version,
        issuer_and_serial(arena, signer),
        digest_algorithm,
        der_join_sorted(arena, DER_CONTEXT_0, attributes.items, attributes.count),
        signature_algorithm(arena, signer),
        DER(arena, DER_OCTET_STRING, claim->value),
        claim->token.length > 0
            ? DER(arena, DER_CONTEXT_1,
                  attribute(arena, NID_id_smime_aa_timeStampToken, claim->token))
            : BYTES_OF(""),
    };
    const Bytes signed_data[] = {
        version,
        DER(arena, DER_SET, digest_algorithm),
        DER(arena, DER_SEQUENCE, der_object(arena, NID_pkcs7_data)),
        certificate_set(arena, chain),
        DER(arena, DER_SET, der_join(arena, DER_SEQUENCE, signer_info, COUNT_OF(signer_info))),
    };
    const Bytes content = der_join(arena, DER_SEQUENCE, signed_data, COUNT_OF(signed_data));
    return DER(arena, DER_SEQUENCE, der_object(arena, NID_pkcs7_signed),
               DER(arena, DER_CONTEXT_0, content));
}

bool cms_sign(Bytes *cms, Arena *arena, const SignedContent *content, const Identity *identity,
              Diagnostics *diagnostics)
{
    CmsClaim claim = {identity->chain, .time = content->time};
    const Attributes attributes = attributes_for(arena, content, identity);
    EVP_PKEY *public_key = X509_get0_pubkey(sk_X509_value(claim.chain, 0));
    if (!signature_value_make(&claim.value, arena, message(arena, attributes), identity->key,
                              public_key)) {
        return FAIL(diagnostics, (Location){0},
                    "the key of '%s' makes no valid signature; check it with 'openssl pkey "
                    "-check', or replace it",
                    identity_signer(arena, identity).name);
    }
    const char *url = identity->time_authority;
    if (url != NULL &&
        (!time_authority_stamp(&claim.token, &claim.time, url, claim.value, diagnostics) ||
         !chain_check(claim.chain, claim.time, diagnostics))) {
        return false;
    }
    *cms = envelope(arena, &claim, attributes);
    return true;
}

static Bytes zeros(Arena *arena, size_t count)
{
    return (Bytes){ARENA_NEW(arena, char, count + 1), count};
}

size_t cms_size_bound(Arena *arena, const Identity *identity)
{
    const CmsClaim longest = {
        .chain = identity->chain,
        .value = zeros(arena, (size_t)EVP_PKEY_get_size(identity->key)),
        .token = zeros(arena, identity->time_authority != NULL ? LONGEST_TIME_STAMP : 0),
    };
    const SignedContent late = {.time = (time_t)G_MAXUINT32}; /* years from 2050 take more room */
    return envelope(arena, &longest, attributes_for(arena, &late, identity)).length;
}

static Attributes read_attributes(Arena *arena, const CMS_SignerInfo *info)
{
    const size_t count = (size_t)MAX(CMS_signed_get_attr_count(info), 0);
    const Attributes attributes = {ARENA_NEW(arena, Bytes, count), count};
    for (size_t i = 0; i < count; i++) {
        unsigned char *encoding = NULL;
        const int length = i2d_X509_ATTRIBUTE(CMS_signed_get_attr(info, (int)i), &encoding);
        attributes.items[i] = der_adopt(arena, encoding, length);
    }
    return attributes;
}

static bool has_attribute(Attributes attributes, Bytes wanted)
{
    for (size_t i = 0; i < attributes.count; i++) {
        if (bytes_equal(attributes.items[i], wanted)) {
            return true;
        }
    }
    return false;
}

static Certificates *read_chain(CMS_ContentInfo *parsed, CMS_SignerInfo *info)
{
    g_autoptr(Certificates) pool = CMS_get1_certs(parsed);
    for (int i = 0; i < sk_X509_num(pool); i++) {
        X509 *certificate = sk_X509_value(pool, i);
        if (CMS_SignerInfo_cert_cmp(info, certificate) == 0 &&
            X509_get0_pubkey(certificate) != NULL) {
            return certificates_chain(certificate, pool);
        }
    }
    return NULL;
}

static bool is_authentic(Arena *arena, Bytes cms, const CMS_SignerInfo *info, const CmsClaim *claim,
                         Attributes attributes)
{
    EVP_PKEY *key = X509_get0_pubkey(sk_X509_value(claim->chain, 0));
    if (!bytes_equal(envelope(arena, claim, attributes), cms) ||
        !signature_value_holds(claim->value, message(arena, attributes), key) ||
        has_attribute(attributes, stamp_attribute(arena)) != (claim->token.length > 0) ||
        !has_attribute(attributes, type_attribute(arena))) {
        return false;
    }

    /* A plain `openssl cms -sign` makes neither of the two promises that follow. The attribute
     * that tells ours from it is signed, so nobody can take it off. */
    if (CMS_signed_get_attr_by_NID(info, NID_id_smime_aa_signingCertificateV2, -1) < 0) {
        return true;
    }
    return has_attribute(attributes, chain_attribute(arena, claim->chain)) &&
           bytes_equal(claim->value, signature_value_normal(arena, claim->value, key));
}

CmsStatus cms_open(CmsClaim *claim, Arena *arena, const Signature *signature)
{
    *claim = (CmsClaim){0};
    g_autoptr(CMS_ContentInfo) parsed = cms_parse(signature->cms);
    if (parsed == NULL) {
        return CMS_DAMAGED;
    }

    CMS_SignerInfo *info = cms_signer_info(parsed);
    const Attributes attributes = read_attributes(arena, info);
    claim->chain = read_chain(parsed, info);
    if (claim->chain == NULL || !cms_read_claim(claim, arena, info, &signature->content) ||
        !is_authentic(arena, signature->cms, info, claim, attributes)) {
        return CMS_DAMAGED;
    }
    const bool is_same = has_attribute(attributes, digest_attribute(arena, &signature->content));
    return is_same ? CMS_SOUND : CMS_OTHER_CONTENT;
}

#include "generator/signing/cms_claim.h"

G_DEFINE_AUTOPTR_CLEANUP_FUNC(EVP_MD_CTX, EVP_MD_CTX_free)

Bytes signed_content_digest(Arena *arena, const SignedContent *content, const EVP_MD *hash)
{
    unsigned char *digest = ARENA_NEW(arena, unsigned char, EVP_MAX_MD_SIZE);
    unsigned length = 0;
    g_autoptr(EVP_MD_CTX) context = EVP_MD_CTX_new();
    const bool is_done = context != NULL && EVP_DigestInit(context, hash) == 1 &&
                         EVP_DigestUpdate(context, content->head.data, content->head.length) == 1 &&
                         EVP_DigestUpdate(context, content->tail.data, content->tail.length) == 1 &&
                         EVP_DigestFinal(context, digest, &length) == 1;
    return (Bytes){(const char *)digest, is_done ? length : 0};
}

bool hash_is_strong(const EVP_MD *hash)
{
    return hash != NULL && 8 * EVP_MD_get_size(hash) >= 2 * LEAST_SECURITY_BITS;
}

CMS_ContentInfo *cms_parse(Bytes der)
{
    const unsigned char *cursor = (const unsigned char *)der.data;
    g_autoptr(CMS_ContentInfo) parsed = d2i_CMS_ContentInfo(NULL, &cursor, (long)der.length);
    if (parsed == NULL || sk_CMS_SignerInfo_num(CMS_get0_SignerInfos(parsed)) != 1) {
        return NULL;
    }
    for (const char *rest = (const char *)cursor; rest < der.data + der.length; rest++) {
        if (*rest != '\0') {
            return NULL;
        }
    }
    return g_steal_pointer(&parsed);
}

CMS_SignerInfo *cms_signer_info(CMS_ContentInfo *parsed)
{
    return sk_CMS_SignerInfo_value(CMS_get0_SignerInfos(parsed), 0);
}

static Bytes copy_of(Arena *arena, const ASN1_STRING *string)
{
    const size_t length = string != NULL ? (size_t)ASN1_STRING_length(string) : 0;
    return length > 0
               ? (Bytes){arena_copy(arena, (const char *)ASN1_STRING_get0_data(string), length),
                         length}
               : BYTES_OF("");
}

static bool read_time(time_t *time, const CMS_SignerInfo *info, const SignedContent *content)
{
    const int index = CMS_signed_get_attr_by_NID(info, NID_pkcs9_signingTime, -1);
    if (content->holds_time || index < 0) {
        *time = content->time;
        return content->holds_time;
    }
    const ASN1_TYPE *value = X509_ATTRIBUTE_get0_type(CMS_signed_get_attr(info, index), 0);
    return value != NULL &&
           (value->type == V_ASN1_UTCTIME || value->type == V_ASN1_GENERALIZEDTIME) &&
           time_from_asn1(time, value->value.asn1_string);
}

bool cms_read_claim(CmsClaim *claim, Arena *arena, CMS_SignerInfo *info,
                    const SignedContent *content)
{
    ASN1_OBJECT *token_type = OBJ_nid2obj(NID_id_smime_aa_timeStampToken);
    claim->value = copy_of(arena, CMS_SignerInfo_get0_signature(info));
    claim->token =
        copy_of(arena, CMS_unsigned_get0_data_by_OBJ(info, token_type, -1, V_ASN1_SEQUENCE));
    return read_time(&claim->time, info, content);
}

static BIO *joined(const SignedContent *content)
{
    BIO *bytes = BIO_new(BIO_s_mem());
    BIO_set_mem_eof_return(bytes, 0);
    BIO_write(bytes, content->head.data, (int)content->head.length);
    BIO_write(bytes, content->tail.data, (int)content->tail.length);
    return bytes;
}

Certificates *cms_check(CMS_ContentInfo *parsed, const SignedContent *detached)
{
    g_autoptr(BIO) content = detached != NULL ? joined(detached) : NULL;
    if (CMS_verify(parsed, NULL, NULL, content, NULL, CMS_BINARY | CMS_NO_SIGNER_CERT_VERIFY) !=
        1) {
        return NULL;
    }
    X509 *signer = NULL;
    X509_ALGOR *hash = NULL;
    CMS_SignerInfo_get0_algs(cms_signer_info(parsed), NULL, &signer, &hash, NULL);
    if (!hash_is_strong(EVP_get_digestbyobj(hash->algorithm))) {
        return NULL;
    }
    Certificates *chain = CMS_get1_certs(parsed);
    X509_add_cert(chain, signer, X509_ADD_FLAG_UP_REF | X509_ADD_FLAG_PREPEND);
    return chain;
}

CmsStatus cms_open_foreign(CmsClaim *claim, Arena *arena, const Signature *signature)
{
    *claim = (CmsClaim){0};
    g_autoptr(CMS_ContentInfo) parsed = cms_parse(signature->cms);
    if (parsed == NULL ||
        !cms_read_claim(claim, arena, cms_signer_info(parsed), &signature->content)) {
        return CMS_DAMAGED;
    }
    claim->chain = cms_check(parsed, &signature->content);
    return claim->chain != NULL ? CMS_SOUND : CMS_DAMAGED;
}

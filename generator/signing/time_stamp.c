#include "generator/signing/time_stamp.h"

#include <openssl/ts.h>
#include <openssl/x509v3.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(TS_TST_INFO, TS_TST_INFO_free)

static TS_TST_INFO *read_statement(CMS_ContentInfo *parsed)
{
    ASN1_OCTET_STRING *const *content = CMS_get0_content(parsed);
    if (OBJ_obj2nid(CMS_get0_eContentType(parsed)) != NID_id_smime_ct_TSTInfo || content == NULL ||
        *content == NULL) {
        return NULL;
    }
    const unsigned char *cursor = ASN1_STRING_get0_data(*content);
    return d2i_TS_TST_INFO(NULL, &cursor, ASN1_STRING_length(*content));
}

static bool is_of(Arena *arena, TS_TST_INFO *statement, const SignedContent *stamped)
{
    TS_MSG_IMPRINT *imprint = TS_TST_INFO_get_msg_imprint(statement);
    const EVP_MD *hash = EVP_get_digestbyobj(TS_MSG_IMPRINT_get_algo(imprint)->algorithm);
    const ASN1_OCTET_STRING *stated = TS_MSG_IMPRINT_get_msg(imprint);
    const Bytes digest = {(const char *)ASN1_STRING_get0_data(stated),
                          (size_t)ASN1_STRING_length(stated)};
    return hash_is_strong(hash) && digest.length > 0 &&
           bytes_equal(digest, signed_content_digest(arena, stamped, hash));
}

bool time_stamp_open(TimeStamp *stamp, Arena *arena, Bytes token, const SignedContent *stamped)
{
    *stamp = (TimeStamp){0};
    g_autoptr(CMS_ContentInfo) parsed = cms_parse(token);
    g_autoptr(TS_TST_INFO) statement = parsed != NULL ? read_statement(parsed) : NULL;
    if (statement == NULL || !is_of(arena, statement, stamped)) {
        return false;
    }
    if (TS_TST_INFO_get_nonce(statement) != NULL) {
        ASN1_INTEGER_get_uint64(&stamp->nonce, TS_TST_INFO_get_nonce(statement));
    }
    stamp->chain = cms_check(parsed, NULL);
    return stamp->chain != NULL &&
           X509_check_purpose(sk_X509_value(stamp->chain, 0), X509_PURPOSE_TIMESTAMP_SIGN, 0) ==
               1 &&
           time_from_asn1(&stamp->time, TS_TST_INFO_get_time(statement));
}

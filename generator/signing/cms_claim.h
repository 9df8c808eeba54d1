/* What a CMS signature (RFC 5652) claims, whichever program made it. */
#pragma once

#include <openssl/cms.h>

#include "generator/signing/certificates.h"
#include "generator/signing/signed_content.h"

G_DEFINE_AUTOPTR_CLEANUP_FUNC(CMS_ContentInfo, CMS_ContentInfo_free)

typedef enum {
    CMS_SOUND,
    CMS_DAMAGED,
    CMS_OTHER_CONTENT, /* a sound signature, but of other bytes */
} CmsStatus;

typedef struct {
    Certificates *chain; /* the signer first; not yet trusted. The caller frees it in any case */
    time_t time;         /* as the signer claims */
    Bytes value;         /* the signature proper */
    Bytes token;         /* an authority's time-stamp of that value; empty if there is none */
} CmsClaim;

/* NULL unless it has one signer, and nothing but zeros follows it. */
CMS_ContentInfo *cms_parse(Bytes der);
CMS_SignerInfo *cms_signer_info(CMS_ContentInfo *parsed);

/* Fills in all but the chain. False if neither the content nor the signature states a time. */
bool cms_read_claim(CmsClaim *claim, Arena *arena, CMS_SignerInfo *info,
                    const SignedContent *content);

/* The signer's certificate and then all others; NULL unless the signature holds and its hash is
 * strong. `detached` is NULL if the CMS encloses what it signs. */
Certificates *cms_check(CMS_ContentInfo *parsed, const SignedContent *detached);

/* For another program's signature, in any form that OpenSSL accepts. */
CmsStatus cms_open_foreign(CmsClaim *claim, Arena *arena, const Signature *signature);

/* Empty if OpenSSL fails. */
Bytes signed_content_digest(Arena *arena, const SignedContent *content, const EVP_MD *hash);

/* Whether it resists collisions well enough, as SHA-1 does not. It may be NULL. */
bool hash_is_strong(const EVP_MD *hash);

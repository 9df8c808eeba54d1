#include "generator/signing/verification.h"

#include "generator/signing/cms.h"
#include "generator/signing/html_signature.h"
#include "generator/signing/pdf_revision.h"
#include "generator/signing/pdf_signature.h"
#include "generator/signing/time_stamp.h"
#include "generator/signing/trust.h"

#define ADDED_BYTES                                                                                \
    "bytes were added after signing, as a later edit or comment does; " ADVICE_ON_CHANGE

static const char *const search_faults[] = {
    [SIGNATURE_ABSENT] =
        "there is no signature: this is an unsigned draft, or it has lost its signature "
        "since; " ADVICE_ON_DRAFT,
    [SIGNATURE_DAMAGED] = "the file or its signature was changed after signing; " ADVICE_ON_CHANGE,
    [SIGNATURE_FOLLOWED] = ADDED_BYTES,
};

static const char *const cms_faults[] = {
    [CMS_DAMAGED] = "the signature was changed, or is not one of qualify's; " ADVICE_ON_CHANGE,
    [CMS_OTHER_CONTENT] = "the file was changed after signing; " ADVICE_ON_CHANGE,
};

static const char *const revision_faults[] = {
    [REVISION_UNSIGNED] = ADDED_BYTES,
    [REVISION_VISIBLE] = "a signature that was added after signing shows on a page, where it could "
                         "hide anything; ask for an invisible one, such as 'qualify approve' adds",
    [REVISION_CHANGED] =
        "a later signature came with other changes, which the signer never saw; " ADVICE_ON_CHANGE,
};

/* One signature under examination. */
typedef struct {
    const Verifier *verifier;
    Location location;
    const char *party; /* "signer" or "approver" */
} Examination;

static bool refuse(Examination examination, const char *message)
{
    return FAIL(examination.verifier->diagnostics, examination.location, "%s", message);
}

/* At the time that the attestation holds, which this completes. */
static bool judge_chain(Attestation *attestation, Examination examination, Certificates *chain)
{
    const Verifier *verifier = examination.verifier;
    Arena *arena = verifier->arena;
    const Signer signer = signer_describe(arena, sk_X509_value(chain, 0));
    const TrustJudgement judgement =
        trust_judge(arena, verifier->trusted, chain, attestation->time);
    if (judgement.status == TRUST_STRANGER) {
        diagnostics_error(
            verifier->diagnostics, examination.location,
            "the %s is not trusted: the certificate that claims to be '%s', issued by '%s', does "
            "not lead to one given with --trust; check that you gave those of all who sign, "
            "approve or time-stamp, and otherwise do not rely on this dossier",
            examination.party, signer.name, signer.issuer);
    } else if (judgement.status == TRUST_INVALID) {
        diagnostics_error(verifier->diagnostics, examination.location,
                          "the %s is not trusted: the certificates of '%s' were not valid at the "
                          "%s signing time, %s (%s); do not rely on this dossier",
                          examination.party, signer.name,
                          attestation->time_authority != NULL ? "proved" : "claimed",
                          time_describe(arena, attestation->time), judgement.reason);
    }
    attestation->signer = signer;
    attestation->anchor = judgement.anchor;
    attestation->expiry = judgement.expiry;
    attestation->other_purpose = certificate_other_purpose(sk_X509_value(chain, 0));
    return judgement.status == TRUST_GRANTED;
}

static bool verify_token(Attestation *authority, Examination examination, Bytes token,
                         const SignedContent *stamped)
{
    TimeStamp stamp;
    const bool is_sound = time_stamp_open(&stamp, examination.verifier->arena, token, stamped);
    g_autoptr(Certificates) chain = stamp.chain;
    if (!is_sound) {
        return refuse(
            examination,
            "a time-stamp was changed or forged, or is that of other bytes; " ADVICE_ON_CHANGE);
    }
    examination.party = "time-stamping authority";
    authority->time = stamp.time;
    authority->is_time_stamp = true;
    return judge_chain(authority, examination, chain);
}

static bool judge_claim(Attestation *attestation, Examination examination, const CmsClaim *claim)
{
    Attestation authority = {.time = claim->time};
    if (claim->token.length > 0 && !verify_token(&authority, examination, claim->token,
                                                 &(SignedContent){.head = claim->value})) {
        return false;
    }
    attestation->time = authority.time;
    attestation->time_authority = authority.signer.name;
    return judge_chain(attestation, examination, claim->chain);
}

static bool examine(Attestation *attestation, Examination examination, const Signature *signature)
{
    *attestation = (Attestation){.length = signature->length, .role = signature->role};
    if (signature->kind == SIGNATURE_TIME_STAMP) {
        return verify_token(attestation, examination, signature->cms, &signature->content);
    }
    CmsClaim claim;
    const bool is_own = signature->kind == SIGNATURE_OWN;
    const CmsStatus status =
        (is_own ? cms_open : cms_open_foreign)(&claim, examination.verifier->arena, signature);
    const char *fault = is_own ? cms_faults[status]
                               : "a later signature does not fit the file, or rests on a weak hash "
                                 "such as SHA-1; " ADVICE_ON_CHANGE;
    const bool passes = status == CMS_SOUND ? judge_claim(attestation, examination, &claim)
                                            : refuse(examination, fault);
    certificates_free(claim.chain);
    return passes;
}

static bool verify_signature(Attestation *attestation, const Verifier *verifier,
                             SignatureSearch search, const Signature *signature, const char *name)
{
    const Examination examination = {verifier, {.file = name}, "signer"};
    return search == SIGNATURE_FOUND ? examine(attestation, examination, signature)
                                     : refuse(examination, search_faults[search]);
}

static bool verify_later(Attestation *first, Examination examination, Bytes pdf)
{
    Arena *arena = examination.verifier->arena;
    Signatures later;
    const RevisionStatus status = pdf_later_signatures(&later, arena, pdf, first->length);
    if (status != REVISION_SOUND) {
        return refuse(examination, revision_faults[status]);
    }
    first->later = ARENA_NEW(arena, Attestation, later.count);
    for (; first->later_count < later.count; first->later_count++) {
        Attestation *next = &first->later[first->later_count];
        if (!examine(next, examination, &later.items[first->later_count])) {
            return false;
        }
        if (!next->is_time_stamp && next->other_purpose != NULL) {
            return refuse(examination,
                          arena_format(arena,
                                       "'%s' approved with a certificate that is only for %s; ask "
                                       "for an approval with one for documents",
                                       next->signer.name, next->other_purpose));
        }
    }
    return true;
}

bool verify_pdf(Attestation *attestation, const Verifier *verifier, Bytes pdf, const char *name)
{
    Signature signature;
    const SignatureSearch search = pdf_signature_find(&signature, verifier->arena, pdf);
    if (search != SIGNATURE_FOLLOWED) {
        return verify_signature(attestation, verifier, search, &signature, name);
    }
    return verify_signature(attestation, verifier, SIGNATURE_FOUND, &signature, name) &&
           verify_later(attestation, (Examination){verifier, {.file = name}, "approver"}, pdf);
}

bool verify_html(Attestation *attestation, const Verifier *verifier, Bytes html, const char *name)
{
    Signature signature;
    const SignatureSearch search = html_signature_find(&signature, verifier->arena, html);
    return verify_signature(attestation, verifier, search, &signature, name);
}

bool verify_manifest(Attestation *attestation, const Verifier *verifier, Bytes manifest, Bytes cms,
                     const char *name)
{
    const Signature signature = {.content = {.head = manifest}, .cms = cms};
    return verify_signature(attestation, verifier, SIGNATURE_FOUND, &signature, name);
}

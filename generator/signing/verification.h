/* Checks the three signatures of a dossier, on bytes in memory. Each refusal is an error that
 * names the file. */
#pragma once

#include "generator/signing/certificates.h"
#include "generator/signing/signer.h"

#define ADVICE_ON_CHANGE "ask the signer for a fresh copy"
#define ADVICE_ON_DRAFT "ask for a dossier built with --key"

typedef struct {
    Certificates *trusted;
    Arena *arena;
    Diagnostics *diagnostics;
} Verifier;

typedef struct Attestation Attestation;

/* What a signature that passed tells. Certificates are judged at its time, so a dossier outlives
 * them. */
struct Attestation {
    Signer signer;
    const char *anchor; /* the name on the trusted certificate */
    time_t time;
    const char *time_authority; /* who proves that time; NULL if it is the signer's own claim */
    time_t expiry;
    const char *other_purpose; /* as certificate_other_purpose gives */

    /* The rest is of a PDF. */
    size_t length;      /* of the file as this signature covers it */
    const char *role;   /* that an approver states, or NULL */
    bool is_time_stamp; /* of the whole file, by an authority; it approves nothing */
    Attestation *later; /* the signatures that follow the signer's, in order */
    size_t later_count;
};

bool verify_pdf(Attestation *attestation, const Verifier *verifier, Bytes pdf, const char *name);
bool verify_html(Attestation *attestation, const Verifier *verifier, Bytes html, const char *name);
bool verify_manifest(Attestation *attestation, const Verifier *verifier, Bytes manifest, Bytes cms,
                     const char *name);

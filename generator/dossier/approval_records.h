/* How a folder holds its approvals.
 *
 * An approval lengthens the PDF, so the approver lists the files anew and signs that list. The list
 * that was approved moves with its signature to approvals/1/, then approvals/2/ and so on, beside
 * the approver's role. So the top list always fits the files, and the first is the signer's. */
#pragma once

#include "generator/signing/dossier_file.h"
#include "generator/signing/verification.h"

#define APPROVALS_FOLDER "approvals"

typedef struct {
    Bytes text;
    Bytes signature;
} SignedManifest;

enum {
    FILES_PER_APPROVAL = 3,
};

/* The files that the approval with this number, from 1, adds to a folder. */
void approval_record_write(DossierFile files[FILES_PER_APPROVAL], Arena *arena, size_t number,
                           SignedManifest approved, const char *role);

size_t approval_records_count(Arena *arena, DossierFiles files);

typedef struct {
    const char *path;
    DossierFiles files; /* that the top list names; they have been found to match it */
    SignedManifest manifest;
    const char *pdf_path;
    const Attestation *pdf; /* verified */
} ApprovedFolder;

/* Checks that each approval changed nothing but the PDF, to which it added the same person's
 * signature. `attestation` is that of the top list, and becomes the signer's. Sets the flags of
 * `covers_folder`, of which there is one for each later signature of the PDF. */
bool approval_records_verify(Attestation *attestation, bool *covers_folder,
                             const Verifier *verifier, const ApprovedFolder *folder);

/* Of the signatures of a PDF, that with which the file had this SHA-256; NULL if there is none. */
const Attestation *approval_find_revision(Arena *arena, const Attestation *first, Bytes pdf,
                                          const char *sha256);

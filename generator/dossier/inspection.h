/* Checks a signed dossier on disk: a folder, a PDF or an HTML file. */
#pragma once

#include "generator/dossier/approval_records.h"

typedef enum {
    DOSSIER_FOLDER,
    DOSSIER_PDF,
    DOSSIER_HTML,
} DossierForm;

/* From best to worst. */
typedef enum {
    INSPECTION_PASSED,
    INSPECTION_UNREADABLE, /* no answer, for an I/O error */
    INSPECTION_REFUSED,
} InspectionStatus;

typedef struct {
    DossierForm form;
    Attestation attestation; /* the signer's */
    DossierFiles files; /* the very bytes that were checked: a folder's listed files, or the one */
    SignedManifest manifest; /* of a folder */
    const char *pdf_path;    /* among the files; NULL if there is no PDF */
    Attestation pdf;
    bool *covers_all; /* for each later signature of the PDF: whether it is of all the files */
} Inspection;

InspectionStatus dossier_inspect(Inspection *inspection, const Verifier *verifier,
                                 const char *path);

/* Whether this is who signed it first. */
bool inspection_is_signer(const Inspection *inspection, const Signer *person);

/* How many different people, other than the signer, have approved all the files. */
size_t inspection_approver_count(const Inspection *inspection);

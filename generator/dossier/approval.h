/* Adds a second person's signature to a dossier's folder or PDF, whole or not at all. */
#pragma once

#include "generator/dossier/inspection.h"
#include "generator/signing/identity.h"

typedef struct {
    const char *path;
    const Identity *identity;
    const char *role;
} ApprovalRequest;

/* Verifies the dossier first, and approves the very bytes that passed; `inspection` tells of those.
 * INSPECTION_UNREADABLE also stands for any other error, after which nothing has changed. */
InspectionStatus dossier_approve(Inspection *inspection, const Verifier *verifier,
                                 const ApprovalRequest *request);

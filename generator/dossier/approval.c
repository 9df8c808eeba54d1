#include "generator/dossier/approval.h"

#include <string.h>

#include "generator/dossier/folder.h"
#include "generator/signing/manifest.h"
#include "generator/signing/pdf_revision.h"
#include "generator/signing/sign.h"
#include "generator/support/paths.h"

static bool has_approved(const Inspection *inspection, const Signer *person, const char *role)
{
    for (size_t i = 0; i < inspection->pdf.later_count; i++) {
        const Attestation *later = &inspection->pdf.later[i];
        if (inspection->covers_all[i] && signer_is_same(person, &later->signer) &&
            g_strcmp0(role, later->role) == 0) {
            return true;
        }
    }
    return false;
}

static bool may_approve(const Inspection *inspection, const ApprovalRequest *request,
                        Diagnostics *diagnostics)
{
    const Signer person = identity_signer(diagnostics->arena, request->identity);
    const Location location = {.file = request->path};
    if (inspection->pdf_path == NULL) {
        diagnostics_error(diagnostics, location,
                          "an approval needs the dossier's PDF; give that, or its folder");
    } else if (inspection_is_signer(inspection, &person)) {
        diagnostics_error(
            diagnostics, location,
            "'%s' signed this dossier, and cannot also approve it; use a second person's key",
            person.name);
    } else if (has_approved(inspection, &person, request->role)) {
        diagnostics_error(diagnostics, location,
                          "'%s' has already approved this dossier as '%s'; nothing more is needed",
                          person.name, request->role);
    } else if (inspection->pdf.later_count == MOST_LATER_SIGNATURES) {
        diagnostics_error(
            diagnostics, location,
            "the PDF can take no more than %d further signatures; build the dossier again",
            MOST_LATER_SIGNATURES);
    } else {
        return true;
    }
    return false;
}

static bool approved_files(DossierFiles *approved, const Inspection *inspection,
                           const ApprovalRequest *request, Bytes pdf, Diagnostics *diagnostics)
{
    Arena *arena = diagnostics->arena;
    const DossierFiles earlier = inspection->files;
    const size_t listed_count = earlier.count + FILES_PER_APPROVAL;
    DossierFile *files = ARENA_NEW(arena, DossierFile, listed_count + 2);
    for (size_t i = 0; i < earlier.count; i++) {
        const DossierFile file = earlier.items[i];
        files[i] =
            strcmp(file.path, inspection->pdf_path) == 0 ? (DossierFile){file.path, pdf} : file;
    }
    approval_record_write(files + earlier.count, arena, approval_records_count(arena, earlier) + 1,
                          inspection->manifest, request->role);

    const Bytes manifest = manifest_write(arena, (DossierFiles){files, listed_count});
    files[listed_count] = (DossierFile){MANIFEST_NAME, manifest};
    files[listed_count + 1].path = MANIFEST_SIGNATURE_NAME;
    *approved = (DossierFiles){files, listed_count + 2};
    return sign_manifest(&files[listed_count + 1].content, arena, manifest, request->identity,
                         diagnostics);
}

static bool add_approval(const OutputFolder *parent, const char *name, const Inspection *inspection,
                         const ApprovalRequest *request, Diagnostics *diagnostics)
{
    Bytes pdf = dossier_files_find(inspection->files, inspection->pdf_path)->content;
    if (!sign_pdf_as(&pdf, diagnostics->arena, pdf, request->role, request->identity,
                     diagnostics)) {
        return false;
    }
    if (inspection->form == DOSSIER_PDF) {
        return output_folder_put_file(parent, (DossierFile){name, pdf}, diagnostics);
    }
    DossierFiles files;
    return approved_files(&files, inspection, request, pdf, diagnostics) &&
           output_folder_put_folder(parent, name, files, diagnostics);
}

/* The lock is held from the check to the end, so that no build or approval comes between. */
InspectionStatus dossier_approve(Inspection *inspection, const Verifier *verifier,
                                 const ApprovalRequest *request)
{
    Arena *arena = verifier->arena;
    Diagnostics *diagnostics = verifier->diagnostics;
    const char *target = output_target(arena, request->path);
    if (!path_is_taken(target)) {
        return dossier_inspect(inspection, verifier,
                               request->path); /* says so, and makes no folder */
    }
    OutputFolder parent;
    if (!output_folder_open(&parent, path_parent(arena, target), diagnostics)) {
        return INSPECTION_UNREADABLE;
    }
    InspectionStatus status = dossier_inspect(inspection, verifier, request->path);
    if (status == INSPECTION_PASSED &&
        !(may_approve(inspection, request, diagnostics) &&
          add_approval(&parent, path_last_name(arena, target), inspection, request, diagnostics))) {
        status = INSPECTION_UNREADABLE;
    }
    output_folder_close(&parent);
    return status;
}

#include "generator/dossier/approval_records.h"

#include <string.h>

#include "generator/signing/manifest.h"
#include "generator/support/paths.h"

static const char *record_path(Arena *arena, size_t number, const char *name)
{
    return arena_format(arena, APPROVALS_FOLDER "/%zu/%s", number, name);
}

void approval_record_write(DossierFile files[FILES_PER_APPROVAL], Arena *arena, size_t number,
                           SignedManifest approved, const char *role)
{
    const char *line = arena_format(arena, "%s\n", role != NULL ? role : "");
    files[0] = (DossierFile){record_path(arena, number, MANIFEST_NAME), approved.text};
    files[1] =
        (DossierFile){record_path(arena, number, MANIFEST_SIGNATURE_NAME), approved.signature};
    files[2] = (DossierFile){record_path(arena, number, "role.txt"), {line, strlen(line)}};
}

size_t approval_records_count(Arena *arena, DossierFiles files)
{
    size_t count = 0;
    while (dossier_files_find(files, record_path(arena, count + 1, MANIFEST_NAME)) != NULL &&
           dossier_files_find(files, record_path(arena, count + 1, MANIFEST_SIGNATURE_NAME)) !=
               NULL) {
        count++;
    }
    return count;
}

const Attestation *approval_find_revision(Arena *arena, const Attestation *first, Bytes pdf,
                                          const char *sha256)
{
    for (size_t i = first->later_count + 1; i-- > 0;) {
        const Attestation *revision = i > 0 ? &first->later[i - 1] : first;
        if (strcmp(bytes_sha256(arena, (Bytes){pdf.data, revision->length}), sha256) == 0) {
            return revision;
        }
    }
    return NULL;
}

/* The folder as one signature of its list left it. */
typedef struct {
    Manifest manifest;
    Attestation attestation;
    const Attestation *revision; /* of the PDF; NULL if the list names none of them */
} SignedStage;

static bool read_stage(SignedStage *stage, const Verifier *verifier, const ApprovedFolder *folder,
                       SignedManifest list, const char *name)
{
    Arena *arena = verifier->arena;
    const char *path = path_join(arena, folder->path, name);
    if (!verify_manifest(&stage->attestation, verifier, list.text, list.signature, path) ||
        !manifest_parse(&stage->manifest, arena, list.text, path, verifier->diagnostics)) {
        return false;
    }
    const DossierFile *pdf = dossier_files_find(folder->files, folder->pdf_path);
    const ManifestEntry *entry = manifest_find(&stage->manifest, folder->pdf_path);
    stage->revision = entry != NULL
                          ? approval_find_revision(arena, folder->pdf, pdf->content, entry->sha256)
                          : NULL;
    return true;
}

static bool lists(const Manifest *manifest, ManifestEntry wanted)
{
    const ManifestEntry *entry = manifest_find(manifest, wanted.path);
    return entry != NULL && strcmp(entry->sha256, wanted.sha256) == 0;
}

static bool is_approval_of(Arena *arena, const SignedStage *after, const SignedStage *before,
                           const DossierFile *record, const char *pdf_path)
{
    bool follows =
        before->revision != NULL && before->revision->length < after->revision->length &&
        !after->revision->is_time_stamp &&
        strcmp(after->revision->signer.fingerprint, after->attestation.signer.fingerprint) == 0 &&
        after->manifest.count == before->manifest.count + FILES_PER_APPROVAL;
    for (size_t i = 0; follows && i < before->manifest.count; i++) {
        const ManifestEntry entry = before->manifest.entries[i];
        follows = strcmp(entry.path, pdf_path) == 0 || lists(&after->manifest, entry);
    }
    for (size_t i = 0; follows && i < FILES_PER_APPROVAL; i++) {
        follows = manifest_find(&before->manifest, record[i].path) == NULL &&
                  lists(&after->manifest,
                        (ManifestEntry){record[i].path, bytes_sha256(arena, record[i].content)});
    }
    return follows;
}

bool approval_records_verify(Attestation *attestation, bool *covers_folder,
                             const Verifier *verifier, const ApprovedFolder *folder)
{
    Arena *arena = verifier->arena;
    size_t number = approval_records_count(arena, folder->files);
    SignedStage after = {.attestation = *attestation};
    if (number > 0 && !read_stage(&after, verifier, folder, folder->manifest, MANIFEST_NAME)) {
        return false;
    }
    for (; number > 0; number--) {
        const char *name = record_path(arena, number, MANIFEST_NAME);
        const SignedManifest approved = {
            dossier_files_find(folder->files, name)->content,
            dossier_files_find(folder->files, record_path(arena, number, MANIFEST_SIGNATURE_NAME))
                ->content,
        };
        SignedStage before;
        if (!read_stage(&before, verifier, folder, approved, name)) {
            return false;
        }
        DossierFile record[FILES_PER_APPROVAL];
        approval_record_write(record, arena, number, approved,
                              after.revision != NULL ? after.revision->role : NULL);
        if (after.revision == NULL ||
            !is_approval_of(arena, &after, &before, record, folder->pdf_path)) {
            return FAIL(
                verifier->diagnostics, (Location){.file = folder->path},
                "the files that '%s' approved are not those that '%s' signed; " ADVICE_ON_CHANGE,
                after.attestation.signer.name, before.attestation.signer.name);
        }
        covers_folder[after.revision - folder->pdf->later] = true;
        after = before;
    }
    *attestation = after.attestation;
    return true;
}

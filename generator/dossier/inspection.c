#include "generator/dossier/inspection.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

#include "generator/dossier/tree.h"
#include "generator/signing/manifest.h"
#include "generator/support/paths.h"

#define LARGEST_FILE (512 * MEGABYTE)

typedef struct {
    const Verifier *verifier;
    const char *folder;
    Inspection *inspection;
    Manifest manifest;
    DossierFile *files; /* in the manifest's order; the path is NULL until the file is found */
    InspectionStatus status;
} FolderCheck;

static void worsen(FolderCheck *check, InspectionStatus status)
{
    check->status = MAX(check->status, status);
}

static const char *on_disk(const FolderCheck *check, const char *path)
{
    return path_join(check->verifier->arena, check->folder, path);
}

static void refuse(FolderCheck *check, const char *path, const char *message)
{
    diagnostics_error(check->verifier->diagnostics, (Location){.file = on_disk(check, path)}, "%s",
                      message);
    worsen(check, INSPECTION_REFUSED);
}

static InspectionStatus unreadable(const Verifier *verifier, const char *path, int error)
{
    diagnostics_error(verifier->diagnostics, (Location){0}, "cannot read '%s' (%s); check the path",
                      path, strerror(error));
    return INSPECTION_UNREADABLE;
}

static bool read_whole(Bytes *content, const Verifier *verifier, const char *path)
{
    return file_read(content, verifier->arena, path, LARGEST_FILE, (Location){0},
                     verifier->diagnostics);
}

/* A link could lead to other bytes tomorrow, and a pipe would never end. */
static bool read_plain_file(Bytes *content, FolderCheck *check, const char *path)
{
    struct stat status;
    if (lstat(on_disk(check, path), &status) == 0 && !S_ISREG(status.st_mode)) {
        refuse(check, path,
               "a link, folder or device has taken the place of this file; " ADVICE_ON_CHANGE);
        return false;
    }
    if (!read_whole(content, check->verifier, on_disk(check, path))) {
        worsen(check, INSPECTION_UNREADABLE);
        return false;
    }
    return true;
}

static bool is_absent(const FolderCheck *check, const char *path)
{
    return !path_is_taken(on_disk(check, path)) && errno == ENOENT;
}

static bool read_signed_manifest(FolderCheck *check)
{
    if (is_absent(check, MANIFEST_NAME)) {
        refuse(check, MANIFEST_NAME,
               "this file is missing, so the folder is not a whole dossier; give the dossier's "
               "own folder, or " ADVICE_ON_CHANGE);
        return false;
    }
    if (is_absent(check, MANIFEST_SIGNATURE_NAME)) {
        refuse(check, MANIFEST_SIGNATURE_NAME,
               "this file is missing: the dossier is an unsigned draft, or it has lost its "
               "signature since; " ADVICE_ON_DRAFT);
        return false;
    }
    SignedManifest *list = &check->inspection->manifest;
    if (!read_plain_file(&list->text, check, MANIFEST_NAME) ||
        !read_plain_file(&list->signature, check, MANIFEST_SIGNATURE_NAME)) {
        return false;
    }
    const Verifier *verifier = check->verifier;
    const char *name = on_disk(check, MANIFEST_NAME);
    if (!verify_manifest(&check->inspection->attestation, verifier, list->text, list->signature,
                         name) ||
        !manifest_parse(&check->manifest, verifier->arena, list->text, name,
                        verifier->diagnostics)) {
        worsen(check, INSPECTION_REFUSED);
        return false;
    }
    return true;
}

static bool is_top_file(const char *path, const char *extension)
{
    return strchr(path, '/') == NULL && g_str_has_suffix(path, extension);
}

/* The PDF and the page will be sent on alone, so they must hold alone. The PDF may have gained
 * signatures since it was listed. */
static void check_listed_file(FolderCheck *check, size_t index)
{
    const Verifier *verifier = check->verifier;
    const ManifestEntry *entry = &check->manifest.entries[index];
    DossierFile *file = &check->files[index];
    file->path = entry->path;
    if (!read_plain_file(&file->content, check, entry->path)) {
        return;
    }
    const char *name = on_disk(check, file->path);
    bool is_as_listed = strcmp(bytes_sha256(verifier->arena, file->content), entry->sha256) == 0;
    bool holds_alone = true;
    if (is_top_file(file->path, ".pdf")) {
        Attestation *pdf = &check->inspection->pdf;
        check->inspection->pdf_path = file->path;
        holds_alone = verify_pdf(pdf, verifier, file->content, name);
        is_as_listed =
            is_as_listed || !holds_alone ||
            approval_find_revision(verifier->arena, pdf, file->content, entry->sha256) != NULL;
    } else if (is_as_listed && is_top_file(file->path, ".html")) {
        holds_alone = verify_html(&(Attestation){0}, verifier, file->content, name);
    }
    if (!is_as_listed) {
        refuse(check, entry->path, "the file was changed after signing; " ADVICE_ON_CHANGE);
    }
    worsen(check, holds_alone ? INSPECTION_PASSED : INSPECTION_REFUSED);
}

static void check_subfolder(FolderCheck *check, const char *subfolder);

static void check_entry(FolderCheck *check, const char *path)
{
    const char *as_folder = arena_format(check->verifier->arena, "%s/", path);
    bool holds_listed_files = false;
    for (size_t i = 0; i < check->manifest.count; i++) {
        if (strcmp(check->manifest.entries[i].path, path) == 0) {
            check_listed_file(check, i);
            return;
        }
        holds_listed_files |= g_str_has_prefix(check->manifest.entries[i].path, as_folder);
    }

    struct stat status;
    if (holds_listed_files && lstat(on_disk(check, path), &status) == 0 &&
        S_ISDIR(status.st_mode)) {
        check_subfolder(check, path);
    } else if (strcmp(path, MANIFEST_NAME) != 0 && strcmp(path, MANIFEST_SIGNATURE_NAME) != 0) {
        refuse(check, path, "this was added after signing; move it out of the dossier");
    }
}

static void check_subfolder(FolderCheck *check, const char *subfolder)
{
    Arena *arena = check->verifier->arena;
    Texts names;
    const int error = tree_list(&names, arena, on_disk(check, subfolder));
    if (error != 0) {
        worsen(check, unreadable(check->verifier, on_disk(check, subfolder), error));
    }
    for (size_t i = 0; i < names.count; i++) {
        check_entry(check, path_join(arena, subfolder, names.items[i]));
    }
}

static void check_nothing_removed(FolderCheck *check)
{
    for (size_t i = 0; i < check->manifest.count; i++) {
        const char *path = check->manifest.entries[i].path;
        if (check->files[i].path != NULL) {
            continue;
        }
        /* What lies in a folder that could not be listed may still be there. */
        if (check->status != INSPECTION_UNREADABLE || is_absent(check, path)) {
            refuse(check, path, "the file was removed after signing; " ADVICE_ON_CHANGE);
        }
    }
}

static InspectionStatus inspect_folder(Inspection *inspection, const Verifier *verifier,
                                       const char *path)
{
    FolderCheck check = {.verifier = verifier, .folder = path, .inspection = inspection};
    if (!read_signed_manifest(&check)) {
        return check.status;
    }
    check.files = ARENA_NEW(verifier->arena, DossierFile, check.manifest.count);
    check_subfolder(&check, "");
    check_nothing_removed(&check);
    inspection->files = (DossierFiles){check.files, check.manifest.count};
    if (check.status != INSPECTION_PASSED || inspection->pdf_path == NULL) {
        return check.status;
    }

    inspection->covers_all = ARENA_NEW(verifier->arena, bool, inspection->pdf.later_count);
    const ApprovedFolder folder = {path, inspection->files, inspection->manifest,
                                   inspection->pdf_path, &inspection->pdf};
    return approval_records_verify(&inspection->attestation, inspection->covers_all, verifier,
                                   &folder)
               ? INSPECTION_PASSED
               : INSPECTION_REFUSED;
}

static bool inspect_pdf(Inspection *inspection, const Verifier *verifier, DossierFile file)
{
    if (!verify_pdf(&inspection->pdf, verifier, file.content, file.path)) {
        return false;
    }
    inspection->attestation = inspection->pdf;
    inspection->pdf_path = file.path;
    inspection->covers_all = ARENA_NEW(verifier->arena, bool, inspection->pdf.later_count);
    for (size_t i = 0; i < inspection->pdf.later_count; i++) {
        inspection->covers_all[i] = true;
    }
    return true;
}

static bool has_extension(const char *path, const char *extension)
{
    const char *dot = strrchr(path, '.');
    return dot != NULL && g_ascii_strcasecmp(dot, extension) == 0;
}

/* The name comes first, as it decides which program a reader will open the file with. */
static bool find_form(DossierForm *form, DossierFile file)
{
    if (has_extension(file.path, ".pdf")) {
        *form = DOSSIER_PDF;
        return true;
    }
    if (has_extension(file.path, ".html") || has_extension(file.path, ".htm")) {
        *form = DOSSIER_HTML;
        return true;
    }
    *form = bytes_start_with(file.content, "%PDF-") ? DOSSIER_PDF : DOSSIER_HTML;
    return *form == DOSSIER_PDF ||
           g_ascii_strncasecmp(file.content.data, "<!doctype html", strlen("<!doctype html")) == 0;
}

static InspectionStatus inspect_file(Inspection *inspection, const Verifier *verifier,
                                     const char *path)
{
    DossierFile *file = ARENA_NEW(verifier->arena, DossierFile, 1);
    file->path = path;
    if (!read_whole(&file->content, verifier, path)) {
        return INSPECTION_UNREADABLE;
    }
    if (!find_form(&inspection->form, *file)) {
        diagnostics_error(verifier->diagnostics, (Location){.file = path},
                          "this is neither a PDF nor an HTML file; give one of those, or the "
                          "dossier's folder");
        return INSPECTION_UNREADABLE;
    }
    inspection->files = (DossierFiles){file, 1};
    const bool passes = inspection->form == DOSSIER_PDF
                            ? inspect_pdf(inspection, verifier, *file)
                            : verify_html(&inspection->attestation, verifier, file->content, path);
    return passes ? INSPECTION_PASSED : INSPECTION_REFUSED;
}

InspectionStatus dossier_inspect(Inspection *inspection, const Verifier *verifier, const char *path)
{
    *inspection = (Inspection){.form = DOSSIER_FOLDER};
    struct stat status;
    if (stat(path, &status) != 0) {
        return unreadable(verifier, path, errno);
    }
    return S_ISDIR(status.st_mode) ? inspect_folder(inspection, verifier, path)
                                   : inspect_file(inspection, verifier, path);
}

bool inspection_is_signer(const Inspection *inspection, const Signer *person)
{
    return signer_is_same(person, &inspection->attestation.signer) ||
           (inspection->pdf_path != NULL && signer_is_same(person, &inspection->pdf.signer));
}

static bool approves_all(const Inspection *inspection, size_t index)
{
    const Attestation *later = &inspection->pdf.later[index];
    return inspection->covers_all[index] && !later->is_time_stamp &&
           !inspection_is_signer(inspection, &later->signer);
}

size_t inspection_approver_count(const Inspection *inspection)
{
    const Attestation *later = inspection->pdf.later;
    size_t count = 0;
    for (size_t i = 0; i < inspection->pdf.later_count; i++) {
        bool is_new = approves_all(inspection, i);
        for (size_t j = 0; is_new && j < i; j++) {
            is_new =
                !approves_all(inspection, j) || !signer_is_same(&later[i].signer, &later[j].signer);
        }
        count += is_new;
    }
    return count;
}

#include "generator/dossier/replacement.h"

#include <string.h>
#include <sys/stat.h>

#include <glib.h>

#include "generator/dossier/approval_records.h"
#include "generator/dossier/folder.h"
#include "generator/dossier/tree.h"
#include "generator/signing/manifest.h"
#include "generator/support/json.h"
#include "generator/support/paths.h"

/* What a file manager leaves in any folder that it opens. */
static const char *const litter_names[] = {".DS_Store", "Thumbs.db", "desktop.ini", NULL};

static const Location nowhere = {0};

#define SIGNER "provenance.signer"

/* A folder that is about to be replaced. */
typedef struct {
    const char *path;
    Manifest manifest;
    const Replacement *replacement;
    Arena *arena;
    Diagnostics *diagnostics;
} Occupant;

static bool is_signed(const Replacement *replacement)
{
    return dossier_files_find(replacement->files, MANIFEST_SIGNATURE_NAME) != NULL;
}

/* True of a campaign that was edited and rebuilt inside its own dossier. */
static bool lives_on(const Occupant *occupant, const char *sha256)
{
    const DossierFiles files = occupant->replacement->files;
    for (size_t i = 0; i < files.count; i++) {
        if (strcmp(bytes_sha256(occupant->arena, files.items[i].content), sha256) == 0) {
            return true;
        }
    }
    return false;
}

static bool holds_an_edit(const Occupant *occupant, const ManifestEntry *entry)
{
    FILE *stream = tree_open_file(occupant->arena, occupant->path, entry->path);
    if (stream == NULL) {
        return true;
    }
    const char *sha256 = stream_sha256(occupant->arena, stream);
    fclose(stream);
    return sha256 == NULL || (strcmp(sha256, entry->sha256) != 0 && !lives_on(occupant, sha256));
}

static void inspect_file(const Occupant *occupant, const char *name)
{
    Arena *arena = occupant->arena;
    if (strcmp(name, MANIFEST_NAME) == 0 || strcmp(name, MANIFEST_SIGNATURE_NAME) == 0 ||
        g_strv_contains(litter_names, path_last_name(arena, name))) {
        return;
    }
    const char *path = path_join(arena, occupant->path, name);
    const char *noun = occupant->replacement->kind->noun;
    const ManifestEntry *entry = manifest_find(&occupant->manifest, name);
    if (entry == NULL) {
        diagnostics_error(occupant->diagnostics, nowhere,
                          "'%s' is no part of the %s there, and replacing the folder would delete "
                          "it; move it elsewhere",
                          path, noun);
    } else if (!occupant->replacement->force && holds_an_edit(occupant, entry)) {
        diagnostics_error(occupant->diagnostics, nowhere,
                          "'%s' was changed after the %s was written; move it elsewhere, or use "
                          "--force to replace it",
                          path, noun);
    }
}

static void inspect_folder(const Occupant *occupant, const char *below)
{
    Arena *arena = occupant->arena;
    const char *folder = path_join(arena, occupant->path, below);
    Texts names;
    const int error = tree_list(&names, arena, folder);
    if (error != 0) {
        diagnostics_error(occupant->diagnostics, nowhere,
                          "cannot see what '%s' holds (%s); check its permissions", folder,
                          strerror(error));
    }
    for (size_t i = 0; i < names.count; i++) {
        const char *name = path_join(arena, below, names.items[i]);
        struct stat status;
        if (lstat(path_join(arena, occupant->path, name), &status) == 0 &&
            S_ISDIR(status.st_mode)) {
            inspect_folder(occupant, name);
        } else {
            inspect_file(occupant, name);
        }
    }
}

static void inspect_signature(const Occupant *occupant, const json_t *data)
{
    const Replacement *replacement = occupant->replacement;
    const char *path = occupant->path;
    if (replacement->force ||
        !path_is_taken(path_join(occupant->arena, path, MANIFEST_SIGNATURE_NAME))) {
        return;
    }
    const char *noun = replacement->kind->noun;
    const char *component = json_text_at(data, "component.name");
    const char *signer = json_text_at(data, SIGNER ".name");
    const char *held = NULL;
    if (path_is_taken(path_join(occupant->arena, path, APPROVALS_FOLDER))) {
        held = arena_format(occupant->arena, "an approved %s, whose approvals would be lost", noun);
    } else if (!json_text_is(data, "component.name",
                             json_text_at(replacement->data, "component.name"))) {
        held = arena_format(occupant->arena, "a signed %s of another component, '%s'", noun,
                            component != NULL ? component : "");
    } else if (is_signed(replacement) &&
               !json_texts_agree(data, replacement->data, SIGNER ".subject")) {
        held = arena_format(occupant->arena, "a %s of another signer, '%s'", noun,
                            signer != NULL ? signer : "");
    } else if (is_signed(replacement) &&
               !json_texts_agree(data, replacement->data, SIGNER ".fingerprint")) {
        diagnostics_warning(occupant->diagnostics, nowhere,
                            "'%s' was signed under the same name with another certificate; its "
                            "readers may need the new one",
                            path);
    }
    if (held != NULL) {
        diagnostics_error(
            occupant->diagnostics, nowhere,
            "'%s' holds %s; choose another folder with -o, or use --force to replace it", path,
            held);
    }
}

static bool read_manifest(Manifest *manifest, Arena *arena, const char *path)
{
    Diagnostics unheard = {.arena = arena};
    Bytes text;
    return tree_read_file(&text, arena, path, MANIFEST_NAME) &&
           manifest_parse(manifest, arena, text, MANIFEST_NAME, &unheard);
}

static bool may_replace(const char *path, const Replacement *replacement, Diagnostics *diagnostics)
{
    Arena *arena = diagnostics->arena;
    if (tree_is_vacant(arena, path)) {
        return true;
    }
    Occupant occupant = {
        .path = path,
        .replacement = replacement,
        .arena = arena,
        .diagnostics = diagnostics,
    };
    json_t *data = read_manifest(&occupant.manifest, arena, path)
                       ? publication_read_data(arena, path, replacement->kind)
                       : NULL;
    if (data == NULL) {
        return FAIL(diagnostics, nowhere,
                    "'%s' exists and is not a %s, so it is left as it is; move it, or "
                    "choose another folder with -o",
                    path, replacement->kind->noun);
    }
    const size_t earlier_errors = diagnostics->error_count;
    inspect_signature(&occupant, data);
    inspect_folder(&occupant, "");
    json_decref(data);
    return diagnostics->error_count == earlier_errors;
}

bool folder_replace(const char *path, const Replacement *replacement, Diagnostics *diagnostics)
{
    Arena *arena = diagnostics->arena;
    const char *target = output_target(arena, path);
    OutputFolder parent;
    if (!output_folder_open(&parent, path_parent(arena, target), diagnostics)) {
        return false;
    }
    const bool loses_signature =
        path_is_taken(path_join(arena, path, MANIFEST_SIGNATURE_NAME)) && !is_signed(replacement);
    const bool is_replaced = may_replace(path, replacement, diagnostics) &&
                             output_folder_put_folder(&parent, path_last_name(arena, target),
                                                      replacement->files, diagnostics);
    output_folder_close(&parent);

    if (is_replaced && loses_signature) {
        diagnostics_warning(diagnostics, nowhere,
                            "'%s' was signed, and is now an unsigned draft; use --key and --cert "
                            "to sign it",
                            path);
    }
    return is_replaced;
}

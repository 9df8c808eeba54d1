/* The list of a dossier's files and their hashes, as `sha256sum` writes and checks it. */
#pragma once

#include "generator/signing/dossier_file.h"

#define MANIFEST_NAME "SHA256SUMS"
#define MANIFEST_SIGNATURE_NAME "SHA256SUMS.p7s"

/* Sorted by path. `files` holds all but the manifest and its signature. */
Bytes manifest_write(Arena *arena, DossierFiles files);

typedef struct {
    const char *path;
    const char *sha256;
} ManifestEntry;

typedef struct {
    ManifestEntry *entries; /* sorted by path; each path is safe and stands once */
    size_t count;
} Manifest;

/* `name` is for messages. */
bool manifest_parse(Manifest *manifest, Arena *arena, Bytes text, const char *name,
                    Diagnostics *diagnostics);

/* NULL if the path is not listed. */
const ManifestEntry *manifest_find(const Manifest *manifest, const char *path);

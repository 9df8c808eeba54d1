/* Writes a folder whole or not at all.
 *
 * The files go into a hidden work folder beside it, which then changes places with it in one step.
 * Writers take turns by a lock on the parent, and each clears up after any that was killed. */
#pragma once

#include "generator/signing/dossier_file.h"

/* A parent folder, locked against other writers. */
typedef struct {
    const char *path;
    int descriptor;
} OutputFolder;

/* Creates the folder if need be, and waits for its turn. */
bool output_folder_open(OutputFolder *folder, const char *path, Diagnostics *diagnostics);
void output_folder_close(OutputFolder *folder);

/* Whatever bears that name is lost, so the caller checks it first, under the same lock. */
bool output_folder_put_folder(const OutputFolder *folder, const char *name, DossierFiles files,
                              Diagnostics *diagnostics);
bool output_folder_put_file(const OutputFolder *folder, DossierFile file, Diagnostics *diagnostics);

/* What to replace for this path: a link stays a link, and "." gets its proper name. */
const char *output_target(Arena *arena, const char *path);

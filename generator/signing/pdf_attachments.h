/* Files carried inside a PDF, so that it can be checked and rebuilt without its folder. */
#pragma once

#include "generator/signing/dossier_file.h"

typedef struct {
    DossierFiles files; /* by path */
    const Bytes *packed;
} PackedFiles;

/* The slow part of attaching, which need not wait for the PDF. */
PackedFiles pdf_pack_attachments(Arena *arena, DossierFiles files);

/* Appends the files to Cairo's PDF 1.4 as an incremental update; equal input gives equal bytes.
 * Readers list each under its last name, so that saving them all gives a campaign that builds. */
bool pdf_attach(Bytes *attached, Arena *arena, Bytes pdf, PackedFiles attachments,
                Diagnostics *diagnostics);

/* The files that pdf_attach put in, under their paths, which are safe to write below a folder.
 * Each content is followed by a NUL. No signature is checked. `name` is for messages. */
bool pdf_read_attachments(DossierFiles *files, Arena *arena, Bytes pdf, const char *name,
                          Diagnostics *diagnostics);

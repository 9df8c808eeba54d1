/* Puts a publication in its folder, provided that nothing but our own output is lost by it. */
#pragma once

#include "generator/dossier/publication.h"

typedef struct {
    const PublicationKind *kind;
    DossierFiles files;
    const json_t *data; /* which names the component and the signer */
    bool force;         /* also replace what was edited, approved, or signed by or for another */
} Replacement;

bool folder_replace(const char *path, const Replacement *replacement, Diagnostics *diagnostics);

/* The dossier of an analysed campaign. */
#pragma once

#include "generator/dossier/assessment.h"
#include "generator/dossier/publication.h"

/* As publication_write. */
bool dossier_write(const char *folder, const Assessment *assessment, const Identity *identity,
                   bool force, Diagnostics *diagnostics);

/* The files that were read, and their index, as they go under inputs/. */
DossierFiles dossier_inputs(Arena *arena, const Sources *sources);

/* A file of a dossier, in memory. */
#pragma once

#include "generator/support/files.h"

typedef struct {
    const char *path; /* below the dossier's folder, as "inputs/campaign.yaml" */
    Bytes content;
} DossierFile;

typedef struct {
    DossierFile *items;
    size_t count;
} DossierFiles;

/* To a list that started empty. */
void dossier_files_add(DossierFiles *files, Arena *arena, const char *path, Bytes content);

/* NULL if there is none. */
const DossierFile *dossier_files_find(DossierFiles files, const char *path);

/* Whether the path is relative and stays below the folder that it starts from. */
bool dossier_path_is_safe(const char *path);

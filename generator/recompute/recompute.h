/* Reruns a dossier from the inputs that it encloses, and compares the numbers. */
#pragma once

#include "generator/signing/dossier_file.h"

typedef struct {
    const char *field; /* as "decision.criteria.mean.lower" */
    const char *stated;
    const char *recomputed; /* "absent" if the rerun has no such field */
    const char *correction; /* the name of the one that explains it, or NULL */
} Discrepancy;

/* All texts are fit for a terminal. */
typedef struct {
    Discrepancy *items; /* only the first twenty */
    size_t count;
    size_t unlisted_count;
} Discrepancies;

typedef struct {
    size_t compared_count;
    Discrepancies faults;       /* any of which refutes the dossier */
    Discrepancies corrected;    /* since the version that built it; a verdict is always a fault */
    const char *stated_version; /* of the program that built the dossier */
} Recomputation;

/* `files` are those of a folder, or a PDF's attachments. False, with errors, if they cannot be
 * rerun at all. Wording, provenance and fields that only the rerun has are not compared, and
 * another version is held only to each method's own accuracy. `name` is for messages. */
bool dossier_recompute(Recomputation *recomputation, Arena *arena, DossierFiles files,
                       const char *name, Diagnostics *diagnostics);

/* The files that a campaign reads. Each is remembered, so that the dossier can enclose it. */
#pragma once

#include "generator/support/files.h"

typedef struct {
    const char *role;     /* "campaign", "results", "template", "image", "prior", ... */
    const char *path;     /* as the campaign wrote it; never holds the machine's own folders */
    const char *enclosed; /* its name under the dossier's inputs/ */
    const char *sha256;   /* of the file that the user gave */
    Bytes content;        /* what is enclosed */
    const char *outside;  /* where it lies, if that is not in the campaign's folder or repository */
} Source;

typedef struct Sources Sources;

/* A file that has been found, and is not enclosed yet. */
typedef struct {
    const char *path;
    const char *shown_path; /* where it is: the name for messages, and for opening it */
    Bytes content;
    /* Set in an enclosed campaign for a file that sources_enclose_derived replaced: `content` is
     * then the derived file, and this is the hash of the original. */
    const char *derived_from;
} SourceFile;

/* What a file too large to enclose was reduced to, such as a load signal's cycle counts. */
typedef struct {
    const char *name; /* proposed for inputs/ */
    Bytes content;
    const char *original_sha256;
} DerivedFile;

/* Reads the campaign file, and encloses it as SOURCES_CAMPAIGN_NAME. NULL after an error. */
Sources *sources_open(SourceFile *campaign, Arena *arena, const char *path, size_t limit,
                      Diagnostics *diagnostics);

/* The same for a campaign that is no file, as if it lay beside the one at `path`. */
Sources *sources_open_text(SourceFile *campaign, Arena *arena, const char *path, Bytes text);

/* For the case in the file `path`. It finds its files beside that one, and encloses them with the
 * component's. */
Sources *sources_of_case(const Sources *sources, const char *path);

/* A path of a case, as its component would write it. A SourceFile's is of this kind. */
const char *sources_whole_path(const Sources *sources, const char *path);

/* Reads `path`, relative to the campaign file. */
bool sources_read(SourceFile *file, Sources *sources, const char *path, size_t limit,
                  Location named_at, Diagnostics *diagnostics);

/* Finds `path` for a caller that streams it from `shown_path`. Only an enclosed campaign's file,
 * whose hash must be checked, is read: `content.data` is NULL for any other. */
bool sources_locate(SourceFile *file, Sources *sources, const char *path, Location named_at,
                    Diagnostics *diagnostics);

/* The path for results.json, which must not tell of the machine's folders. */
const char *sources_public_path(const Sources *sources, const char *path);

/* Whether there is such a file or folder. */
bool sources_exists(const Sources *sources, const char *path);

/* Makes `path`, relative to the working folder, the table that replaces the campaign's own. */
void sources_replace_results(Sources *sources, const char *path);

/* What to give sources_read for that table, here or when the campaign was enclosed; else NULL. */
const char *sources_replaced_results(const Sources *sources);

/* Call once the file has parsed as what it was declared to be. A second call changes nothing. */
void sources_enclose(Sources *sources, const SourceFile *file, const char *role);
void sources_enclose_derived(Sources *sources, const SourceFile *file, const char *role,
                             DerivedFile derived);

size_t sources_count(const Sources *sources);
const Source *sources_at(const Sources *sources, size_t index);

/* The index that goes into inputs/ as SOURCES_INDEX_NAME. A campaign that lies beside such an
 * index finds its files through it, so the enclosed campaign rebuilds wherever it is moved. */
#define SOURCES_INDEX_NAME "inputs.json"
#define SOURCES_CAMPAIGN_NAME "campaign.yaml"
Bytes sources_index(const Sources *sources);

/* Trees of files on disk. Functions that can fail give an errno value. */
#pragma once

#include "generator/signing/dossier_file.h"
#include "generator/support/text.h"

/* What lies directly in a folder, hidden names included, sorted by bytes. */
int tree_list(Texts *names, Arena *arena, const char *folder);

/* Nothing is there, or an empty folder. */
bool tree_is_vacant(Arena *arena, const char *path);

#define MAX_STORED_BYTES (1024 * MEGABYTE)

/* For a file that may well not be there: false, with no message, unless it is a plain one. */
bool tree_read_file(Bytes *content, Arena *arena, const char *folder, const char *name);

/* Likewise, for one that may be too large to hold beside the dossier that replaces it. NULL if not.
 */
FILE *tree_open_file(Arena *arena, const char *folder, const char *name);

typedef enum {
    TREE_TEMPORARY,
    TREE_DURABLE, /* on the disk itself before the call returns */
} TreeDurability;

/* Creates the folder and the files, none of which may exist yet. */
int tree_write(Arena *arena, const char *folder, DossierFiles files, TreeDurability durability);

/* As much as it can. Links are removed, never followed. */
void tree_remove(const char *path);

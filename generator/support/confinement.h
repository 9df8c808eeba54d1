/* Where a campaign's files may lie. One from a supplier can name any readable file, by ../ or
 * through a link, and the dossier would enclose it. Links are followed in all that follows. */
#pragma once

#include "generator/support/diagnostics.h"

/* Confines the rest of the run to a folder. Like the working folder it belongs to the process, so
 * it holds for campaigns that other campaigns name. Call it before any thread starts. */
bool confinement_start(const char *folder, Diagnostics *diagnostics);

/* Asked before a file is opened. False, with an error that only names it, if it is outside that
 * folder, or within a .git folder, where a checkout may keep its token. */
bool confinement_allows(const char *path, Location named_at, Diagnostics *diagnostics);

/* The git repository that a folder is in, or else the folder itself. */
const char *folder_or_repository(Arena *arena, const char *folder);

/* Where `path` really is, if that is outside the folder `home` or within a .git folder; else NULL.
 */
const char *path_if_outside(Arena *arena, const char *path, const char *home);

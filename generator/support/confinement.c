#include "generator/support/confinement.h"

#include <limits.h>
#include <stdlib.h>
#include <string.h>

#include <glib.h>

#include "generator/support/paths.h"
#include "generator/support/text.h"

/* For a file that can be opened but has no path, as a pipe or the end of too long a chain of links.
 */
static const char UNPLACED[] = "/(unknown place)";

static const char *confining_folder; /* NULL unless the run is confined */

/* A file that is not there is placed as far as its folders are, so that no error tells a missing
 * file outside from one that exists. */
static const char *real_path(Arena *arena, const char *path)
{
    char *real = realpath(path, NULL);
    if (real != NULL) {
        return text_adopt(arena, real);
    }
    if (g_file_test(path, G_FILE_TEST_EXISTS)) {
        return UNPLACED;
    }
    const char *folder = text_adopt(arena, g_path_get_dirname(path));
    const char *name = text_adopt(arena, g_path_get_basename(path));
    const bool has_folder = strlen(folder) < strlen(path) && strlen(path) < PATH_MAX;
    return text_adopt(arena, has_folder ? g_canonicalize_filename(name, real_path(arena, folder))
                                        : g_canonicalize_filename(path, NULL));
}

const char *path_if_outside(Arena *arena, const char *path, const char *home)
{
    const char *real = real_path(arena, path);
    const char *slashed = arena_format(arena, "%s/", real);
    const size_t length = strcmp(home, "/") == 0 ? 0 : strlen(home);
    const bool is_inside = real != UNPLACED && strncmp(slashed, home, length) == 0 &&
                           slashed[length] == '/' && strstr(slashed + length, "/.git/") == NULL;
    return is_inside ? NULL : real;
}

const char *folder_or_repository(Arena *arena, const char *folder)
{
    const char *own = real_path(arena, *folder != '\0' ? folder : ".");
    for (const char *above = own; strcmp(above, "/") != 0;
         above = text_adopt(arena, g_path_get_dirname(above))) {
        if (path_is_taken(path_join(arena, above, ".git"))) {
            return above;
        }
    }
    return own;
}

bool confinement_start(const char *folder, Diagnostics *diagnostics)
{
    if (!g_file_test(folder, G_FILE_TEST_IS_DIR)) {
        return FAIL(diagnostics, (Location){0},
                    "'%s' is not a folder; give --confine the one that holds the campaign "
                    "and its files",
                    folder);
    }
    confining_folder = real_path(diagnostics->arena, folder);
    return true;
}

bool confinement_allows(const char *path, Location named_at, Diagnostics *diagnostics)
{
    if (confining_folder == NULL ||
        path_if_outside(diagnostics->arena, path, confining_folder) == NULL) {
        return true;
    }
    return FAIL(diagnostics, named_at,
                "'%s' leads outside the folder of --confine, or into .git; if it belongs to "
                "the campaign, copy it into that folder",
                path);
}

#include "generator/dossier/folder.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <glib.h>

#include "generator/dossier/tree.h"
#include "generator/support/paths.h"

#define WORK_PREFIX ".qualify-work-"

/* In a work folder: what is about to be put in place, and what had to step aside for it. */
#define INCOMING "new"
#define SET_ASIDE "old"

static bool report(int error, const char *path, Diagnostics *diagnostics)
{
    if (error != 0) {
        const bool is_full = error == ENOSPC || error == EDQUOT || error == EFBIG;
        diagnostics_error(
            diagnostics, (Location){0}, "cannot write '%s' (%s), and nothing there was changed; %s",
            path, strerror(error),
            is_full ? "make room on the disk" : "check its permissions, or choose another folder");
    }
    return error == 0;
}

/* Puts back what was set aside and never replaced. If that fails, the work folder must stay. */
static void clear_work(Arena *arena, const char *parent, const char *work)
{
    const char *aside = path_join(arena, work, SET_ASIDE);
    Texts names;
    tree_list(&names, arena, aside);
    for (size_t i = 0; i < names.count; i++) {
        const char *home = path_join(arena, parent, names.items[i]);
        if (!path_is_taken(home) && rename(path_join(arena, aside, names.items[i]), home) != 0) {
            return;
        }
    }
    tree_remove(work);
}

/* Under the lock, every work folder is that of a writer which died. */
static void clear_stale_work(Arena *arena, const char *parent)
{
    Texts names;
    tree_list(&names, arena, parent);
    for (size_t i = 0; i < names.count; i++) {
        if (g_str_has_prefix(names.items[i], WORK_PREFIX)) {
            clear_work(arena, parent, path_join(arena, parent, names.items[i]));
        }
    }
}

bool output_folder_open(OutputFolder *folder, const char *path, Diagnostics *diagnostics)
{
    *folder = (OutputFolder){.path = path, .descriptor = -1};
    if (g_mkdir_with_parents(path, ACCESSPERMS) == 0) {
        folder->descriptor = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    }
    if (folder->descriptor < 0) {
        return report(errno, path, diagnostics);
    }
    /* Some network file systems cannot lock a folder. Writers there still cannot mix their files,
     * as each has a work folder of its own; but none can tell that another's is stale. */
    if (TEMP_FAILURE_RETRY(flock(folder->descriptor, LOCK_EX)) == 0) {
        clear_stale_work(diagnostics->arena, path);
    }
    return true;
}

void output_folder_close(OutputFolder *folder)
{
    if (folder->descriptor >= 0) {
        fsync(folder->descriptor);
        close(folder->descriptor);
    }
    folder->descriptor = -1;
}

static int move(const char *from, const char *to)
{
    return rename(from, to) == 0 ? 0 : errno;
}

static int swap_in(Arena *arena, const char *work, const char *target)
{
    const char *incoming = path_join(arena, work, INCOMING);
    if (!path_is_taken(target)) {
        return move(incoming, target);
    }
    if (renameat2(AT_FDCWD, incoming, AT_FDCWD, target, RENAME_EXCHANGE) == 0) {
        return 0;
    }

    /* This file system cannot exchange, so it takes two steps. Should the second never come,
     * clear_work undoes the first. */
    const char *aside = path_join(arena, work, SET_ASIDE);
    if (mkdir(aside, ACCESSPERMS) != 0) {
        return errno;
    }
    const int error = move(target, path_join(arena, aside, path_last_name(arena, target)));
    return error != 0 ? error : move(incoming, target);
}

static int stage(const char **work, Arena *arena, const char *parent, DossierFiles files)
{
    *work = g_mkdtemp(arena_format(arena, "%s/" WORK_PREFIX "XXXXXX", parent));
    if (*work == NULL) {
        return errno;
    }
    return tree_write(arena, path_join(arena, *work, INCOMING), files, TREE_DURABLE);
}

static bool finish(int error, const OutputFolder *folder, const char *work, const char *target,
                   Diagnostics *diagnostics)
{
    if (work != NULL) {
        clear_work(diagnostics->arena, folder->path, work);
    }
    return report(error, target, diagnostics);
}

bool output_folder_put_folder(const OutputFolder *folder, const char *name, DossierFiles files,
                              Diagnostics *diagnostics)
{
    Arena *arena = diagnostics->arena;
    const char *target = path_join(arena, folder->path, name);
    const char *work = NULL;
    int error = stage(&work, arena, folder->path, files);
    if (error == 0) {
        error = swap_in(arena, work, target);
    }
    return finish(error, folder, work, target, diagnostics);
}

bool output_folder_put_file(const OutputFolder *folder, DossierFile file, Diagnostics *diagnostics)
{
    Arena *arena = diagnostics->arena;
    const char *target = path_join(arena, folder->path, file.path);
    const char *work = NULL;
    int error = stage(&work, arena, folder->path, (DossierFiles){&file, 1});
    if (error == 0) {
        error = move(arena_format(arena, "%s/" INCOMING "/%s", work, file.path), target);
    }
    return finish(error, folder, work, target, diagnostics);
}

const char *output_target(Arena *arena, const char *path)
{
    const char *name = path_last_name(arena, path);
    const char *plain = path_join(arena, path_parent(arena, path), name);
    const bool is_indirect = g_file_test(plain, G_FILE_TEST_IS_SYMLINK) || strcmp(name, ".") == 0 ||
                             strcmp(name, "..") == 0;
    char *real = is_indirect ? realpath(path, NULL) : NULL;
    const char *copy = arena_format(arena, "%s", real != NULL ? real : path);
    free(real);
    return copy;
}

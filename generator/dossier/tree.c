#include "generator/dossier/tree.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include <glib.h>

#include "generator/support/paths.h"

enum {
    MOST_OPEN_FOLDERS = 16,
};

static int compare_names(const void *first, const void *second)
{
    return strcmp(*(const char *const *)first, *(const char *const *)second);
}

int tree_list(Texts *names, Arena *arena, const char *folder)
{
    *names = (Texts){0};
    DIR *stream = opendir(folder);
    if (stream == NULL) {
        return errno;
    }
    for (const struct dirent *entry = readdir(stream); entry != NULL; entry = readdir(stream)) {
        if (strcmp(entry->d_name, ".") != 0 && strcmp(entry->d_name, "..") != 0) {
            ARENA_APPEND(arena, names->items, names->count,
                         arena_format(arena, "%s", entry->d_name));
        }
    }
    closedir(stream);
    if (names->count > 0) {
        qsort(names->items, names->count, sizeof names->items[0], compare_names);
    }
    return 0;
}

bool tree_is_vacant(Arena *arena, const char *path)
{
    Texts names;
    return !path_is_taken(path) || (tree_list(&names, arena, path) == 0 && names.count == 0);
}

bool tree_read_file(Bytes *content, Arena *arena, const char *folder, const char *name)
{
    const char *path = path_join(arena, folder, name);
    Diagnostics unheard = {.arena = arena};
    return g_file_test(path, G_FILE_TEST_IS_REGULAR) &&
           file_read(content, arena, path, MAX_STORED_BYTES, (Location){0}, &unheard);
}

FILE *tree_open_file(Arena *arena, const char *folder, const char *name)
{
    const char *path = path_join(arena, folder, name);
    struct stat status;
    const bool is_plain = stat(path, &status) == 0 && S_ISREG(status.st_mode);
    return is_plain && (size_t)status.st_size <= MAX_STORED_BYTES ? file_open(path) : NULL;
}

static int write_all(int descriptor, Bytes content)
{
    size_t done = 0;
    while (done < content.length) {
        const ssize_t written = write(descriptor, content.data + done, content.length - done);
        if (written < 0 && errno != EINTR) {
            return errno;
        }
        done += written > 0 ? (size_t)written : 0;
    }
    return 0;
}

static int write_new_file(Arena *arena, const char *path, Bytes content)
{
    if (g_mkdir_with_parents(path_parent(arena, path), ACCESSPERMS) != 0) {
        return errno;
    }
    const int descriptor = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, DEFFILEMODE);
    if (descriptor < 0) {
        return errno;
    }
    const int error = write_all(descriptor, content);
    /* Starts the disk on every file before any is waited for, so that they share one wait. */
    sync_file_range(descriptor, 0, 0, SYNC_FILE_RANGE_WRITE);
    return close(descriptor) != 0 && error == 0 ? errno : error;
}

static int flush_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status;
    (void)kind;
    (void)place;
    const int descriptor = open(path, O_RDONLY | O_CLOEXEC);
    if (descriptor < 0) {
        return errno;
    }
    /* EINVAL: this file system has no such notion. */
    const int error = fsync(descriptor) == 0 || errno == EINVAL ? 0 : errno;
    close(descriptor);
    return error;
}

int tree_write(Arena *arena, const char *folder, DossierFiles files, TreeDurability durability)
{
    int error = mkdir(folder, ACCESSPERMS) == 0 ? 0 : errno;
    for (size_t i = 0; error == 0 && i < files.count; i++) {
        const DossierFile *file = &files.items[i];
        error = write_new_file(arena, path_join(arena, folder, file->path), file->content);
    }
    if (error == 0 && durability == TREE_DURABLE) {
        error = nftw(folder, flush_entry, MOST_OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
    }
    return error < 0 ? errno : error;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *place)
{
    (void)status;
    (void)kind;
    (void)place;
    remove(path);
    return 0;
}

void tree_remove(const char *path)
{
    nftw(path, remove_entry, MOST_OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS | FTW_MOUNT);
}

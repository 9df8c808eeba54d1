#include "generator/signing/dossier_file.h"

#include <string.h>

const DossierFile *dossier_files_find(DossierFiles files, const char *path)
{
    for (size_t i = 0; i < files.count; i++) {
        if (strcmp(files.items[i].path, path) == 0) {
            return &files.items[i];
        }
    }
    return NULL;
}

bool dossier_path_is_safe(const char *path)
{
    const char *part = path;
    while (true) {
        const size_t length = strcspn(part, "/");
        const bool is_empty_or_dots = length <= 2 && strspn(part, ".") == length;
        if (is_empty_or_dots) {
            return false;
        }
        if (part[length] == '\0') {
            return true;
        }
        part += length + 1;
    }
}

void dossier_files_add(DossierFiles *files, Arena *arena, const char *path, Bytes content)
{
    ARENA_APPEND(arena, files->items, files->count, (DossierFile){path, content});
}

#include "generator/support/languages.h"

#include <string.h>

#include <glib.h>

#include "generator/support/embedded.h"

/* NULL unless the file is the one that makes a language. */
static const char *code_of(Arena *arena, const EmbeddedFile *file)
{
    const char *code = arena_copy(arena, file->path, strcspn(file->path, "/"));
    return g_strcmp0(embedded_path_below(file, code), "phrases/format.txt") == 0 ? code : NULL;
}

bool language_is_built_in(const char *code)
{
    g_autofree char *path = g_strconcat(code, "/phrases/format.txt", NULL);
    return embedded_find(path) != NULL;
}

const char *language_named(Arena *arena, const char *word)
{
    for (const EmbeddedFile *file = embedded_files; file->path != NULL; file++) {
        const char *code = code_of(arena, file);
        const char *line = code != NULL ? strstr(file->text, "\nformat.language-names:") : NULL;
        const char *names =
            line != NULL
                ? arena_format(arena, "%.*s %s ", (int)strcspn(line + 1, "\n"), line + 1, code)
                : "";
        if (strstr(names, arena_format(arena, " %s ", word)) != NULL) {
            return code;
        }
    }
    return NULL;
}

const char *languages_listed(Arena *arena)
{
    const char *list = NULL;
    const char *last = NULL;
    for (const EmbeddedFile *file = embedded_files; file->path != NULL; file++) {
        const char *code = code_of(arena, file);
        if (code != NULL) {
            list = list != NULL ? arena_format(arena, "%s, %s", list, last) : last;
            last = code;
        }
    }
    return list != NULL ? arena_format(arena, "%s or %s", list, last) : last;
}

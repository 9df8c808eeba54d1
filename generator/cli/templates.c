/* qualify templates: the built-in templates, written out for editing. */
#include <stdio.h>
#include <string.h>

#include "generator/cli/command.h"
#include "generator/dossier/folder.h"
#include "generator/dossier/tree.h"
#include "generator/report/report.h"
#include "generator/support/embedded.h"
#include "generator/support/paths.h"
#include "generator/support/text.h"

static const Option language_option = {
    .name = "language",
    .kind = VALUE_TEXT,
    .value_name = "CODE",
    .help = "only this language; one that is not built in starts as a copy of English",
};

static bool is_language_code(const char *text)
{
    const size_t length = strspn(text, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
                                       "0123456789-");
    return length > 0 && text[length] == '\0' && strcmp(text, "common") != 0;
}

/* NULL for a file that is left out. A campaign can replace neither those in no folder, such as the
 * style sheet, nor those of `qualify init`. */
static const char *path_for(Arena *arena, const EmbeddedFile *file, const char *language)
{
    if (strchr(file->path, '/') == NULL || embedded_path_below(file, "init") != NULL) {
        return NULL;
    }
    if (language == NULL || embedded_path_below(file, "common") != NULL) {
        return file->path;
    }
    const char *name = embedded_path_below(file, report_starting_language(language));
    return name != NULL ? path_join(arena, language, name) : NULL;
}

static DossierFiles gather(Arena *arena, const char *language)
{
    DossierFile *files = NULL;
    size_t count = 0;
    for (const EmbeddedFile *file = embedded_files; file->path != NULL; file++) {
        const char *path = path_for(arena, file, language);
        if (path != NULL) {
            ARENA_APPEND(arena, files, count, (DossierFile){path, {file->text, file->length}});
        }
    }
    return (DossierFiles){files, count};
}

static bool write_folder(const char *path, DossierFiles files, const Invocation *invocation)
{
    Arena *arena = invocation->arena;
    const char *name = path_last_name(arena, path);
    OutputFolder parent;
    if (!output_folder_open(&parent, path_parent(arena, path), invocation->diagnostics)) {
        return false;
    }
    const bool may_write =
        strcmp(name, ".") != 0 && strcmp(name, "..") != 0 && tree_is_vacant(arena, path);
    if (!may_write) {
        invocation_error(invocation,
                         "\"%s\" is already there, and is never overwritten; name a new folder",
                         path);
    }
    const bool is_written =
        may_write && output_folder_put_folder(&parent, name, files, invocation->diagnostics);
    output_folder_close(&parent);
    return is_written;
}

static ExitStatus run_templates(const Invocation *invocation)
{
    const char *language = invocation_value(invocation, &language_option);
    if (language != NULL && !is_language_code(language)) {
        return REFUSE(invocation, "\"%s\" is not a language code; give one such as fr, de or pt-BR",
                      language);
    }
    const char *path = invocation->operands[0];
    const DossierFiles files = gather(invocation->arena, language);
    if (!write_folder(path, files, invocation)) {
        return STATUS_ERROR;
    }
    printf("Wrote %zu templates to %s.\n"
           "Edit those that you want to change, and name the folder as report.template.\n",
           files.count, text_printable(invocation->arena, path));
    return STATUS_DONE;
}

const Command templates_command = {
    .name = "templates",
    .operands = "DIR",
    .fewest_operands = 1,
    .most_operands = 1,
    .paths_are_folders = true,
    .summary = "Write out the dossier's templates for editing",
    .description = "Writes the built-in templates into a new folder. A campaign whose "
                   "report.template names that folder takes its words from there. Files that you "
                   "leave unchanged may be deleted: the built-in ones stand in for them.",
    .options = (const Option *const[]){&language_option, NULL},
    .examples = (const char *const[]){"qualify templates house-style",
                                      "qualify templates german --language de", NULL},
    .run = run_templates,
};

/* The templates that the program carries: templates/LANGUAGE and templates/common. */
#include <string.h>

#include <glib.h>

#include "generator/report/templates.h"
#include "generator/support/embedded.h"

const char *report_starting_language(const char *language)
{
    return language_is_built_in(language) ? language : FIRST_LANGUAGE;
}

static void add_folder(Templates *templates, const char *folder)
{
    Arena *arena = templates->arena;
    for (const EmbeddedFile *file = embedded_files; file->path != NULL; file++) {
        const char *name = embedded_path_below(file, folder);
        if (name == NULL) {
            continue;
        }
        const char *shown = arena_format(arena, "templates/%s", file->path);
        const Bytes text = {file->text, file->length};
        if (g_str_has_suffix(name, ".md")) {
            catalogue_add(&templates->parts, arena_copy(arena, name, strlen(name) - strlen(".md")),
                          text, (Location){shown, 1, 1});
        } else if (g_str_has_prefix(name, "phrases/")) {
            catalogue_add_phrases(&templates->phrases, text, shown);
        }
    }
}

bool templates_is_built_in_file(const char *shown_path)
{
    static const char folder[] = "templates/";
    return shown_path != NULL && g_str_has_prefix(shown_path, folder) &&
           embedded_find(shown_path + strlen(folder)) != NULL;
}

static void mark_untranslated(const Catalogue *catalogue)
{
    for (size_t i = 0; i < catalogue->count; i++) {
        catalogue_find(catalogue, catalogue->names[i])->is_untranslated = true;
    }
}

Templates *templates_new(Arena *arena, const char *language, Diagnostics *diagnostics)
{
    Templates *templates = ARENA_NEW(arena, Templates, 1);
    templates->arena = templates->parts.arena = templates->phrases.arena = arena;
    templates->diagnostics = diagnostics;
    templates->parts.diagnostics = templates->phrases.diagnostics = diagnostics;
    templates->language = language;

    add_folder(templates, report_starting_language(language));
    if (!language_is_built_in(language)) {
        mark_untranslated(&templates->parts);
        mark_untranslated(&templates->phrases);
    }
    add_folder(templates, "common");
    templates->built_in_parts = templates->parts.count;
    templates->built_in_phrases = templates->phrases.count;
    return templates;
}

Templates *report_load_built_in(Arena *arena, const char *language, Diagnostics *diagnostics)
{
    if (!language_is_built_in(language)) {
        diagnostics_error(diagnostics, (Location){0}, "the language \"%s\" is not built in; use %s",
                          language, languages_listed(arena));
        return NULL;
    }
    const size_t earlier_errors = diagnostics->error_count;
    Templates *templates = templates_new(arena, language, diagnostics);
    return diagnostics->error_count == earlier_errors ? templates : NULL;
}

/* Users' files that are valid, but by a slip have no effect or the wrong one. */
#include <string.h>

#include <glib.h>

#include "generator/report/templates.h"
#include "generator/support/spelling.h"

static void warn_if_misnamed(const Templates *templates, const char *file_name, Location named_at)
{
    if (!g_str_has_suffix(file_name, ".md")) {
        return;
    }
    const char *name = arena_copy(templates->arena, file_name, strlen(file_name) - strlen(".md"));
    const char *nearest = spelling_nearest(name, templates->parts.names, templates->built_in_parts);
    if (nearest != NULL && catalogue_find(&templates->parts, name) == NULL) {
        diagnostics_warning(templates->diagnostics, named_at,
                            "\"%s\" replaces no part; did you mean \"%s.md\"?", file_name, nearest);
    }
}

void templates_warn_of_misnamed_parts(const Templates *templates, FileReference folder)
{
    char *beside = g_path_get_dirname(folder.named_at.file);
    GDir *listing = g_dir_open(templates_path_in(templates->arena, beside, folder.path), 0, NULL);
    g_free(beside);
    if (listing == NULL) {
        return;
    }
    for (const char *name = g_dir_read_name(listing); name != NULL;
         name = g_dir_read_name(listing)) {
        warn_if_misnamed(templates, name, folder.named_at);
    }
    g_dir_close(listing);
}

static void warn_of_misnamed_phrases(const Templates *templates)
{
    const Catalogue *phrases = &templates->phrases;
    for (size_t i = templates->built_in_phrases;
         i < phrases->count && templates->diagnostics->dropped_count == 0; i++) {
        const Entry *own = catalogue_find(phrases, phrases->names[i]);
        const char *nearest =
            own->is_used ? NULL
                         : spelling_nearest(own->name, phrases->names, templates->built_in_phrases);
        if (nearest != NULL) {
            diagnostics_warning(templates->diagnostics, own->origin,
                                "the phrase \"%s\" is not used; did you mean \"%s\"?", own->name,
                                nearest);
        }
    }
}

static void warn_if_left_out(const Templates *templates, const char *name)
{
    const Entry *part = catalogue_find(&templates->parts, name);
    if (part != NULL && !part->is_used) {
        diagnostics_warning(templates->diagnostics, part->origin,
                            "the template leaves out these %s; write {{> %s}} where they belong",
                            name, name);
    }
}

static void warn_if_untranslated(const Templates *templates, const Catalogue *catalogue,
                                 const char *what)
{
    const Entry *first = NULL;
    size_t count = 0;
    for (size_t i = 0; i < catalogue->count; i++) {
        const Entry *entry = catalogue_find(catalogue, catalogue->names[i]);
        if (entry->is_used && entry->is_untranslated && count++ == 0) {
            first = entry;
        }
    }
    if (first != NULL) {
        diagnostics_warning(
            templates->diagnostics, templates->language_at,
            "%s left in English: %zu, first \"%s\" of %s; translate them into \"%s\"", what, count,
            first->name, first->origin.file, templates->language);
    }
}

void templates_warn_of_slips(const Templates *templates)
{
    warn_of_misnamed_phrases(templates);
    warn_if_left_out(templates, "notes");
    warn_if_left_out(templates, "sections");
    warn_if_untranslated(templates, &templates->parts, "parts");
    warn_if_untranslated(templates, &templates->phrases, "phrases");
}

/* The length of the run of ``` or ~~~ that the line starts with; 0 if it has none. */
static size_t fence_length(const char *line)
{
    const size_t length = strspn(line, *line == '~' ? "~" : "`");
    const bool is_inline_code = *line == '`' && line[length + strcspn(line + length, "`\n")] == '`';
    return length >= strlen("```") && !is_inline_code ? length : 0;
}

void templates_check_fences(const Templates *templates, const Entry *part)
{
    const char *opening = NULL;
    Location opened_at = {.file = part->origin.file};
    size_t number = part->origin.line;
    for (const char *line = part->text.data; *line != '\0'; number++) {
        line += strspn(line, " ");
        const size_t length = fence_length(line);
        if (length > 0 && opening == NULL) {
            opening = line;
            opened_at.line = number;
        } else if (length > 0 && *line == *opening && length >= fence_length(opening) &&
                   strchr("\n", line[length + strspn(line + length, " ")]) != NULL) {
            opening = NULL;
        }
        line += strcspn(line, "\n");
        line += *line == '\n' ? 1 : 0;
    }
    if (opening != NULL) {
        diagnostics_error(templates->diagnostics, opened_at,
                          "this block of code is never closed; end it with a line of %.3s",
                          opening);
    }
}

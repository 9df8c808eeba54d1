/* A campaign's own templates, sections and notes, laid over the built-in ones.
 *
 * Files are found by name and never by listing a folder, so that an enclosed campaign finds just
 * what the original did. */
#include <string.h>

#include <glib.h>

#include "generator/input/text/encoding.h"
#include "generator/report/templates.h"
#include "generator/support/embedded.h"
#include "generator/support/paths.h"

#define TEMPLATE_LIMIT MEGABYTE

enum {
    MAX_PARTS = 500,
};

typedef struct {
    Templates *templates;
    Sources *sources;
    Location named_at;
    const char *folders[3]; /* of report.template, the most particular first */
    size_t folder_count;
    SourceFile unchanged; /* the first file that is just a copy of ours */
    size_t enclosed_count;
    bool has_language;
} Loader;

typedef struct {
    SourceFile source;
    Bytes text;
} TextFile;

const char *templates_path_in(Arena *arena, const char *folder, const char *name)
{
    if (*folder == '\0' || *name == '/') {
        return name;
    }
    return arena_format(arena, g_str_has_suffix(folder, "/") ? "%s%s" : "%s/%s", folder, name);
}

static const char *folder_of(Arena *arena, const char *path)
{
    return arena_copy(arena, path, (size_t)(path_tail(path) - path));
}

/* In any usual encoding, with its line ends made plain. */
static bool read_text(TextFile *file, const Loader *loader, const char *path, Location named_at)
{
    const Templates *templates = loader->templates;
    DecodedText decoded;
    if (!sources_read(&file->source, loader->sources, path, TEMPLATE_LIMIT, named_at,
                      templates->diagnostics) ||
        !encoding_decode(&decoded, templates->arena, file->source.content, ENCODING_UNKNOWN,
                         file->source.shown_path, templates->diagnostics)) {
        return false;
    }
    encoding_warn_of_guess(&decoded, file->source.shown_path, NULL, templates->diagnostics);
    char *plain = ARENA_NEW(templates->arena, char, decoded.length + 1);
    size_t length = 0;
    for (const char *letter = decoded.text; *letter != '\0'; letter++) {
        if (letter[0] != '\r') {
            plain[length++] = *letter;
        } else if (letter[1] != '\n') {
            plain[length++] = '\n';
        }
    }
    file->text = (Bytes){plain, length};
    return true;
}

static void enclose(Loader *loader, const SourceFile *file)
{
    sources_enclose(loader->sources, file, "template");
    loader->enclosed_count++;
}

static void load_included(Loader *loader, const Tag *tag, const char *folder);

/* Follows the includes, and gathers the text between the tags. */
static void scan(Loader *loader, GString *prose, const Tag *first, const char *folder)
{
    for (const Tag *tag = first; tag != NULL; tag = tag->next) {
        if (tag->kind == TAG_TEXT) {
            g_string_append_len(prose, tag->text.data, (gssize)tag->text.length);
        } else if (tag->kind == TAG_PART && tag->expression == NULL) {
            load_included(loader, tag, folder);
        } else if (tag->kind == TAG_VALUE) {
            g_string_append(prose, "{{}}");
        }
        scan(loader, prose, tag->body, folder);
        const Tag *branch = tag->otherwise;
        for (; branch != NULL && branch->next == NULL && branch->kind == TAG_IF;
             branch = branch->otherwise) {
            scan(loader, prose, branch->body, folder);
        }
        scan(loader, prose, branch, folder);
    }
}

static bool add_part(Loader *loader, const char *name, Bytes text, Location origin,
                     const char *folder)
{
    Templates *templates = loader->templates;
    Entry *entry = catalogue_add(&templates->parts, name, text, origin);
    entry->is_own = true;
    if (!catalogue_parse(&templates->parts, entry)) {
        return false;
    }
    GString *prose = g_string_new("");
    scan(loader, prose, entry->first, folder);
    templates_load_pictures(templates, loader->sources, (Bytes){prose->str, prose->len}, folder,
                            entry);
    g_string_free(prose, TRUE);
    return true;
}

static void add_part_file(Loader *loader, const char *name, const TextFile *file)
{
    const char *folder = folder_of(loader->templates->arena, file->source.path);
    if (add_part(loader, name, file->text, (Location){file->source.shown_path, 1, 1}, folder)) {
        enclose(loader, &file->source);
    }
}

static void load_part(Loader *loader, const char *name, FileReference reference)
{
    TextFile file;
    if (!g_str_has_suffix(reference.path, ".md")) {
        diagnostics_error(loader->templates->diagnostics, reference.named_at,
                          "\"%s\" is not a Markdown file; give one that ends in .md",
                          reference.path);
    } else if (read_text(&file, loader, reference.path, reference.named_at)) {
        add_part_file(loader, name, &file);
    }
}

/* A part of the user's own lies in the template folder, or beside the file that includes it. One
 * that is nowhere is reported if it is reached. */
static void load_included(Loader *loader, const Tag *tag, const char *folder)
{
    Templates *templates = loader->templates;
    if (catalogue_find(&templates->parts, tag->name) != NULL) {
        return;
    }
    const char *file_name = arena_format(templates->arena, "%s.md", tag->name);
    for (size_t i = 0; i <= loader->folder_count; i++) {
        const char *path = templates_path_in(
            templates->arena, i < loader->folder_count ? loader->folders[i] : folder, file_name);
        if (!sources_exists(loader->sources, path)) {
            continue;
        }
        if (templates->parts.count >= MAX_PARTS) {
            diagnostics_error(templates->diagnostics, tag->location,
                              "there are more than %d parts; merge some", MAX_PARTS);
        } else {
            load_part(loader, tag->name, (FileReference){path, tag->location});
        }
        return;
    }
}

/* A copy that `qualify templates` wrote and nobody edited is passed over, so that it neither hides
 * an edited one nor swells the provenance. */
static bool read_replacement(TextFile *file, Loader *loader, const char *name,
                             const EmbeddedFile *ours)
{
    for (size_t i = 0; i < loader->folder_count; i++) {
        const char *path = templates_path_in(loader->templates->arena, loader->folders[i], name);
        if (!sources_exists(loader->sources, path) ||
            !read_text(file, loader, path, loader->named_at)) {
            continue;
        }
        if (ours == NULL || strcmp(ours->text, file->text.data) != 0) {
            return true;
        }
        if (loader->unchanged.path == NULL) {
            loader->unchanged = file->source;
        }
    }
    return false;
}

static void replace_file(Loader *loader, const char *name, const EmbeddedFile *ours)
{
    Templates *templates = loader->templates;
    TextFile file;
    if (!read_replacement(&file, loader, name, ours)) {
        return;
    }
    if (g_str_has_suffix(name, ".md")) {
        add_part_file(loader, arena_copy(templates->arena, name, strlen(name) - strlen(".md")),
                      &file);
    } else if (catalogue_add_phrases(&templates->phrases, file.text, file.source.shown_path) &&
               catalogue_parse_file(&templates->phrases, file.source.shown_path)) {
        enclose(loader, &file.source);
        loader->has_language |= strcmp(name, "phrases/format.txt") == 0;
    }
}

static void load_folder(Loader *loader, const char *folder)
{
    const Templates *templates = loader->templates;
    const char *language = report_starting_language(templates->language);
    const bool is_built_in = language_is_built_in(templates->language);
    loader->folders[loader->folder_count++] =
        templates_path_in(templates->arena, folder, templates->language);
    loader->folders[loader->folder_count++] = templates_path_in(templates->arena, folder, "common");
    loader->folders[loader->folder_count++] = folder;

    for (const EmbeddedFile *ours = embedded_files; ours->path != NULL; ours++) {
        const char *common = embedded_path_below(ours, "common");
        const char *own = embedded_path_below(ours, language);
        if (common != NULL || own != NULL) {
            replace_file(loader, common != NULL ? common : own,
                         common != NULL || is_built_in ? ours : NULL);
        }
    }
    replace_file(loader, "phrases/custom.txt", NULL);

    for (size_t i = 0; i < loader->folder_count; i++) {
        templates_warn_of_misnamed_parts(templates,
                                         (FileReference){loader->folders[i], loader->named_at});
    }

    /* The enclosed campaign must find its folder too. */
    if (loader->enclosed_count == 0 && loader->unchanged.path != NULL) {
        enclose(loader, &loader->unchanged);
    }
}

static void load_template(Loader *loader, FileReference template, const char *root)
{
    Diagnostics *diagnostics = loader->templates->diagnostics;
    const size_t earlier_errors = diagnostics->error_count;
    if (g_str_has_suffix(template.path, ".md")) {
        load_part(loader, root, template);
        return;
    }
    if (!sources_exists(loader->sources, template.path)) {
        diagnostics_error(diagnostics, template.named_at,
                          "there is no folder \"%s\"; paths are relative to the campaign file",
                          template.path);
        return;
    }
    load_folder(loader, template.path);
    if (loader->enclosed_count == 0 && diagnostics->error_count == earlier_errors) {
        diagnostics_error(diagnostics, template.named_at,
                          "\"%s\" holds no part of a dossier; give a file that ends in .md, or a "
                          "folder laid out as `qualify templates` writes it",
                          template.path);
    }
}

static const char *prose_name(Arena *arena, const char *kind, const Campaign *campaign)
{
    return campaign->case_name != NULL
               ? arena_format(arena, "case-%s/%s", kind, campaign->case_name)
               : kind;
}

/* A campaign's notes and sections, as the parts "notes" and "sections", or for a case
 * "case-notes/NAME" and "case-sections/NAME". The second includes them all, in order. */
static void load_prose(Loader *loader, const Campaign *campaign, size_t *section_count)
{
    Templates *templates = loader->templates;
    Arena *arena = templates->arena;
    const Prose *notes = &campaign->component.notes;
    const char *name = prose_name(arena, "notes", campaign);
    if (notes->text != NULL && add_part(loader, name, (Bytes){notes->lines, strlen(notes->lines)},
                                        notes->origin, sources_whole_path(campaign->sources, ""))) {
        templates_check_fences(templates, catalogue_find(&templates->parts, name));
    }

    const ReportSettings *report = &campaign->report;
    const char *includes = "";
    for (size_t i = 0; i < report->section_count; i++) {
        FileReference file = report->sections[i];
        file.path = sources_whole_path(campaign->sources, file.path);
        name = arena_format(arena, "section-%zu", ++*section_count);
        load_part(loader, name, file);
        const Entry *section = catalogue_find(&templates->parts, name);
        if (section != NULL) {
            templates_check_fences(templates, section);
        }
        includes = arena_format(arena, "%s\n{{> %s}}\n", includes, name);
    }
    if (report->section_count > 0) {
        catalogue_add(&templates->parts, prose_name(arena, "sections", campaign),
                      (Bytes){includes, strlen(includes)}, report->sections[0].named_at);
    }
}

Templates *report_load(Arena *arena, const Campaign *campaign, Diagnostics *diagnostics)
{
    const size_t earlier_errors = diagnostics->error_count;
    const ReportSettings *report = &campaign->report;
    Loader loader = {.templates = templates_new(arena, report->language, diagnostics),
                     .sources = campaign->sources,
                     .named_at = report->template.named_at,
                     .has_language = language_is_built_in(report->language)};
    loader.templates->language_at = report->language_at;
    loader.templates->may_add_annex = !report->states_detail;

    if (report->template.path != NULL) {
        load_template(&loader, report->template, campaign->case_count > 0 ? "cases" : "dossier");
    }
    if (!loader.has_language) {
        diagnostics_error(diagnostics, report->language_at,
                          "there are no templates in the language \"%s\"; use %s, or give "
                          "report.template a folder that holds %s/phrases/format.txt",
                          report->language, languages_listed(arena), report->language);
    }
    size_t section_count = 0;
    load_prose(&loader, campaign, &section_count);
    for (size_t i = 0; i < campaign->case_count; i++) {
        load_prose(&loader, &campaign->cases[i], &section_count);
    }
    if (report->logo.path != NULL) {
        templates_load_logo(loader.templates, campaign->sources, report->logo);
    }
    return diagnostics->error_count == earlier_errors ? loader.templates : NULL;
}

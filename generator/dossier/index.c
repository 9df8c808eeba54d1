#include "generator/dossier/index.h"

#include <string.h>

#include <glib.h>

#include "generator/dossier/folder.h"
#include "generator/dossier/publication.h"
#include "generator/results/provenance.h"
#include "generator/support/json.h"
#include "generator/support/json_put.h"
#include "generator/support/paths.h"

/* Its last line, by which a later build knows the page for its own. */
#define INDEX_MARK "<!-- qualify rewrites this index at each build -->\n"

static bool holds_own_page(Arena *arena, const char *folder)
{
    Bytes page;
    return tree_read_file(&page, arena, folder, INDEX_NAME) &&
           g_str_has_suffix(page.data, INDEX_MARK);
}

static void put_entry(json_t *entry, const char *name, const json_t *results)
{
    static const char *const copied[][2] = {
        {"name", "component.name"},      {"reference", "component.reference"},
        {"phase", "component.phase"},    {"verdict", "verdict"},
        {"interim", "decision.interim"}, {"date", "provenance.date"},
        {"signed", "provenance.signed"}, {"language", "report.language"},
    };
    put_text(entry, "folder", name);
    for (size_t i = 0; i < COUNT_OF(copied); i++) {
        json_t *value = json_at(results, copied[i][1]);
        json_object_set(entry, copied[i][0], value != NULL ? value : json_null());
    }
}

static json_t *list_dossiers(Arena *arena, const char *folder)
{
    json_t *entries = json_array();
    Texts names;
    tree_list(&names, arena, folder);
    Arena *scratch = arena_new();
    for (size_t i = 0; i < names.count; i++) {
        const char *path = path_join(scratch, folder, names.items[i]);
        json_t *results = publication_read_data(scratch, path, &dossier_kind);
        if (results != NULL) {
            put_entry(append_object(entries), names.items[i], results);
        }
        json_decref(results);
        arena_reset(scratch);
    }
    arena_free(scratch);
    return entries;
}

/* That of the dossiers, if they have one in common. */
static const char *language_of(const json_t *entries)
{
    const char *first = json_text_at(json_array_get(entries, 0), "language");
    for (size_t i = 1; i < json_array_size(entries); i++) {
        if (!json_text_is(json_array_get(entries, i), "language", first)) {
            return FIRST_LANGUAGE;
        }
    }
    return first != NULL ? report_starting_language(first) : FIRST_LANGUAGE;
}

static bool render(Bytes *page, json_t *data, Diagnostics *diagnostics)
{
    Arena *arena = diagnostics->arena;
    Templates *templates =
        report_load_built_in(arena, language_of(json_at(data, "dossiers")), diagnostics);
    Document *document = templates != NULL ? report_compose(templates, "index", data) : NULL;
    if (document == NULL) {
        return false;
    }
    page->data = arena_format(arena, "%s" INDEX_MARK, document_html(document).data);
    page->length = strlen(page->data);
    document_free(document);
    return true;
}

static bool put_page(const OutputFolder *folder, Texts failed, Diagnostics *diagnostics)
{
    json_t *provenance = provenance_new(NULL, NULL, diagnostics);
    if (provenance == NULL) {
        return false;
    }
    json_t *data = json_pack("{so so}", "dossiers", list_dossiers(diagnostics->arena, folder->path),
                             "provenance", provenance);
    put_texts(data, "failed", failed);
    DossierFile file = {.path = INDEX_NAME};
    const bool is_rendered = render(&file.content, data, diagnostics);
    json_decref(data);
    return is_rendered && output_folder_put_file(folder, file, diagnostics);
}

IndexOutcome index_write(const char *folder, Texts failed, bool is_wanted, Diagnostics *diagnostics)
{
    const char *path = path_join(diagnostics->arena, folder, INDEX_NAME);
    if (path_is_taken(path) && !holds_own_page(diagnostics->arena, folder)) {
        if (is_wanted) {
            diagnostics_warning(diagnostics, (Location){0},
                                "'%s' is not a page that qualify wrote, so it is left as it is; "
                                "move it to get an index of the dossiers",
                                path);
        }
        return INDEX_NOT_WRITTEN;
    }
    if (!is_wanted && !path_is_taken(path)) {
        return INDEX_NOT_WRITTEN;
    }

    OutputFolder output;
    const bool is_written =
        output_folder_open(&output, folder, diagnostics) && put_page(&output, failed, diagnostics);
    output_folder_close(&output);
    return is_written ? INDEX_WRITTEN : INDEX_FAILED;
}

#include "generator/dossier/publication.h"

#include <malloc.h>
#include <stdlib.h>

#include "generator/dossier/replacement.h"
#include "generator/dossier/tree.h"
#include "generator/signing/manifest.h"
#include "generator/signing/pdf_attachments.h"
#include "generator/signing/sign.h"
#include "generator/support/buffer.h"
#include "generator/support/json.h"
#include "generator/support/waiting.h"

/* A JSON text holds no line end, so the indent shows where a member of the whole starts. */
#define MEMBER_START "  \""

const PublicationKind dossier_kind = {
    .noun = "dossier",
    .stem = "dossier",
    .data_name = "results.json",
    .summary_template = "summary",
    .terminal_template = "summary/terminal",
};

const PublicationKind comparison_kind = {
    .noun = "comparison",
    .stem = "diff",
    .data_name = "diff.json",
    .summary_template = "diff/summary",
    .terminal_template = "diff/terminal",
};

static const PublicationKind component_dossier_kind = {
    .noun = "dossier",
    .stem = "dossier",
    .data_name = "results.json",
    .root_template = "cases",
    .summary_template = "cases/summary",
    .terminal_template = "cases/terminal",
};

static const PublicationKind component_comparison_kind = {
    .noun = "comparison",
    .stem = "diff",
    .data_name = "diff.json",
    .root_template = "cases-diff",
    .summary_template = "cases/diff-summary",
    .terminal_template = "cases/diff-terminal",
};

const PublicationKind *dossier_kind_for(const json_t *results)
{
    return json_at(results, "cases") != NULL ? &component_dossier_kind : &dossier_kind;
}

const PublicationKind *comparison_kind_for(const json_t *comparison)
{
    return json_at(comparison, "cases") != NULL ? &component_comparison_kind : &comparison_kind;
}

static void add_all(DossierFiles *list, Arena *arena, DossierFiles more)
{
    for (size_t i = 0; i < more.count; i++) {
        dossier_files_add(list, arena, more.items[i].path, more.items[i].content);
    }
}

/* What a document gives goes with the document. */
static Bytes kept(Arena *arena, Bytes bytes)
{
    return (Bytes){arena_copy(arena, bytes.data, bytes.length), bytes.length};
}

static bool add_pdf(DossierFiles *list, Bytes pdf, PackedFiles attachments,
                    const Publication *publication, Diagnostics *diagnostics)
{
    Arena *arena = diagnostics->arena;
    if (pdf.data == NULL || !pdf_attach(&pdf, arena, pdf, attachments, diagnostics)) {
        return false;
    }
    if (publication->identity != NULL &&
        !sign_pdf(&pdf, arena, pdf, publication->identity, diagnostics)) {
        return false;
    }
    dossier_files_add(list, arena, arena_format(arena, "%s.pdf", publication->kind->stem), pdf);
    return true;
}

static bool add_html(DossierFiles *list, Arena *arena, Document *document,
                     const Publication *publication, Diagnostics *diagnostics)
{
    Bytes html = kept(arena, document_html(document));
    if (publication->identity != NULL &&
        !sign_html(&html, arena, html, publication->identity, diagnostics)) {
        return false;
    }
    dossier_files_add(list, arena, arena_format(arena, "%s.html", publication->kind->stem), html);
    return true;
}

static void add_markdown(DossierFiles *list, Arena *arena, Document *document, const char *stem)
{
    dossier_files_add(list, arena, arena_format(arena, "%s.md", stem),
                      kept(arena, document_markdown(document)));
    size_t count = 0;
    const DocumentFile *figures = document_markdown_files(&count, document);
    for (size_t i = 0; i < count; i++) {
        dossier_files_add(list, arena, arena_format(arena, "%s", figures[i].path),
                          kept(arena, figures[i].content));
    }
}

static bool add_summary(DossierFiles *list, Arena *arena, const Publication *publication)
{
    Bytes summary;
    if (!report_markdown(&summary, publication->templates, publication->kind->summary_template,
                         publication->data)) {
        return false;
    }
    dossier_files_add(list, arena, SUMMARY_NAME, summary);
    return true;
}

/* All that can be is done while the press makes the PDF. */
static bool add_documents(DossierFiles *list, Document *document, const Publication *publication,
                          Diagnostics *diagnostics)
{
    Arena *arena = diagnostics->arena;
    press_begin(publication->press, document);
    malloc_trim(0); /* the press has a heap of its own, and cannot use what the fits have freed */
    const Bytes given = publication->data_text;
    dossier_files_add(list, arena, publication->kind->data_name,
                      given.data != NULL ? given : json_to_bytes(arena, publication->data));
    add_all(list, arena, publication->inputs);
    const PackedFiles attachments = pdf_pack_attachments(arena, *list);
    add_all(list, arena, publication->extras);
    add_markdown(list, arena, document, publication->kind->stem);
    const bool are_others_added = add_summary(list, arena, publication) &&
                                  add_html(list, arena, document, publication, diagnostics);
    const Bytes pdf = press_finish(publication->press, document);
    return are_others_added && add_pdf(list, pdf, attachments, publication, diagnostics);
}

static bool make_files(DossierFiles *list, const Publication *publication, Diagnostics *diagnostics)
{
    const char *root = publication->kind->root_template;
    Document *document = report_compose(
        publication->templates, root != NULL ? root : publication->kind->stem, publication->data);
    if (document == NULL) {
        return false;
    }
    const size_t earlier_errors = diagnostics->error_count;
    const bool are_added = add_documents(list, document, publication, diagnostics);
    report_document_problems(document, diagnostics);
    document_free(document);
    return are_added && diagnostics->error_count == earlier_errors;
}

static bool add_manifest(DossierFiles *list, Arena *arena, const Identity *identity,
                         Diagnostics *diagnostics)
{
    const Bytes manifest = manifest_write(arena, *list);
    dossier_files_add(list, arena, MANIFEST_NAME, manifest);
    if (identity == NULL) {
        return true;
    }
    Bytes signature;
    if (!sign_manifest(&signature, arena, manifest, identity, diagnostics)) {
        return false;
    }
    dossier_files_add(list, arena, MANIFEST_SIGNATURE_NAME, signature);
    return true;
}

bool publication_write(const char *folder, const Publication *publication, bool force,
                       Diagnostics *diagnostics)
{
    Arena *arena = diagnostics->arena;
    DossierFiles list = {0};
    Waiting *waiting = waiting_start("Writing the documents");
    const bool are_made = make_files(&list, publication, diagnostics);
    waiting_finish(waiting);
    if (!are_made || !add_manifest(&list, arena, publication->identity, diagnostics)) {
        return false;
    }
    const Replacement replacement = {
        .kind = publication->kind,
        .files = list,
        .data = publication->data,
        .force = force,
    };
    return folder_replace(folder, &replacement, diagnostics);
}

/* No caller needs these members, which are nearly all of the file and take several times its size
 * once parsed. None is ever the last. */
static bool starts_bulky_member(const char *line)
{
    static const char *const bulky[] = {
        MEMBER_START "specimens\":",       MEMBER_START "estimators\":",
        MEMBER_START "checks\":",          MEMBER_START "slope_sensitivity\":",
        MEMBER_START "stress_strength\":",
    };
    for (size_t i = 0; i < COUNT_OF(bulky); i++) {
        if (g_str_has_prefix(line, bulky[i])) {
            return true;
        }
    }
    return false;
}

static Bytes read_without_bulk(Arena *arena, FILE *stream)
{
    GString *kept = g_string_new("");
    char *line = NULL;
    size_t room = 0;
    bool is_bulky = false;
    for (ssize_t length = getline(&line, &room, stream); length > 0;
         length = getline(&line, &room, stream)) {
        is_bulky = g_str_has_prefix(line, MEMBER_START) ? starts_bulky_member(line) : is_bulky;
        if (!is_bulky) {
            g_string_append_len(kept, line, length);
        }
    }
    free(line);
    return buffer_finish(arena, kept);
}

json_t *publication_read_data(Arena *arena, const char *folder, const PublicationKind *kind)
{
    FILE *stream = tree_open_file(arena, folder, kind->data_name);
    if (stream == NULL) {
        return NULL;
    }
    Diagnostics unheard = {.arena = arena_new()};
    json_t *data =
        json_from_bytes(read_without_bulk(unheard.arena, stream), kind->data_name, &unheard);
    arena_free(unheard.arena);
    fclose(stream);
    if (!json_text_is(data, "provenance.program.name", "qualify")) {
        json_decref(data);
        return NULL;
    }
    return data;
}

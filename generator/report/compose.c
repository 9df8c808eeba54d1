/* A root template, filled in and parsed as a Document. */
#include <string.h>

#include "generator/report/figures.h"
#include "generator/report/language/dates.h"
#include "generator/report/templates.h"
#include "generator/support/embedded.h"
#include "generator/support/json.h"

/* NULL for a phrase that comes to nothing. */
static const char *setting(Wording *wording, const char *root, const char *name)
{
    const char *key = arena_format(wording->arena, "%s.%s", root, name);
    if (!wording_has_phrase(wording, key)) {
        key = arena_format(wording->arena, "document.%s", name);
    }
    const char *text = wording_phrase(wording, key, NULL);
    return *text != '\0' ? text : NULL;
}

static Document *new_document(Wording *wording, const char *root, const char *language)
{
    const GDate date = date_parse_iso(json_text_at(wording->data, "provenance.date"));
    DocumentSettings settings = {
        .creator = "qualify " QUALIFY_VERSION,
        .language = language,
        .decimal_mark = wording->marks.decimal,
        .date = date_unix_seconds(&date),
        .paper = json_text_is(wording->data, "report.paper", "letter") ? PAPER_LETTER : PAPER_A4,
        .style_sheet = embedded_find("style.css")->text,
    };
    settings.title = setting(wording, root, "title");
    settings.subject = setting(wording, root, "subject");
    settings.author = setting(wording, root, "author");
    settings.header_left = setting(wording, root, "header-left");
    settings.header_right = setting(wording, root, "header-right");
    settings.footer = setting(wording, root, "footer");
    settings.notice = setting(wording, root, "notice");
    settings.labels.contents = setting(wording, root, "contents");
    settings.labels.figure = setting(wording, root, "figure");
    settings.labels.table = setting(wording, root, "table");
    settings.labels.page = setting(wording, root, "page");
    return document_new(&settings);
}

static void add_picture(Document *document, const Templates *templates, const PictureFile *picture)
{
    const char *refusal = picture == &templates->logo
                              ? document_set_logo(document, picture->file)
                              : document_add_image(document, picture->name, picture->file);
    if (refusal != NULL) {
        diagnostics_error(templates->diagnostics, picture->named_at, "\"%s\" cannot be shown: %s",
                          picture->name, refusal);
    }
}

static void add_pictures(Document *document, const Templates *templates)
{
    if (templates->logo.path != NULL) {
        add_picture(document, templates, &templates->logo);
    }
    for (size_t i = 0; i < templates->picture_count; i++) {
        add_picture(document, templates, &templates->pictures[i]);
    }
}

static void pass_on(const DocumentProblem *problem, Location location, Diagnostics *diagnostics)
{
    diagnostics_add(diagnostics, problem->is_error ? SEVERITY_ERROR : SEVERITY_WARNING, location,
                    "%s", problem->message);
}

/* Of two places where a problem could be mended, the user can change only their own. */
static Location origin_of(const DocumentProblem *problem, const Output *output)
{
    const Location origin = output_origin(output, problem->line);
    return problem->other_line > 0 && templates_is_built_in_file(origin.file)
               ? output_origin(output, problem->other_line)
               : origin;
}

/* Problems that have a line come from parsing, and point at the template that wrote that line. */
static bool parse(Document *document, const Output *output, Diagnostics *diagnostics)
{
    const bool parsed = document_parse(document, output->text->str);
    size_t count = 0;
    const DocumentProblem *problems = document_problems(&count, document);
    for (size_t i = 0; i < count; i++) {
        if (problems[i].line > 0 || !parsed) {
            pass_on(&problems[i], origin_of(&problems[i], output), diagnostics);
        }
    }
    return parsed;
}

void report_document_problems(const Document *document, Diagnostics *diagnostics)
{
    size_t count = 0;
    const DocumentProblem *problems = document_problems(&count, document);
    for (size_t i = 0; i < count; i++) {
        if (problems[i].line == 0) {
            pass_on(&problems[i], (Location){0}, diagnostics);
        }
    }
}

/* A root template filled in, and not yet parsed. */
typedef struct {
    Document *document;
    Output output;
    bool is_sound;
} Draft;

static Draft draft_write(Templates *templates, const char *root, const json_t *data,
                         bool with_annex)
{
    Wording wording = wording_open(&templates->parts, &templates->phrases, data);
    Draft draft = {.document = new_document(&wording, root, templates->language)};
    draft.output = output_open(OUTPUT_DOCUMENT, draft.document);

    Figures figures = figures_open(draft.document);
    const Binding annex = {"with_annex", datum_of_boolean(with_annex)};
    const Scope scope = {.outer = wording.scope, .bindings = &annex, .binding_count = 1};
    wording.charts = &figures.source;
    wording.scope = &scope;
    wording_expand_part(&wording, &draft.output, root);
    const char *text = draft.output.text->str;
    if (!wording.failed && text[strspn(text, " \t\n")] == '\0') {
        wording.location = catalogue_find(&templates->parts, root)->origin;
        wording_fail(&wording, "this template gives an empty document; write something in it");
    }
    draft.is_sound = wording_close(&wording);
    return draft;
}

static void draft_discard(Draft *draft)
{
    output_discard(&draft->output);
    document_free(draft->document);
}

/* What follows the "{#" or "(#" there. The caller frees it. */
static char *id_at(const char *opening)
{
    const char *id = opening + strlen("{#");
    return g_strndup(id, strspn(id, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS "-_"));
}

/* The user's own parts that are not shown, and the links that lead nowhere. */
static size_t count_loose_ends(const Templates *templates, const Draft *draft)
{
    size_t count = 0;
    for (size_t i = 0; i < templates->parts.count; i++) {
        const Entry *part = catalogue_find(&templates->parts, templates->parts.names[i]);
        count += part->is_own && !part->is_used ? 1 : 0;
    }
    const char *text = draft->output.text->str;
    GHashTable *ids = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (const char *at = strstr(text, "{#"); at != NULL; at = strstr(at + 1, "{#")) {
        g_hash_table_add(ids, id_at(at));
    }
    for (const char *at = strstr(text, "](#"); at != NULL; at = strstr(at + 1, "](#")) {
        char *id = id_at(at + 1);
        count += g_hash_table_contains(ids, id) ? 0 : 1;
        g_free(id);
    }
    g_hash_table_destroy(ids);
    return count;
}

/* Unless the campaign chooses its level of detail, the annex is added where the user has edited a
 * part of it, or links to one. */
static Draft draft_with_what_is_needed(Templates *templates, const char *root, const json_t *data)
{
    Draft draft = draft_write(templates, root, data, false);
    const bool may_add_annex = draft.is_sound && templates->may_add_annex;
    const size_t loose_ends = may_add_annex ? count_loose_ends(templates, &draft) : 0;
    if (loose_ends == 0) {
        return draft;
    }
    Draft longer = draft_write(templates, root, data, true);
    const bool helps = !longer.is_sound || count_loose_ends(templates, &longer) < loose_ends;
    draft_discard(helps ? &draft : &longer);
    return helps ? longer : draft;
}

Document *report_compose(Templates *templates, const char *root, const json_t *data)
{
    const size_t earlier_errors = templates->diagnostics->error_count;
    Draft draft = draft_with_what_is_needed(templates, root, data);
    Document *document = draft.document;
    add_pictures(document, templates);
    const bool is_sound = draft.is_sound &&
                          parse(document, &draft.output, templates->diagnostics) &&
                          templates->diagnostics->error_count == earlier_errors;
    output_discard(&draft.output);
    if (!is_sound) {
        document_free(document);
        return NULL;
    }

    templates_warn_of_slips(templates);
    return document;
}

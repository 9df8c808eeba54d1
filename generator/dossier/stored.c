#include "generator/dossier/stored.h"

#include <string.h>

#include <glib.h>

#include "generator/dossier/assessment.h"
#include "generator/dossier/publication.h"
#include "generator/dossier/tree.h"
#include "generator/input/text/encoding.h"
#include "generator/results/results.h"
#include "generator/signing/pdf_attachments.h"
#include "generator/support/confinement.h"
#include "generator/support/json.h"
#include "generator/support/paths.h"

#define WHAT_TO_GIVE "give a dossier's folder, PDF or results.json, or a campaign file"

static bool has_verdict(const json_t *results)
{
    return json_is_null(json_object_get(results, "verdict")) ||
           json_text_is(results, "verdict", "qualified") ||
           json_text_is(results, "verdict", "not-qualified") ||
           json_text_is(results, "verdict", "inconclusive");
}

json_t *stored_results_parse(Bytes text, const char *name, Diagnostics *diagnostics)
{
    json_t *results = json_from_bytes(text, name, diagnostics);
    if (results == NULL) {
        return NULL;
    }
    const Location location = {.file = name};
    const double format = json_number_at(results, "format");
    if (format > RESULTS_FORMAT) {
        diagnostics_error(diagnostics, location,
                          "these results are in format %g, and this version reads up to %d; "
                          "install a later qualify",
                          format, RESULTS_FORMAT);
    } else if (format >= 1 && has_verdict(results) &&
               json_text_at(results, "component.name") != NULL &&
               json_is_object(json_at(results, "decision.criteria"))) {
        return results;
    } else {
        diagnostics_error(diagnostics, location,
                          "this is not the results.json of a campaign; " WHAT_TO_GIVE);
    }
    json_decref(results);
    return NULL;
}

static json_t *load_from_pdf(Bytes pdf, const char *path, Diagnostics *diagnostics)
{
    DossierFiles files;
    if (!pdf_read_attachments(&files, diagnostics->arena, pdf, path, diagnostics)) {
        return NULL;
    }
    const DossierFile *file = dossier_files_find(files, dossier_kind.data_name);
    if (file == NULL) {
        diagnostics_error(diagnostics, (Location){.file = path},
                          "this PDF has no results.json attached; " WHAT_TO_GIVE);
        return NULL;
    }
    return stored_results_parse(file->content, path, diagnostics);
}

/* By way of text, so that its numbers are rounded exactly as in its dossier. */
static json_t *load_from_campaign(const char *path, Diagnostics *diagnostics)
{
    Assessment assessment;
    if (!assessment_run(&assessment, (AssessmentRequest){.campaign_path = path}, diagnostics)) {
        return NULL;
    }
    const Bytes text = json_to_bytes(diagnostics->arena, assessment.results);
    json_decref(assessment.results);
    return stored_results_parse(text, path, diagnostics);
}

/* By content, as `<(git show ...)` has no name to go by. A campaign may be written as JSON too. */
static bool looks_like_results(Bytes content)
{
    const char first = content.data[strspn(content.data, " \t\r\n")];
    return first == '{' && strstr(content.data, "\"verdict\"") != NULL;
}

static json_t *load_from_file(const char *path, Diagnostics *diagnostics)
{
    Bytes content;
    if (!confinement_allows(path, (Location){0}, diagnostics) ||
        !file_read(&content, diagnostics->arena, path, MAX_STORED_BYTES, (Location){0},
                   diagnostics)) {
        return NULL;
    }
    if (g_str_has_prefix(content.data, "%PDF-")) {
        return load_from_pdf(content, path, diagnostics);
    }
    /* PowerShell saves what `analyse` prints as UTF-16. */
    DecodedText decoded;
    if (!encoding_decode(&decoded, diagnostics->arena, content, ENCODING_UNKNOWN, path,
                         diagnostics)) {
        return NULL;
    }
    const Bytes text = {decoded.text, decoded.length};
    if (looks_like_results(text) || g_str_has_suffix(path, dossier_kind.data_name)) {
        return stored_results_parse(text, path, diagnostics);
    }
    if (g_str_has_suffix(path, ".html") || g_str_has_suffix(path, ".md")) {
        diagnostics_error(diagnostics, (Location){.file = path},
                          "this file encloses no results; " WHAT_TO_GIVE);
        return NULL;
    }
    if (!g_file_test(path, G_FILE_TEST_IS_REGULAR)) {
        diagnostics_error(diagnostics, (Location){.file = path},
                          "a campaign cannot be compared from a pipe; save it beside its table, "
                          "or pipe what 'qualify analyse' prints");
        return NULL;
    }
    return load_from_campaign(path, diagnostics);
}

json_t *stored_results_load(const char *path, Diagnostics *diagnostics)
{
    if (!g_file_test(path, G_FILE_TEST_IS_DIR)) {
        return load_from_file(path, diagnostics);
    }
    const char *inside = path_join(diagnostics->arena, path, dossier_kind.data_name);
    if (!path_is_taken(inside)) {
        diagnostics_error(diagnostics, (Location){.file = path},
                          "this folder holds no results.json; " WHAT_TO_GIVE);
        return NULL;
    }
    return load_from_file(inside, diagnostics);
}

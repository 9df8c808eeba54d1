#include "generator/recompute/recompute.h"

#include <errno.h>
#include <string.h>

#include <glib.h>

#include "generator/diff/comparison.h"
#include "generator/dossier/assessment.h"
#include "generator/dossier/stored.h"
#include "generator/dossier/tree.h"
#include "generator/recompute/json_comparison.h"
#include "generator/support/json.h"
#include "generator/support/paths.h"

typedef struct {
    DossierFiles files;
    const char *name;
    Arena *arena;
    Diagnostics *diagnostics;
} Rerun;

static const DossierFile *find_input(const Rerun *rerun, const char *enclosed)
{
    const char *path = path_join(rerun->arena, INPUTS_FOLDER, enclosed);
    const DossierFile *file = dossier_files_find(rerun->files, path);
    if (file == NULL) {
        diagnostics_error(rerun->diagnostics, (Location){.file = rerun->name},
                          "it does not enclose %s, so it cannot be rerun; build it again", path);
    }
    return file;
}

static DossierFiles inputs_of(const Rerun *rerun)
{
    DossierFiles inputs = {0};
    for (size_t i = 0; i < rerun->files.count; i++) {
        const DossierFile *file = &rerun->files.items[i];
        if (g_str_has_prefix(file->path, INPUTS_FOLDER "/")) {
            dossier_files_add(&inputs, rerun->arena, file->path, file->content);
        }
    }
    return inputs;
}

/* The temporary folder will be gone, so its files are named as parts of the dossier. Warnings were
 * given when the dossier was built. */
static void pass_on_errors(const Rerun *rerun, const Diagnostics *heard, const char *folder)
{
    for (size_t i = 0; i < heard->count; i++) {
        Diagnostic diagnostic = heard->items[i];
        const char *file = diagnostic.location.file;
        if (file != NULL && g_str_has_prefix(file, folder)) {
            diagnostic.location.file = path_join(rerun->arena, rerun->name, file + strlen(folder));
        }
        if (diagnostic.severity == SEVERITY_ERROR) {
            diagnostics_error(rerun->diagnostics, diagnostic.location, "%s", diagnostic.message);
        }
    }
}

/* From a private copy of the bytes that were verified, which nothing can change meanwhile. */
static json_t *rerun_campaign(const Rerun *rerun)
{
    if (find_input(rerun, SOURCES_CAMPAIGN_NAME) == NULL ||
        find_input(rerun, SOURCES_INDEX_NAME) == NULL) {
        return NULL;
    }
    Arena *arena = rerun->arena;
    const char *work = g_mkdtemp(arena_format(arena, "%s/qualify-XXXXXX", g_get_tmp_dir()));
    const char *folder = work != NULL ? arena_format(arena, "%s/dossier", work) : NULL;
    const int error =
        work != NULL ? tree_write(arena, folder, inputs_of(rerun), TREE_TEMPORARY) : errno;

    Assessment assessment = {0};
    if (work != NULL && error == 0) {
        Diagnostics heard = {.arena = arena};
        const char *campaign = path_join(arena, folder, INPUTS_FOLDER "/" SOURCES_CAMPAIGN_NAME);
        assessment_run(&assessment, (AssessmentRequest){.campaign_path = campaign}, &heard);
        pass_on_errors(rerun, &heard, folder);
    } else {
        diagnostics_error(rerun->diagnostics, (Location){0},
                          "cannot write in '%s' (%s); set TMPDIR to a folder with room",
                          g_get_tmp_dir(), strerror(error));
    }
    if (work != NULL) {
        tree_remove(work);
    }
    return assessment.results;
}

static json_t *read_compared(const char **path, const Rerun *rerun, const json_t *input)
{
    const char *enclosed = json_text_at(input, "enclosed");
    const char *given = json_text_at(input, "path");
    *path = given != NULL ? given : "";
    const DossierFile *file = find_input(rerun, enclosed != NULL ? enclosed : "");
    return file != NULL ? stored_results_parse(file->content, file->path, rerun->diagnostics)
                        : NULL;
}

static json_t *rerun_comparison(const Rerun *rerun, const json_t *stated)
{
    const json_t *inputs = json_at(stated, "provenance.inputs");
    const size_t count = MAX(json_array_size(inputs), 2);
    json_t **results = ARENA_NEW(rerun->arena, json_t *, count);
    const char **paths = ARENA_NEW(rerun->arena, const char *, count);
    bool are_read = true;
    for (size_t i = 0; i < count && are_read; i++) {
        results[i] = read_compared(&paths[i], rerun, json_array_get(inputs, i));
        are_read = results[i] != NULL;
    }

    const ComparisonRequest request = {
        .results = results,
        .paths = paths,
        .names = paths,
        .count = count,
        .language = json_text_at(stated, "report.language"),
    };
    Comparison comparison;
    const bool is_rerun = are_read && comparison_run(&comparison, &request, rerun->diagnostics);
    for (size_t i = 0; i < count; i++) {
        json_decref(results[i]);
    }
    return is_rerun ? comparison.data : NULL;
}

bool dossier_recompute(Recomputation *recomputation, Arena *arena, DossierFiles files,
                       const char *name, Diagnostics *diagnostics)
{
    *recomputation = (Recomputation){0};
    const Rerun rerun = {files, name, arena, diagnostics};
    const DossierFile *results = dossier_files_find(files, dossier_kind.data_name);
    const DossierFile *comparison = dossier_files_find(files, comparison_kind.data_name);
    if (results == NULL && comparison == NULL) {
        return FAIL(diagnostics, (Location){.file = name},
                    "it encloses no results to recompute; give the dossier's folder or PDF");
    }

    json_t *stated = results != NULL ? stored_results_parse(results->content, name, diagnostics)
                                     : json_from_bytes(comparison->content, name, diagnostics);
    json_t *recomputed = NULL;
    if (stated != NULL) {
        recomputed = results != NULL ? rerun_campaign(&rerun) : rerun_comparison(&rerun, stated);
    }
    const bool is_rerun = recomputed != NULL;
    if (is_rerun) {
        const char *version = json_text_at(stated, "provenance.program.version");
        recomputation->stated_version = arena_format(arena, "%s", version != NULL ? version : "?");
        json_compare(recomputation, arena, stated, recomputed);
    }
    json_decref(stated);
    json_decref(recomputed);
    return is_rerun;
}

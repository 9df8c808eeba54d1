#include "generator/dossier/dossier.h"

#include "generator/dossier/junit.h"
#include "generator/dossier/publication.h"
#include "generator/results/specimens.h"
#include "generator/support/paths.h"

DossierFiles dossier_inputs(Arena *arena, const Sources *sources)
{
    DossierFiles inputs = {0};
    for (size_t i = 0; i < sources_count(sources); i++) {
        const Source *source = sources_at(sources, i);
        dossier_files_add(&inputs, arena, path_join(arena, INPUTS_FOLDER, source->enclosed),
                          source->content);
    }
    dossier_files_add(&inputs, arena, INPUTS_FOLDER "/" SOURCES_INDEX_NAME, sources_index(sources));
    return inputs;
}

bool dossier_write(const char *folder, const Assessment *assessment, const Identity *identity,
                   bool force, Diagnostics *diagnostics)
{
    Arena *arena = diagnostics->arena;
    g_autoptr(GString) whole =
        specimens_unabridged_text(assessment->results, &assessment->campaign, arena);
    Publication publication = {
        .kind = dossier_kind_for(assessment->results),
        .data = assessment->results,
        .data_text = whole != NULL ? (Bytes){whole->str, whole->len} : (Bytes){0},
        .templates = assessment->templates,
        .identity = identity,
        .press = assessment->press,
        .inputs = dossier_inputs(arena, assessment->campaign.sources),
    };
    dossier_files_add(&publication.extras, arena, JUNIT_NAME,
                      junit_write(arena, assessment->results));
    return publication_write(folder, &publication, force, diagnostics);
}

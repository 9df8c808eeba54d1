/* The input is read as an enclosed campaign, which keeps the paths that it names inside a scratch
 * folder. That folder holds a table and an earlier phase's results. */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include <glib.h>

#include "generator/dossier/tree.h"
#include "generator/input/campaign.h"
#include "generator/input/sources_index.h"
#include "generator/support/paths.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static const char *const files[][2] = {
    {SOURCES_CAMPAIGN_NAME, ""},
    {"results.csv", "specimen,load,cycles,outcome\n1,14,300000,runout\n1,15,81000,failure\n"},
    {"earlier.json",
     "{\"format\": 1, \"decision\": {\"estimator\": \"bayes\"}, \"target\": {\"cycles\": 1e6},"
     " \"units\": {\"life\": \"cycles\", \"measure\": \"amplitude\"}, \"estimators\": {\"bayes\":"
     " {\"status\": \"ok\", \"parameters\": {\"mean\": {\"estimate\": 15, \"se\": 1}}}}}"},
};

static char *folder;

static void remove_folder(void)
{
    tree_remove(folder);
}

static void write_file(Arena *arena, const char *name, Bytes content)
{
    if (!g_file_set_contents_full(path_join(arena, folder, name), content.data,
                                  (gssize)content.length, G_FILE_SET_CONTENTS_NONE, 0600, NULL)) {
        abort();
    }
}

static void prepare_folder(Arena *arena)
{
    folder = g_dir_make_tmp("qualify-fuzz-XXXXXX", NULL);
    atexit(remove_folder);

    IndexEntry entries[COUNT_OF(files)];
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        const char *name = files[i][0];
        const Bytes content = {files[i][1], strlen(files[i][1])};
        entries[i] = (IndexEntry){
            {"input", name, name, bytes_sha256(arena, content), content, NULL}, name, NULL};
        write_file(arena, name, content);
    }
    const SourcesIndex index = {entries, COUNT_OF(entries)};
    write_file(arena, SOURCES_INDEX_NAME, sources_index_write(&index, arena));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    Arena *arena = arena_new();
    if (folder == NULL) {
        prepare_folder(arena);
    }
    const CampaignRequest request = {.path = path_join(arena, folder, SOURCES_CAMPAIGN_NAME)};
    remove(request.path);
    write_file(arena, SOURCES_CAMPAIGN_NAME, (Bytes){(const char *)data, size});

    Campaign campaign;
    Diagnostics diagnostics = {.arena = arena};
    const bool is_read = campaign_read(&campaign, arena, request, &diagnostics);
    const bool is_explained = diagnostics.error_count > 0;
    const bool is_whole =
        is_read && campaign.component.name != NULL && campaign.problem.target.risk > 0;
    if (is_read ? !is_whole : !is_explained) {
        abort();
    }
    arena_free(arena);
    return 0;
}

/* Finds the results that priors.from names: a results.json, a dossier folder, or a campaign. */
#include "generator/input/sections/sections.h"

#include <string.h>

#include <glib.h>

#include "generator/support/confinement.h"

#define RESULTS_SIZE_LIMIT (64 * MEGABYTE)

static bool take_analysed(Bytes *text, EarlierCampaigns *campaigns, const char *path, Field from)
{
    size_t i = 0;
    while (campaigns != NULL && i < campaigns->count &&
           strcmp(campaigns->items[i].path, path) != 0) {
        i++;
    }
    if (campaigns != NULL && i == campaigns->count) {
        ARENA_APPEND(from.arena, campaigns->items, campaigns->count,
                     (EarlierCampaign){path, .named_at = from.location});
    }
    *text = campaigns != NULL ? campaigns->items[i].results : (Bytes){0};
    if (text->data == NULL) {
        field_error(from, "names a campaign, which cannot be analysed here; name its results.json");
    }
    return text->data != NULL;
}

static bool read_dossier(Bytes *text, const char *folder, Field from)
{
    const char *results_path = arena_format(from.arena, "%s/results.json", folder);
    const char *sums_path = arena_format(from.arena, "%s/SHA256SUMS", folder);
    if (!confinement_allows(results_path, from.location, from.diagnostics) ||
        !confinement_allows(sums_path, from.location, from.diagnostics)) {
        return false;
    }
    if (!g_file_test(results_path, G_FILE_TEST_EXISTS)) {
        return FIELD_FAIL(
            from, "names a folder without results.json; name a dossier folder or a campaign");
    }
    if (!file_read(text, from.arena, results_path, RESULTS_SIZE_LIMIT, from.location,
                   from.diagnostics)) {
        return false;
    }
    if (!g_file_test(sums_path, G_FILE_TEST_EXISTS)) {
        return true;
    }

    Bytes sums;
    if (!file_read(&sums, from.arena, sums_path, MEGABYTE, from.location, from.diagnostics)) {
        return false;
    }
    if (strstr(sums.data, bytes_sha256(from.arena, *text)) == NULL) {
        return FIELD_FAIL(from,
                          "names a dossier whose results.json has changed since it was built; "
                          "restore or rebuild that dossier");
    }
    return true;
}

/* A campaign may be written as JSON too, but has no estimators. */
static bool is_results_json(Bytes text)
{
    return text.data[strspn(text.data, " \t\r\n")] == '{' &&
           strstr(text.data, "\"estimators\"") != NULL;
}

static bool read_text(Bytes *text, EarlierCampaigns *campaigns, const char *path, Field from)
{
    if (g_file_test(path, G_FILE_TEST_IS_DIR)) {
        return read_dossier(text, path, from);
    }
    if (!file_read(text, from.arena, path, RESULTS_SIZE_LIMIT, from.location, from.diagnostics)) {
        return false;
    }
    if (g_str_has_prefix(text->data, "%PDF") || g_str_has_prefix(text->data, "<!")) {
        return FIELD_FAIL(from, "names a document; name its dossier folder or its results.json");
    }
    return is_results_json(*text) || take_analysed(text, campaigns, path, from);
}

bool section_find_earlier_phase(CampaignReader *reader, EarlierCampaigns *campaigns)
{
    const Field from = reader_field(reader, "priors", "from");
    const size_t listed = campaigns != NULL ? campaigns->count : 0;
    SourceFile *file = &reader->earlier.file;
    const char *path = NULL;
    if (field_text(&path, from) &&
        sources_locate(file, reader->campaign->sources, path, from.location, from.diagnostics)) {
        reader->earlier.public_path = sources_public_path(reader->campaign->sources, path);
        Bytes text = file->content;
        const bool is_enclosed = text.data != NULL;
        if (is_enclosed || read_text(&text, campaigns, file->shown_path, from)) {
            reader->earlier.text = text;
        }
    }
    return campaigns == NULL || campaigns->count == listed;
}

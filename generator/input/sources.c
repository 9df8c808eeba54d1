#include "generator/input/sources.h"

#include <string.h>

#include <glib.h>

#include "generator/input/sources_index.h"
#include "generator/support/confinement.h"
#include "generator/support/paths.h"
#include "generator/support/text.h"

#define ENCLOSED_FILE_LIMIT (256 * MEGABYTE)

/* Stands where a path would for the table that replaces the campaign's own. */
static const char replaced_results_name[] = "<--results>";

struct Sources {
    Arena *arena;
    const char *folder;       /* of the campaign: "" or ending in a slash */
    const char *home;         /* that folder, or the repository that it is in */
    const char *results_path; /* of the table that replaces the campaign's, or NULL */
    SourcesIndex beside;      /* the index beside an enclosed campaign; empty for any other */
    SourcesIndex *enclosed;   /* which a component shares with its cases */
    const char *case_folder;  /* of a case's own file, as the component names it; else "" */
};

static const IndexEntry *find(const SourcesIndex *index, const char *named)
{
    for (size_t i = 0; i < index->count; i++) {
        if (strcmp(index->entries[i].named, named) == 0) {
            return &index->entries[i];
        }
    }
    return NULL;
}

static bool is_replacement(const Sources *sources, const char *path)
{
    return sources->results_path != NULL && strcmp(path, replaced_results_name) == 0;
}

static bool goes_through_index(const Sources *sources, const char *path)
{
    return sources->beside.count > 0 && !is_replacement(sources, path);
}

/* A campaign written on Windows parts its folders with backslashes. */
static const char *with_slashes(Arena *arena, const char *path)
{
    return g_strdelimit(arena_copy(arena, path, strlen(path)), "\\", '/');
}

static const char *place_on_disk(const Sources *sources, const char *path)
{
    if (is_replacement(sources, path)) {
        return sources->results_path;
    }
    const char *portable = with_slashes(sources->arena, path);
    return arena_format(sources->arena, "%s%s", *portable == '/' ? "" : sources->folder, portable);
}

static const char *public_path(const Sources *sources, const char *path)
{
    const IndexEntry *entry =
        goes_through_index(sources, path) ? find(&sources->beside, path) : NULL;
    if (entry != NULL) {
        return entry->source.path;
    }
    const char *portable = with_slashes(sources->arena, path);
    if (is_replacement(sources, path)) {
        portable = path_tail(sources->results_path);
    }
    char *valid = g_utf8_make_valid(*portable == '/' ? path_tail(portable) : portable, -1);
    return text_adopt(sources->arena, valid);
}

const char *sources_whole_path(const Sources *sources, const char *path)
{
    const bool is_absolute = *path == '/' || *path == '\\';
    return is_absolute ? path : arena_format(sources->arena, "%s%s", sources->case_folder, path);
}

const char *sources_public_path(const Sources *sources, const char *path)
{
    return public_path(sources, sources_whole_path(sources, path));
}

Sources *sources_of_case(const Sources *sources, const char *path)
{
    Sources *own = ARENA_NEW(sources->arena, Sources, 1);
    const char *portable = with_slashes(sources->arena, path);
    *own = *sources;
    own->case_folder =
        arena_copy(sources->arena, portable, (size_t)(path_tail(portable) - portable));
    return own;
}

static IndexEntry *add_entry(Sources *sources, const SourceFile *file, const char *role,
                             const char *enclosed)
{
    SourcesIndex *index = sources->enclosed;
    Arena *arena = sources->arena;
    const bool is_typed = index->count == 0 || is_replacement(sources, file->path);
    const char *outside = is_typed ? NULL : path_if_outside(arena, file->shown_path, sources->home);
    const Source source = {role,          public_path(sources, file->path),
                           enclosed,      bytes_sha256(arena, file->content),
                           file->content, outside};
    ARENA_APPEND(arena, index->entries, index->count,
                 (IndexEntry){source, arena_format(arena, "%s", file->path), NULL});
    return &index->entries[index->count - 1];
}

static bool read_index_beside(Sources *sources, const char *path, Diagnostics *diagnostics)
{
    const char *index_path = place_on_disk(sources, SOURCES_INDEX_NAME);
    if (strcmp(path_tail(path), SOURCES_CAMPAIGN_NAME) != 0 ||
        !g_file_test(index_path, G_FILE_TEST_IS_REGULAR)) {
        return true;
    }
    return confinement_allows(index_path, (Location){0}, diagnostics) &&
           sources_index_read(&sources->beside, sources->arena, index_path, diagnostics);
}

static void enclose_campaign(Sources *sources, const SourceFile *campaign, Diagnostics *diagnostics)
{
    IndexEntry *entry = add_entry(sources, campaign, "campaign", SOURCES_CAMPAIGN_NAME);
    entry->named = "";
    if (sources->beside.count == 0) {
        return;
    }
    const Source *original = &sources->beside.entries[0].source;
    entry->source.path = original->path;
    if (strcmp(original->sha256, entry->source.sha256) != 0) {
        diagnostics_warning(diagnostics, (Location){campaign->shown_path, 0, 0},
                            "this campaign has been edited since its dossier was built; its "
                            "results may differ from the dossier's");
    }
}

static Sources *sources_beside(Arena *arena, const char *path)
{
    Sources *sources = ARENA_NEW(arena, Sources, 1);
    sources->arena = arena;
    sources->enclosed = ARENA_NEW(arena, SourcesIndex, 1);
    sources->case_folder = "";
    sources->folder = arena_copy(arena, path, (size_t)(path_tail(path) - path));
    sources->home = folder_or_repository(arena, sources->folder);
    return sources;
}

Sources *sources_open_text(SourceFile *campaign, Arena *arena, const char *path, Bytes text)
{
    Sources *sources = sources_beside(arena, path);
    *campaign = (SourceFile){SOURCES_CAMPAIGN_NAME, SOURCES_CAMPAIGN_NAME, text, NULL};
    enclose_campaign(sources, campaign, NULL);
    return sources;
}

Sources *sources_open(SourceFile *campaign, Arena *arena, const char *path, size_t limit,
                      Diagnostics *diagnostics)
{
    Sources *sources = sources_beside(arena, path);
    const char *kept_path = arena_copy(arena, path, strlen(path));
    *campaign = (SourceFile){.path = path_tail(kept_path), .shown_path = kept_path};
    if (!file_read(&campaign->content, arena, path, limit, (Location){0}, diagnostics) ||
        !read_index_beside(sources, path, diagnostics)) {
        return NULL;
    }
    enclose_campaign(sources, campaign, diagnostics);
    return sources;
}

static bool read_enclosed(SourceFile *file, const Sources *sources, size_t limit, Location named_at,
                          Diagnostics *diagnostics)
{
    const IndexEntry *entry = find(&sources->beside, file->path);
    if (entry == NULL) {
        return FAIL(diagnostics, named_at,
                    "'%s' is not among this dossier's inputs; to use other files, copy the "
                    "campaign away from " SOURCES_INDEX_NAME,
                    file->path);
    }
    file->shown_path = place_on_disk(sources, entry->source.enclosed);
    if (!confinement_allows(file->shown_path, named_at, diagnostics) ||
        !file_read(&file->content, sources->arena, file->shown_path, limit, named_at,
                   diagnostics)) {
        return false;
    }

    const bool is_derived = entry->derived_sha256 != NULL;
    const char *expected = is_derived ? entry->derived_sha256 : entry->source.sha256;
    if (strcmp(bytes_sha256(sources->arena, file->content), expected) != 0) {
        return FAIL(diagnostics, named_at,
                    "'%s' has changed since its dossier was built; restore it, or copy the "
                    "campaign away from " SOURCES_INDEX_NAME,
                    file->shown_path);
    }
    file->derived_from = is_derived ? entry->source.sha256 : NULL;
    return true;
}

bool sources_read(SourceFile *file, Sources *sources, const char *path, size_t limit,
                  Location named_at, Diagnostics *diagnostics)
{
    path = sources_whole_path(sources, path);
    *file = (SourceFile){.path = path, .shown_path = place_on_disk(sources, path)};
    if (goes_through_index(sources, path)) {
        return read_enclosed(file, sources, limit, named_at, diagnostics);
    }
    const Location asked_at = is_replacement(sources, path) ? (Location){0} : named_at;
    return confinement_allows(file->shown_path, asked_at, diagnostics) &&
           file_read(&file->content, sources->arena, file->shown_path, limit, asked_at,
                     diagnostics);
}

bool sources_locate(SourceFile *file, Sources *sources, const char *path, Location named_at,
                    Diagnostics *diagnostics)
{
    path = sources_whole_path(sources, path);
    *file = (SourceFile){.path = path, .shown_path = place_on_disk(sources, path)};
    if (goes_through_index(sources, path)) {
        return read_enclosed(file, sources, ENCLOSED_FILE_LIMIT, named_at, diagnostics);
    }
    if (!confinement_allows(file->shown_path, named_at, diagnostics)) {
        return false;
    }
    if (!g_file_test(file->shown_path, G_FILE_TEST_EXISTS)) {
        return FAIL(diagnostics, named_at, "cannot find '%s'; check the path", file->shown_path);
    }
    return true;
}

static bool is_or_lies_in(const char *named, const char *path)
{
    const size_t length = strlen(path);
    return length > 0 && strncmp(named, path, length) == 0 &&
           (named[length] == '\0' || named[length] == '/' || path[length - 1] == '/');
}

bool sources_exists(const Sources *sources, const char *path)
{
    path = sources_whole_path(sources, path);
    if (!goes_through_index(sources, path)) {
        return g_file_test(place_on_disk(sources, path), G_FILE_TEST_EXISTS);
    }
    for (size_t i = 0; i < sources->beside.count; i++) {
        if (is_or_lies_in(sources->beside.entries[i].named, path)) {
            return true;
        }
    }
    return false;
}

void sources_replace_results(Sources *sources, const char *path)
{
    sources->results_path = arena_copy(sources->arena, path, strlen(path));
}

const char *sources_replaced_results(const Sources *sources)
{
    const bool is_replaced =
        sources->results_path != NULL || find(&sources->beside, replaced_results_name) != NULL;
    return is_replaced ? replaced_results_name : NULL;
}

void sources_enclose(Sources *sources, const SourceFile *file, const char *role)
{
    if (find(sources->enclosed, file->path) == NULL) {
        const char *path = public_path(sources, file->path);
        add_entry(sources, file, role,
                  sources_index_new_name(sources->enclosed, sources->arena, path));
    }
}

void sources_enclose_derived(Sources *sources, const SourceFile *file, const char *role,
                             DerivedFile derived)
{
    if (find(sources->enclosed, file->path) != NULL) {
        return;
    }
    const SourceFile stand_in = {file->path, file->shown_path, derived.content, NULL};
    const char *name = sources_index_new_name(sources->enclosed, sources->arena, derived.name);
    IndexEntry *entry = add_entry(sources, &stand_in, role, name);
    entry->derived_sha256 = entry->source.sha256;
    entry->source.sha256 = derived.original_sha256;
}

size_t sources_count(const Sources *sources)
{
    return sources->enclosed->count;
}

const Source *sources_at(const Sources *sources, size_t index)
{
    return &sources->enclosed->entries[index].source;
}

Bytes sources_index(const Sources *sources)
{
    return sources_index_write(sources->enclosed, sources->arena);
}

#include "generator/signing/manifest.h"

#include <stdlib.h>
#include <string.h>

#include "generator/support/buffer.h"

enum {
    HASH_DIGITS = 64,
    PATH_COLUMN = HASH_DIGITS + 2,
};

/* sha256sum writes these letters of a name behind a backslash, and starts that line with one. */
static const char escaped_letters[] = "\\\n\r";
static const char escape_codes[] = "\\nr";

static int compare_entries(const void *first, const void *second)
{
    return strcmp(((const ManifestEntry *)first)->path, ((const ManifestEntry *)second)->path);
}

static void sort_entries(Manifest *manifest)
{
    if (manifest->count > 1) {
        qsort(manifest->entries, manifest->count, sizeof(ManifestEntry), compare_entries);
    }
}

static void write_entry(GString *text, ManifestEntry entry)
{
    if (strpbrk(entry.path, escaped_letters) != NULL) {
        g_string_append_c(text, '\\');
    }
    g_string_append_printf(text, "%s  ", entry.sha256);
    for (const char *letter = entry.path; *letter != '\0'; letter++) {
        const char *escaped = strchr(escaped_letters, *letter);
        if (escaped != NULL) {
            g_string_append_printf(text, "\\%c", escape_codes[escaped - escaped_letters]);
        } else {
            g_string_append_c(text, *letter);
        }
    }
    g_string_append_c(text, '\n');
}

Bytes manifest_write(Arena *arena, DossierFiles files)
{
    Manifest manifest = {ARENA_NEW(arena, ManifestEntry, files.count), files.count};
    for (size_t i = 0; i < files.count; i++) {
        manifest.entries[i] =
            (ManifestEntry){files.items[i].path, bytes_sha256(arena, files.items[i].content)};
    }
    sort_entries(&manifest);

    GString *text = g_string_new(NULL);
    for (size_t i = 0; i < manifest.count; i++) {
        write_entry(text, manifest.entries[i]);
    }
    return buffer_finish(arena, text);
}

static bool unescape_in_place(char *path)
{
    char *end = path;
    for (const char *letter = path; *letter != '\0'; letter++) {
        if (*letter != '\\') {
            *end++ = *letter;
            continue;
        }
        const char *code = memchr(escape_codes, *++letter, sizeof escape_codes - 1);
        if (code == NULL) {
            return false;
        }
        *end++ = escaped_letters[code - escape_codes];
    }
    *end = '\0';
    return true;
}

static bool parse_entry(ManifestEntry *entry, Arena *arena, Bytes line)
{
    const bool is_escaped = bytes_start_with(line, "\\");
    line = bytes_after(line, is_escaped ? 1 : 0);
    char *text = arena_copy(arena, line.data, line.length);
    if (strlen(text) != line.length || strspn(text, "0123456789abcdef") != HASH_DIGITS ||
        !g_str_has_prefix(text + HASH_DIGITS, "  ")) {
        return false;
    }
    text[HASH_DIGITS] = '\0';
    char *path = text + PATH_COLUMN;
    *entry = (ManifestEntry){path, text};
    return (!is_escaped || unescape_in_place(path)) && dossier_path_is_safe(path);
}

static const char *repeated_path(const Manifest *manifest)
{
    for (size_t i = 1; i < manifest->count; i++) {
        if (compare_entries(&manifest->entries[i - 1], &manifest->entries[i]) == 0) {
            return manifest->entries[i].path;
        }
    }
    return NULL;
}

bool manifest_parse(Manifest *manifest, Arena *arena, Bytes text, const char *name,
                    Diagnostics *diagnostics)
{
    *manifest = (Manifest){0};
    while (text.length > 0) {
        const char *end = memchr(text.data, '\n', text.length);
        ManifestEntry entry;
        if (end == NULL ||
            !parse_entry(&entry, arena, (Bytes){text.data, (size_t)(end - text.data)})) {
            return FAIL(diagnostics, (Location){name, manifest->count + 1, 0},
                        "this line is not a hash and a path inside the folder; ask the "
                        "signer to build the dossier again");
        }
        ARENA_APPEND(arena, manifest->entries, manifest->count, entry);
        text = bytes_after(text, (size_t)(end - text.data) + 1);
    }

    sort_entries(manifest);
    const char *repeated = repeated_path(manifest);
    if (repeated != NULL) {
        diagnostics_error(diagnostics, (Location){.file = name},
                          "'%s' is listed twice; ask the signer to build the dossier again",
                          repeated);
    }
    return repeated == NULL;
}

const ManifestEntry *manifest_find(const Manifest *manifest, const char *path)
{
    const ManifestEntry wanted = {.path = path};
    return manifest->count == 0 ? NULL
                                : bsearch(&wanted, manifest->entries, manifest->count,
                                          sizeof wanted, compare_entries);
}

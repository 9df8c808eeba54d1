#include "generator/report/language/catalogue.h"

#include <string.h>

#include <glib.h>

static size_t bucket_of(const char *name)
{
    return g_str_hash(name) % CATALOGUE_BUCKETS;
}

Entry *catalogue_find(const Catalogue *catalogue, const char *name)
{
    Entry *entry = catalogue->buckets[bucket_of(name)];
    while (entry != NULL && strcmp(entry->name, name) != 0) {
        entry = entry->next_in_bucket;
    }
    return entry;
}

Entry *catalogue_add(Catalogue *catalogue, const char *name, Bytes text, Location origin)
{
    Entry *entry = catalogue_find(catalogue, name);
    if (entry == NULL) {
        Entry **bucket = &catalogue->buckets[bucket_of(name)];
        entry = ARENA_NEW(catalogue->arena, Entry, 1);
        entry->next_in_bucket = *bucket;
        *bucket = entry;
        ARENA_APPEND(catalogue->arena, catalogue->names, catalogue->count, name);
    }
    *entry = (Entry){
        .name = name, .text = text, .origin = origin, .next_in_bucket = entry->next_in_bucket};
    return entry;
}

bool catalogue_parse(const Catalogue *catalogue, Entry *entry)
{
    if (entry->state == ENTRY_UNREAD) {
        const bool parsed = template_parse(&entry->first, catalogue->arena, entry->text,
                                           entry->origin, catalogue->diagnostics);
        entry->state = parsed ? ENTRY_PARSED : ENTRY_BROKEN;
    }
    return entry->state == ENTRY_PARSED;
}

bool catalogue_parse_file(const Catalogue *catalogue, const char *file)
{
    bool all_parsed = true;
    for (size_t i = 0; i < catalogue->count; i++) {
        Entry *entry = catalogue_find(catalogue, catalogue->names[i]);
        if (entry->origin.file == file && !catalogue_parse(catalogue, entry)) {
            all_parsed = false;
        }
    }
    return all_parsed;
}

static const char *line_end(const char *line)
{
    return line + strcspn(line, "\n");
}

/* Without the spaces around it, and then without a pair of quotation marks. */
static Bytes phrase_text(const char *start, const char *end)
{
    while (end > start && g_ascii_isspace(end[-1])) {
        end--;
    }
    const size_t length = (size_t)(end - start);
    const bool is_quoted =
        length >= 2 && *start == '"' && memchr(start + 1, '"', length - 1) == end - 1;
    return is_quoted ? (Bytes){start + 1, length - 2} : (Bytes){start, length};
}

/* The phrase runs from `start`, where its key is, to `end`. */
static void add_phrase(Catalogue *catalogue, const char *start, const char *end, Location location)
{
    const size_t key_length = strcspn(start, ": \t\n");
    if (key_length == 0 || start[key_length] != ':') {
        diagnostics_error(catalogue->diagnostics, location,
                          "this line is not a phrase; write key: text, or indent it to continue "
                          "the phrase above");
        return;
    }
    const char *key = arena_copy(catalogue->arena, start, key_length);
    const Entry *earlier = catalogue_find(catalogue, key);
    if (earlier != NULL && earlier->origin.file == location.file) {
        diagnostics_error(catalogue->diagnostics, location,
                          "the phrase \"%s\" is already on line %zu; keep one of them", key,
                          earlier->origin.line);
        return;
    }

    const char *text = start + key_length + 1;
    location.column = key_length + 2;
    for (; text < end && g_ascii_isspace(*text); text++) {
        location.line += *text == '\n' ? 1 : 0;
        location.column = *text == '\n' ? 1 : location.column + 1;
    }
    catalogue_add(catalogue, key, phrase_text(text, end), location);
}

bool catalogue_add_phrases(Catalogue *catalogue, Bytes text, const char *file)
{
    const size_t earlier_errors = catalogue->diagnostics->error_count;
    size_t line = 1;
    for (const char *start = text.data; *start != '\0';) {
        const Location location = {file, line++, 1};
        const char *end = line_end(start);
        if (*start != '#' && start + strspn(start, " \t") != end) {
            for (; end[0] == '\n' && (end[1] == ' ' || end[1] == '\t'); line++) {
                end = line_end(end + 1);
            }
            add_phrase(catalogue, start, end, location);
        }
        start = *end == '\n' ? end + 1 : end;
    }
    return catalogue->diagnostics->error_count == earlier_errors;
}

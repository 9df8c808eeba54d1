/* Templates by name: the parts, or the phrases, of one language. */
#pragma once

#include "generator/report/language/syntax.h"

typedef enum {
    ENTRY_UNREAD,
    ENTRY_PARSED,
    ENTRY_BROKEN,
} EntryState;

typedef struct Entry Entry;
struct Entry {
    const char *name;
    Bytes text;
    Location origin;
    bool is_own;          /* the user wrote or edited it */
    bool is_untranslated; /* English, standing in for a language that lacks it */
    EntryState state;     /* an entry is parsed only once it is needed */
    Tag *first;
    bool is_used;
    bool is_expanding;
    Entry *next_in_bucket;
};

enum {
    CATALOGUE_BUCKETS = 512,
};

typedef struct {
    Arena *arena;
    Diagnostics *diagnostics;
    Entry *buckets[CATALOGUE_BUCKETS];
    const char **names;
    size_t count;
} Catalogue;

/* Replaces any entry of that name. Nothing is copied. */
Entry *catalogue_add(Catalogue *catalogue, const char *name, Bytes text, Location origin);
Entry *catalogue_find(const Catalogue *catalogue, const char *name);
bool catalogue_parse(const Catalogue *catalogue, Entry *entry);

/* Every entry that came from `file`, so that its mistakes show at once. */
bool catalogue_parse_file(const Catalogue *catalogue, const char *file);

/* The `key: text` lines of a phrase file. */
bool catalogue_add_phrases(Catalogue *catalogue, Bytes text, const char *file);

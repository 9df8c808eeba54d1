/* What a Templates holds, and the steps that fill it. */
#pragma once

#include "generator/report/language/catalogue.h"
#include "generator/report/report.h"

typedef struct {
    const char *name; /* as the Markdown writes it */
    const char *path;
    Bytes file;
    Location named_at;
} PictureFile;

struct Templates {
    Arena *arena;
    Diagnostics *diagnostics;
    const char *language;
    Location language_at;
    Catalogue parts;
    Catalogue phrases;
    size_t built_in_parts; /* they come first among the catalogue's names */
    size_t built_in_phrases;
    bool may_add_annex; /* the campaign leaves report.detail at its default */
    PictureFile logo;   /* without one, its path is NULL */
    PictureFile *pictures;
    size_t picture_count;
};

/* Of the file that a Location names, which may be NULL. */
bool templates_is_built_in_file(const char *shown_path);

/* A language that is not built in starts from English. */
Templates *templates_new(Arena *arena, const char *language, Diagnostics *diagnostics);

/* Of a user's Markdown, which `prose` holds without its tags. Paths are relative to `folder`. */
void templates_load_pictures(Templates *templates, Sources *sources, Bytes prose,
                             const char *folder, const Entry *entry);
void templates_load_logo(Templates *templates, Sources *sources, FileReference logo);

/* The first once the templates are loaded, the second once they have made a document. */
void templates_warn_of_misnamed_parts(const Templates *templates, FileReference folder);
void templates_warn_of_slips(const Templates *templates);

/* An error if the part leaves a block of code open, which would swallow the rest of the dossier. */
void templates_check_fences(const Templates *templates, const Entry *part);

/* `name` in `folder`, which is "" for the campaign's own. */
const char *templates_path_in(Arena *arena, const char *folder, const char *name);

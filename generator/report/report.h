/* From a JSON document and templates to words: messages, documents, Markdown and plain text. */
#pragma once

#include <jansson.h>

#include "generator/input/campaign.h"
#include "generator/support/languages.h"
#include "renderers/document.h"

/* The templates of one language, with those of the user laid over them. They keep the arena and
 * the diagnostics that they were loaded with, and so belong to one thread. */
typedef struct Templates Templates;

/* Reads, checks and encloses the campaign's own templates, sections, notes, logo and photographs.
 * Call it before building results.json, whose provenance lists them. NULL after an error. */
Templates *report_load(Arena *arena, const Campaign *campaign, Diagnostics *diagnostics);

/* For a document that has no campaign. NULL after an error: an unknown language. */
Templates *report_load_built_in(Arena *arena, const char *language, Diagnostics *diagnostics);

/* The language itself if it is built in, else the one that its translation starts from. */
const char *report_starting_language(const char *language);

/* Gives each item of `findings` and `assumptions` its `message`, and each object that has a
 * `reason_code` its `reason`. */
bool report_add_words(json_t *results, Templates *templates);

/* `root` names a template: "dossier" is dossier.md, or the campaign's `report.template`. Title,
 * header and footer are the phrases ROOT.title, ..., or else document.title, ...; date and paper
 * are the data's `provenance.date` and `report.paper`. The caller renders and frees the document.
 * NULL after an error. */
Document *report_compose(Templates *templates, const char *root, const json_t *data);

/* Passes on what went wrong in rendering, such as letters that no font has. */
void report_document_problems(const Document *document, Diagnostics *diagnostics);

/* The template filled in, with no charts. In Markdown, values are escaped to print as typed. */
bool report_markdown(Bytes *markdown, Templates *templates, const char *root, const json_t *data);
bool report_text(Bytes *text, Templates *templates, const char *root, const json_t *data);

/* One phrase, for the terminal. Its names are sought in `data`. */
const char *report_phrase(Templates *templates, const char *key, const json_t *data);

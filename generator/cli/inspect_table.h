/* What `inspect` shows of a table of any kind. */
#pragma once

#include "generator/cli/grid.h"
#include "generator/input/keys/keys.h"

/* A user's text, cut to fit a cell. "" for NULL. */
const char *inspect_shown(Arena *arena, const char *text);

/* Starts a section whose first row holds these headings, up to a NULL. */
TextGrid inspect_section(Arena *arena, const char *title, const char *alignment,
                         const char *const *headings);

/* "Results (the first 10 of 24)". */
const char *inspect_counted(Arena *arena, const char *title, size_t listed, size_t count);

/* Fills a section from a list of objects, with the members that its headings stand for. */
void inspect_print_list(TextGrid grid, const json_t *list, const char *const *members);

/* Prints the file's name, and gives its facts, for the caller to add to and print. */
TextGrid inspect_file(const Table *table);

/* `units` has one for each column; if it is NULL, they are those of the headers. */
void inspect_print_columns(const Table *table, const char *const *units);

void inspect_print_skipped(const Table *table, size_t count);
void inspect_print_keys(Arena *arena, const char *section, const KeyMap *keys);

/* All of these but the keys, and the first rows as numbers. */
void inspect_print_data(const DataTable *data);

enum {
    INSPECT_INDENT = 2,
};

/* Names that people type: of specimens, groups, points or customers. Those that differ only in case
 * or in Unicode form, such as é in one code or two, are the same. */
#pragma once

#include "generator/input/table/grid.h"

bool names_are_same(const char *first, const char *second);

/* Different names, numbered from 0 as they first appear. Start with only the arena. */
typedef struct {
    Arena *arena;
    const char **names; /* as first spelt */
    size_t count;
    GTree *numbers; /* a tree, unlike a hash table, has no slow inputs */
} NameList;

/* Adds the name if it is new. */
size_t name_list_number(NameList *list, const char *name);

/* Leaves `names` and `count`. */
void name_list_close(NameList *list);

/* Gives all the cells of a column that are the same name the spelling of the first. Returns
 * the number of cells that this changes. */
size_t table_unify_names(Table *table, size_t column);

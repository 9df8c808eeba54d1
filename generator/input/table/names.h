/* Names that people type: of specimens, groups, points or customers. */
#pragma once

#include "generator/input/table/table.h"

/* Whether two names differ at most in case and in Unicode form, such as é in one code or two. */
bool names_are_same(const char *first, const char *second);

/* Gives all the cells of a column that are the same name the spelling of the first. Returns
 * the number of cells that this changes. */
size_t table_unify_names(Table *table, size_t column);

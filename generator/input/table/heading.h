/* A column's header, taken apart: "Stress S [MPa]", "load_kN", "Thousands of Cycles". */
#pragma once

#include "generator/input/table/table.h"
#include "generator/input/table/unit.h"

typedef struct {
    const char *name;   /* folded, without unit, scale or legend: "stress s" */
    Unit unit;          /* an unknown one has its own text for symbol, and is UNIT_OF_NOTHING */
    const char *legend; /* what is set aside: "1 = failed" in brackets, or all if it is too long */
} Heading;

Heading heading_parse(Arena *arena, const char *header);

/* With the unit from the row of units, if there is one. */
Heading heading_of_column(const Table *table, size_t column);

/* All that stands above a column, folded. */
const char *heading_all_words(const Table *table, size_t column);

/* A known unit, or anything in brackets. */
bool heading_is_unit(const char *text);

/* Reports a unit that is not the one that `key` states. Either may be absent. */
bool heading_check_unit(Heading heading, const char *stated, const char *key, Location at,
                        Diagnostics *diagnostics);

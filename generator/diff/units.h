/* Units in which dossiers can be compared. */
#pragma once

#include "generator/diff/phase.h"

typedef struct {
    bool is_load_relative; /* the dossiers' load units differ, so loads are multiples of F_n */
    bool is_life_relative; /* likewise lives, of the target life */
    bool do_convert;       /* if not, a change of F_n or of the target life may not show */
    UnitFactors *factors;  /* one for each dossier */
} CommonUnits;

/* A unit that converts to the last dossier's is converted, and divided by that dossier's F_n or
 * target life: a change of unit then cannot hide a change of those. Any other is divided by its own
 * dossier's. */
CommonUnits units_in_common(Arena *arena, json_t *const *results, size_t count);

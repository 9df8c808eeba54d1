#include "generator/diff/alterations.h"

#include <math.h>
#include <string.h>

#include <glib.h>

#include "estimators/compare/stresses.h"
#include "generator/results/names.h"

enum {
    MOST_KEPT = 4,
};

typedef struct {
    Arena *arena;
    Alterations found;
    size_t step;
} AlterationSearch;

static void note(AlterationSearch *search, Change change)
{
    Alterations *found = &search->found;
    if (found->count < MOST_KEPT && change_is_real(&change)) {
        ARENA_APPEND(search->arena, found->items, found->count, (Alteration){change, search->step});
    }
}

static void note_numbers(AlterationSearch *search, const char *key, Quantity quantity, double old,
                         double new)
{
    note(search, (Change){key, quantity, {old, NULL}, {new, NULL}});
}

/* A stress that only one of the models uses is a change of model, not of result. */
static void compare_stresses(AlterationSearch *search, const Step *old, const Model *old_model,
                             const Step *new, const Model *new_model)
{
    for (size_t i = 0; i < old_model->stress_count; i++) {
        const char *name = old_model->stresses[i].name;
        const size_t place = stress_place(new_model, name);
        if (place < MAX_STRESSES && strcmp(name, "load") != 0) {
            note_numbers(search, name, QUANTITY_PLAIN, old->stress[i], new->stress[place]);
        }
    }
}

Alterations alterations_find(Arena *arena, const ListedSpecimen *old, const Model *old_model,
                             const ListedSpecimen *new, const Model *new_model)
{
    const Specimen *before = &old->specimen;
    const Specimen *after = &new->specimen;
    AlterationSearch search = {.arena = arena};
    note(&search, (Change){.key = "outcome",
                           .old = {NAN, listed_outcome_name(old)},
                           .new = {NAN, listed_outcome_name(new)}});
    note_numbers(&search, "count", QUANTITY_PLAIN, (double)before->count, (double)after->count);
    note_numbers(&search, "steps", QUANTITY_PLAIN, (double)before->step_count,
                 (double)after->step_count);
    note_numbers(&search, "cycles_from", QUANTITY_LIFE, before->cycles_from, after->cycles_from);

    for (size_t i = 0; i < MIN(before->step_count, after->step_count); i++) {
        const Step *was = &before->steps[i];
        const Step *is = &after->steps[i];
        search.step = MAX(before->step_count, after->step_count) > 1 ? i + 1 : 0;
        note_numbers(&search, "load", QUANTITY_LOAD, was->load, is->load);
        note_numbers(&search, "cycles", QUANTITY_LIFE, was->cycles, is->cycles);
        compare_stresses(&search, was, old_model, is, new_model);
    }
    return search.found;
}

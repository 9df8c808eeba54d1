#include "generator/diff/specimens.h"

#include <math.h>
#include <string.h>

#include <glib.h>

#include "generator/support/json.h"

typedef struct {
    Arena *arena;
    const Phase *old;
    const Phase *new;
    const ListedSpecimen **partners; /* of each new specimen, among the old */
    bool *is_taken;                  /* of each old specimen */
} Matching;

/* Specimens with equal keys are candidates for each other. NULL: this one seeks no partner. */
typedef const char *SpecimenKey(Arena *arena, const ListedSpecimen *listed);

static Alterations alterations_between(const Matching *matching, const ListedSpecimen *before,
                                       const ListedSpecimen *after)
{
    return alterations_find(matching->arena, before, &matching->old->problem.model, after,
                            &matching->new->problem.model);
}

/* Two parts may well run out alike, but they do not fail at the very same cycle. */
static bool is_distinctive(const ListedSpecimen *listed)
{
    const Specimen *specimen = &listed->specimen;
    return !listed->excluded && specimen->outcome == OUTCOME_FAILURE &&
           !specimen_is_interval(specimen) && !isnan(specimen_last_step(specimen)->cycles);
}

static const char *name_key(Arena *arena, const ListedSpecimen *listed)
{
    (void)arena;
    return listed->name;
}

static const char *failure_key(Arena *arena, const ListedSpecimen *listed)
{
    if (!is_distinctive(listed)) {
        return NULL;
    }
    return arena_format(arena, "%.9g", specimen_last_step(&listed->specimen)->cycles);
}

static void free_queue(void *queue)
{
    g_queue_free(queue);
}

/* From a key to the old specimens that have it and no partner yet, in order. */
static GHashTable *index_old_specimens(const Matching *matching, SpecimenKey *key_of)
{
    GHashTable *index = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, free_queue);
    for (size_t i = 0; i < matching->old->specimen_count; i++) {
        const char *key = key_of(matching->arena, &matching->old->specimens[i]);
        if (matching->is_taken[i] || key == NULL) {
            continue;
        }
        if (!g_hash_table_contains(index, key)) {
            g_hash_table_insert(index, g_strdup(key), g_queue_new());
        }
        g_queue_push_tail(g_hash_table_lookup(index, key), &matching->is_taken[i]);
    }
    return index;
}

static void seek_partner(const Matching *matching, size_t new_index, GQueue *candidates,
                         bool needs_same_result)
{
    for (GList *link = candidates->head; link != NULL; link = link->next) {
        bool *is_taken = link->data;
        const ListedSpecimen *candidate = &matching->old->specimens[is_taken - matching->is_taken];
        if (!needs_same_result ||
            alterations_between(matching, candidate, &matching->new->specimens[new_index]).count ==
                0) {
            *is_taken = true;
            matching->partners[new_index] = candidate;
            g_queue_delete_link(candidates, link);
            return;
        }
    }
}

static void match_by(const Matching *matching, SpecimenKey *key_of, bool needs_same_result)
{
    GHashTable *index = index_old_specimens(matching, key_of);
    for (size_t i = 0; i < matching->new->specimen_count; i++) {
        const char *key = key_of(matching->arena, &matching->new->specimens[i]);
        GQueue *candidates = key != NULL ? g_hash_table_lookup(index, key) : NULL;
        if (matching->partners[i] == NULL && candidates != NULL) {
            seek_partner(matching, i, candidates, needs_same_result);
        }
    }
    g_hash_table_destroy(index);
}

/* One round number of cycles can recur by chance, so one match counts only in a tiny sample. */
static bool matches_exceed_chance(const Matching *matching)
{
    size_t matched = 0;
    size_t distinctive = 0;
    for (size_t i = 0; i < matching->new->specimen_count; i++) {
        matched += matching->partners[i] != NULL;
        distinctive += matching->partners[i] != NULL && is_distinctive(matching->partners[i]);
    }
    const size_t smaller = MIN(matching->old->specimen_count, matching->new->specimen_count);
    return 2 * matched > smaller || (distinctive >= 2 && 10 * distinctive > smaller);
}

static bool bear_same_labels(const Phase *old, const Phase *new)
{
    static const char *const labels[] = {"component.name", "component.reference", "component.phase",
                                         "protocol.type"};
    for (size_t i = 0; i < COUNT_OF(labels); i++) {
        if (!json_texts_agree(old->results, new->results, labels[i])) {
            return false;
        }
    }
    return true;
}

static bool summaries_are_alike(const Sample *old, const Sample *new)
{
    return old->kind == SAMPLE_SUMMARY && new->kind == SAMPLE_SUMMARY &&
           old->summary.size ==
               new->summary.size &&numbers_are_alike(old->summary.mean, new->summary.mean) &&
           numbers_are_alike(old->summary.sd, new->summary.sd);
}

static void sort_into(SpecimenChanges *changes, const Matching *matching)
{
    Arena *arena = matching->arena;
    bool *is_added = ARENA_NEW(arena, bool, matching->new->specimen_count);
    for (size_t i = 0; i < matching->new->specimen_count; i++) {
        SpecimenPair pair = {.old = changes->is_same_series ? matching->partners[i] : NULL,
                             .new = &matching->new->specimens[i]};
        is_added[i] = pair.old == NULL;
        if (pair.old == NULL) {
            ARENA_APPEND(arena, changes->added.items, changes->added.count, pair);
            continue;
        }
        pair.alterations = alterations_between(matching, pair.old, pair.new);
        if (pair.alterations.count > 0) {
            ARENA_APPEND(arena, changes->altered.items, changes->altered.count, pair);
        } else if (strcmp(pair.old->name, pair.new->name) != 0) {
            ARENA_APPEND(arena, changes->renamed.items, changes->renamed.count, pair);
        } else {
            changes->unchanged_count++;
        }
    }
    changes->is_added = is_added;
    for (size_t i = 0; i < matching->old->specimen_count; i++) {
        if (!changes->is_same_series || !matching->is_taken[i]) {
            ARENA_APPEND(arena, changes->removed.items, changes->removed.count,
                         (SpecimenPair){.old = &matching->old->specimens[i]});
        }
    }
}

SpecimenChanges specimens_compare(Arena *arena, const Phase *old, const Phase *new)
{
    const Matching matching = {
        .arena = arena,
        .old = old,
        .new = new,
        .partners = ARENA_NEW(arena, const ListedSpecimen *, new->specimen_count),
        .is_taken = ARENA_NEW(arena, bool, old->specimen_count),
    };
    match_by(&matching, name_key, true);
    match_by(&matching, failure_key, true); /* a row taken out renumbers those after it */

    const Sample *before = &old->problem.sample;
    const Sample *after = &new->problem.sample;
    SpecimenChanges changes = {
        .shares_results = matches_exceed_chance(&matching) || summaries_are_alike(before, after),
    };
    changes.is_same_series = changes.shares_results || bear_same_labels(old, new);
    changes.is_summary_altered =
        changes.is_same_series && before->kind == SAMPLE_SUMMARY && after->kind == SAMPLE_SUMMARY &&
        after->summary.size <= before->summary.size && !summaries_are_alike(before, after);
    match_by(&matching, name_key, false);
    sort_into(&changes, &matching);
    const bool has_summary = before->kind == SAMPLE_SUMMARY || after->kind == SAMPLE_SUMMARY;
    changes.is_any_changed =
        has_summary ? !summaries_are_alike(before, after)
                    : changes.added.count + changes.removed.count + changes.altered.count > 0;
    return changes;
}

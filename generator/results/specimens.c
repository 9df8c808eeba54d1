#include "generator/results/specimens.h"

#include <malloc.h>
#include <math.h>
#include <string.h>

#include "estimators/core/damage.h"
#include "generator/results/names.h"

enum {
    MOST_UNABRIDGED = 10000,
    PRINTED_ROWS = 500,
};

/* Shares within which two results look alike on any chart. */
static const double LIKE_LOADS = 0.001;
static const double LIKE_LIVES = 0.005;

/* What a row is written from. */
typedef struct {
    const Results *table;
    const Model *model;
    double slope; /* NAN if there are no equivalent strengths */
    double target_cycles;
} Listing;

static Listing listing_of(const Results *table, const Analysis *analysis)
{
    const Problem *problem = &analysis->problem;
    const bool has_strengths = !problem_is_life(problem) && problem->sample.kind == SAMPLE_CYCLES;
    return (Listing){table, &problem->model, has_strengths ? analysis->decision.slope : (double)NAN,
                     problem->target.cycles};
}

static double strength_of(const Specimen *specimen, const Listing *listing)
{
    return isnan(listing->slope)
               ? (double)NAN
               : damage_equivalent_strength(specimen, listing->slope, listing->target_cycles);
}

double specimen_equivalent_strength(const Specimen *specimen, const Analysis *analysis)
{
    const Listing listing = listing_of(NULL, analysis);
    return strength_of(specimen, &listing);
}

/* As `modes` spells it. */
static const char *listed_mode(const ListedSpecimen *listed, const Results *results)
{
    const bool is_counted = !listed->excluded && listed->specimen.outcome == OUTCOME_FAILURE;
    return is_counted && results->sample.mode_count > 0 ? results->mode_names[listed->specimen.mode]
                                                        : listed->mode;
}

static void put_specimen(json_t *object, const ListedSpecimen *listed, const Listing *listing)
{
    const Specimen *specimen = &listed->specimen;
    put_text(object, "name", listed->name);
    put_text(object, "outcome", listed_outcome_name(listed));
    put_count(object, "count", specimen->count);
    put_text(object, "group", listed->group);
    put_text(object, "mode", listed_mode(listed, listing->table));
    put_text(object, "note", listed->note);
    put_steps(object, specimen->steps, specimen->step_count, listing->model);
    put_number(object, "cycles", specimen_total_cycles(specimen));
    put_number(object, "cycles_from", specimen->cycles_from);
    put_number(object, "equivalent_strength",
               listed->excluded ? (double)NAN : strength_of(specimen, listing));
}

/* The caller frees it. */
static char *likeness_of(const ListedSpecimen *listed)
{
    const Specimen *specimen = &listed->specimen;
    const double load =
        specimen->step_count > 0 ? specimen->steps[specimen->step_count - 1].load : (double)NAN;
    return g_strdup_printf(
        "%s %zu %.0f %.0f %s\n%s", listed_outcome_name(listed), specimen->step_count,
        log(load) / LIKE_LOADS, log(specimen_total_cycles(specimen)) / LIKE_LIVES,
        listed->group != NULL ? listed->group : "", listed->mode != NULL ? listed->mode : "");
}

static void append_merged(json_t *rows, const Listing *listing, size_t first)
{
    GHashTable *known = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (size_t i = first; i < listing->table->listed_count; i++) {
        const ListedSpecimen *listed = &listing->table->listed[i];
        char *likeness = likeness_of(listed);
        json_t *row = g_hash_table_lookup(known, likeness);
        if (row != NULL) {
            put_count(row, "count", (size_t)json_number_at(row, "count") + listed->specimen.count);
            g_free(likeness);
        } else {
            row = append_object(rows);
            put_specimen(row, listed, listing);
            g_hash_table_insert(known, likeness, row);
        }
    }
    g_hash_table_destroy(known);
}

void put_specimens(json_t *results, const ResultsSource *source)
{
    const Listing listing = listing_of(&source->campaign->results, source->analysis);
    const size_t count = listing.table->listed_count;
    const bool abridges = source->campaign->abridges_specimens && count > MOST_UNABRIDGED;
    json_t *rows = put_array(results, "specimens");
    for (size_t i = 0; i < (abridges ? PRINTED_ROWS : count); i++) {
        put_specimen(append_object(rows), &listing.table->listed[i], &listing);
    }
    if (abridges) {
        append_merged(rows, &listing, PRINTED_ROWS);
        json_t *abridged = put_object(results, "abridged");
        put_count(abridged, "rows", count);
        put_number(abridged, "slope", listing.slope);
        put_number(abridged, "cycles", listing.target_cycles);
    }
}

/* As an item of a list that is a member of the document: two levels down. */
static void append_row_text(GString *text, const ListedSpecimen *listed, const Listing *listing)
{
    json_t *row = json_object();
    put_specimen(row, listed, listing);
    json_append_nested(text, row, 2);
    json_decref(row);
}

GString *specimens_unabridged_text(json_t *results, const Campaign *campaign, Arena *arena)
{
    static const char empty_list[] = "\n  \"specimens\": []";
    const json_t *abridged = json_at(results, "abridged");
    if (abridged == NULL) {
        return NULL;
    }
    json_t *frame = json_copy(results);
    json_object_del(frame, "abridged");
    put_array(frame, "specimens");
    const Bytes around = json_to_bytes(arena, frame);
    json_decref(frame);
    const char *closing = strstr(around.data, empty_list) + strlen(empty_list) - strlen("]");

    const Listing listing = {&campaign->results, &campaign->problem.model,
                             json_number_at(abridged, "slope"), json_number_at(abridged, "cycles")};
    /* The text gets pages of its own, so those that the analysis has freed go back first. */
    malloc_trim(0);
    GString *text = g_string_new_len(around.data, closing - around.data);
    for (size_t i = 0; i < listing.table->listed_count; i++) {
        g_string_append(text, i > 0 ? "," : "");
        append_row_text(text, &listing.table->listed[i], &listing);
    }
    g_string_append(text, "\n  ");
    return g_string_append(text, closing);
}

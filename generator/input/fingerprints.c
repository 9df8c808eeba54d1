#include "generator/input/fingerprints.h"

#include <inttypes.h>
#include <math.h>

#include <glib.h>

#include "generator/input/text/words.h"
#include "generator/support/json.h"

/* Sums of hashes, so that the order of the specimens counts for nothing. */
typedef struct {
    uint64_t with_names;
    uint64_t without_names;
    size_t timed_failures;
} FingerprintTally;

/* 64-bit FNV-1a. It guards against slips, not against forgers. */
static const uint64_t hash_start = 0xcbf29ce484222325;
static const uint64_t hash_prime = 0x100000001b3;

static uint64_t hash_text(uint64_t hash, const char *text)
{
    for (const char *letter = text; *letter != '\0'; letter++) {
        hash = (hash ^ (unsigned char)*letter) * hash_prime;
    }
    return hash * hash_prime;
}

/* Ten digits, which survive the way through results.json. */
static uint64_t hash_number(uint64_t hash, double number)
{
    char digits[G_ASCII_DTOSTR_BUF_SIZE];
    return hash_text(hash,
                     isnan(number) ? "" : g_ascii_formatd(digits, sizeof digits, "%.10g", number));
}

static const char *spelt(Arena *arena, uint64_t hash)
{
    return arena_format(arena, "%016" PRIx64, hash);
}

static const char *summary_fingerprint(Arena *arena, double size, double mean, double sd)
{
    return spelt(arena, hash_number(hash_number(hash_number(hash_start, size), mean), sd));
}

/* Gives the specimen's own fingerprint, or NULL if it is not a timed failure. */
static const char *tally_add(FingerprintTally *tally, Arena *arena, const char *name,
                             const Specimen *specimen)
{
    const bool has_failed = specimen->outcome == OUTCOME_FAILURE;
    uint64_t hash = hash_text(hash_start, has_failed ? "failure" : "runout");
    for (size_t i = 0; i < specimen->step_count; i++) {
        hash = hash_number(hash_number(hash, specimen->steps[i].load), specimen->steps[i].cycles);
    }
    const uint64_t named_hash = hash_text(hash, name);
    tally->without_names += hash;
    tally->with_names += named_hash;

    if (!has_failed || specimen_is_interval(specimen) ||
        isnan(specimen_last_step(specimen)->cycles)) {
        return NULL;
    }
    tally->timed_failures++;
    return spelt(arena, named_hash);
}

static const char *tally_fingerprint(const FingerprintTally *tally, Arena *arena)
{
    return spelt(arena, tally->timed_failures >= 2 ? tally->without_names : tally->with_names);
}

static void add(Texts *fingerprints, Arena *arena, const char *fingerprint)
{
    if (fingerprint != NULL) {
        ARENA_APPEND(arena, fingerprints->items, fingerprints->count,
                     arena_format(arena, "%s", fingerprint));
    }
}

static Specimen specimen_from_json(Arena *arena, const json_t *listed)
{
    const json_t *steps = json_at(listed, "steps");
    Step *read = ARENA_NEW(arena, Step, json_array_size(steps));
    for (size_t i = 0; i < json_array_size(steps); i++) {
        read[i].load = json_number_at(json_array_get(steps, i), "load");
        read[i].cycles = json_number_at(json_array_get(steps, i), "cycles");
    }
    return (Specimen){
        .steps = read,
        .step_count = json_array_size(steps),
        .outcome = json_text_is(listed, "outcome", "failure") ? OUTCOME_FAILURE : OUTCOME_RUNOUT,
        .cycles_from = json_number_at(listed, "cycles_from"),
    };
}

static void add_specimens(Texts *fingerprints, Arena *arena, const json_t *specimens)
{
    FingerprintTally tally = {0};
    bool has_any = false;
    FOR_EACH_ITEM (listed, specimens) {
        const char *name = json_text_at(listed, "name");
        const Specimen specimen = specimen_from_json(arena, listed);
        if (name != NULL && specimen.step_count > 0 &&
            !json_text_is(listed, "outcome", "excluded")) {
            add(fingerprints, arena, tally_add(&tally, arena, name, &specimen));
            has_any = true;
        }
    }
    if (has_any) {
        add(fingerprints, arena, tally_fingerprint(&tally, arena));
    }
}

Texts fingerprints_of_phase(Arena *arena, const json_t *earlier)
{
    Texts fingerprints = {0};
    const json_t *inherited = json_at(earlier, "provenance.earlier.fingerprints");
    FOR_EACH_ITEM (fingerprint, inherited) {
        add(&fingerprints, arena, json_string_value(fingerprint));
    }
    add_specimens(&fingerprints, arena, json_at(earlier, "specimens"));

    const json_t *summary = json_at(earlier, "summary");
    if (json_is_object(summary)) {
        add(&fingerprints, arena,
            summary_fingerprint(arena, json_number_at(summary, "n"),
                                json_number_at(summary, "mean"), json_number_at(summary, "sd")));
    }
    return fingerprints;
}

static const char *recognise(GHashTable *known, Arena *arena, const Results *results)
{
    if (results->sample.kind == SAMPLE_SUMMARY) {
        const Summary summary = results->sample.summary;
        const char *own =
            summary_fingerprint(arena, (double)summary.size, summary.mean, summary.sd);
        return g_hash_table_contains(known, own) ? "this summary" : NULL;
    }
    FingerprintTally tally = {0};
    for (size_t i = 0; i < results->listed_count; i++) {
        const ListedSpecimen *listed = &results->listed[i];
        if (listed->excluded) {
            continue;
        }
        const char *own = tally_add(&tally, arena, listed->name, &listed->specimen);
        if ((own != NULL && g_hash_table_contains(known, own)) ||
            g_hash_table_contains(known, tally_fingerprint(&tally, arena))) {
            return arena_format(arena, "specimen '%s'", words_excerpt(arena, listed->name));
        }
    }
    return NULL;
}

const char *fingerprints_recognise(Texts known, Arena *arena, const Results *results)
{
    GHashTable *set = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL);
    for (size_t i = 0; i < known.count; i++) {
        g_hash_table_add(set, g_strdup(known.items[i]));
    }
    const char *recognised = recognise(set, arena, results);
    g_hash_table_destroy(set);
    return recognised;
}

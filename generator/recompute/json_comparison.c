#include "generator/recompute/json_comparison.h"

#include <math.h>
#include <string.h>

#include <glib.h>

#include "generator/recompute/corrections.h"
#include "generator/support/json.h"

enum {
    MOST_LISTED = 20,
    LONGEST_SHOWN = 60,
};

/* How far a number may move. */
typedef struct {
    double share;  /* of its size */
    double floor;  /* for a value near zero, unless it is a probability */
    bool by_index; /* a probability comes from a reliability index, of which that share holds */
} FieldAccuracy;

/* For one version, and for formulas in any. It allows for another processor or version of GSL, and
 * is far below any digit that a dossier prints. */
static const FieldAccuracy exact = {1e-6, 1e-12, false};

/* A search for a maximum or a profile bound stops within 2e-4 standard errors of it, and another
 * version may stop on the other side. */
static const FieldAccuracy searched = {1e-3, 1e-4, true};

/* The quantiles of a long-tailed posterior, such as a slope's, move by 2e-3 with the grid. */
static const FieldAccuracy integrated = {5e-3, 1e-4, true};

/* What is read, counted or converted, and never fitted. */
static const char *const exact_sections[] = {"component", "units",       "protocol",      "target",
                                             "tests",     "calculation", "table_reading", NULL};
static const char *const exact_methods[] = {
    "exact", "exact-shifted", "chi-square", "clopper-pearson", "greenwood", "dixon-mood", NULL};

/* Sentences from templates, and facts about the run itself. */
static const char *const uncompared_keys[] = {"provenance", "message", "reason", NULL};

typedef struct {
    Recomputation *recomputation;
    Arena *arena;
    GString *field;
    const char *version;  /* that stated the results */
    const json_t *stated; /* of the campaign that is being walked */
    const json_t *rerun;
    size_t campaign_start; /* of the field's name within those results */
    bool is_of_another_version;
    const FieldAccuracy *accuracy; /* of the method whose results are being walked */
} Walk;

static const char *shown(Arena *arena, const json_t *value)
{
    if (value == NULL) {
        return "absent";
    }
    if (json_is_array(value)) {
        return arena_format(arena, "a list of %zu", json_array_size(value));
    }
    if (json_is_object(value)) {
        return "a set of fields";
    }
    char *text = json_dumps(value, JSON_ENCODE_ANY | JSON_ENSURE_ASCII | JSON_REAL_PRECISION(10));
    const char *copy = arena_format(arena, "%.*s", LONGEST_SHOWN, text);
    free(text);
    return copy;
}

static bool lists_correction(const Discrepancies *list, const char *correction)
{
    for (size_t i = 0; i < list->count; i++) {
        if (list->items[i].correction == correction) {
            return true;
        }
    }
    return false;
}

static void note_discrepancy(const Walk *walk, const json_t *stated, const json_t *rerun)
{
    const char *name = walk->field->str + walk->campaign_start;
    const char *correction = correction_of(name, walk->version, walk->stated, walk->rerun);
    const bool is_excused = correction != NULL && strcmp(name, "verdict") != 0;
    Discrepancies *list =
        is_excused ? &walk->recomputation->corrected : &walk->recomputation->faults;
    const bool is_named = correction == NULL || lists_correction(list, correction);
    if (list->count >= MOST_LISTED && is_named) {
        list->unlisted_count++;
        return;
    }
    g_autofree char *field = g_strescape(walk->field->str, NULL);
    ARENA_APPEND(walk->arena, list->items, list->count,
                 (Discrepancy){
                     .field = arena_format(walk->arena, "%s", field),
                     .stated = shown(walk->arena, stated),
                     .recomputed = shown(walk->arena, rerun),
                     .correction = correction,
                 });
}

static bool numbers_agree(const Walk *walk, double stated, double rerun)
{
    const FieldAccuracy *accuracy = walk->accuracy;
    const double size = fmax(fabs(stated), fabs(rerun));
    if (strstr(walk->field->str, "probability") == NULL || stated < 0 || size > 1) {
        return fabs(stated - rerun) <= accuracy->floor + accuracy->share * size;
    }
    /* A probability of 1e-20 is a result, where a residual of 1e-20 is a zero. As ln p is near
     * −β²/2, a share of β is 2 |ln p| times that share of p. */
    const double leverage = accuracy->by_index && size > 0 ? fmax(-2 * log(size), 1) : 1;
    return fabs(stated - rerun) <= fmin(leverage * accuracy->share, 0.5) * size;
}

static void compare_values(const Walk *walk, json_t *stated, const json_t *rerun);

static const FieldAccuracy *accuracy_within(const Walk *walk, const json_t *stated)
{
    const char *method = json_text_at(stated, "bounds_method");
    method = method != NULL ? method : json_text_at(stated, "fit.bounds_method");
    const bool is_exact = (method != NULL && g_strv_contains(exact_methods, method)) ||
                          g_strv_contains(exact_sections, walk->field->str);
    const bool is_integrated =
        walk->is_of_another_version && method != NULL && g_str_has_suffix(method, "posterior");
    if (is_exact) {
        return &exact;
    }
    return is_integrated ? &integrated : walk->accuracy;
}

static void compare_objects(const Walk *outer, json_t *stated, const json_t *rerun)
{
    Walk inner = *outer;
    if (json_is_object(json_object_get(stated, "protocol")) && json_at(stated, "format") != NULL) {
        /* A campaign's results, which may be those of a case. */
        inner.stated = stated;
        inner.rerun = rerun;
        inner.campaign_start = outer->field->len > 0 ? outer->field->len + 1 : 0;
    }
    inner.accuracy = accuracy_within(outer, stated);
    const Walk *walk = &inner;
    const size_t length = walk->field->len;
    FOR_EACH_MEMBER (key, member, stated) {
        if (!g_strv_contains(uncompared_keys, key)) {
            g_string_append_printf(walk->field, "%s%s", length > 0 ? "." : "", key);
            compare_values(walk, member, json_object_get(rerun, key));
            g_string_truncate(walk->field, length);
        }
    }
}

/* What an item of a list that later versions add to is known by. */
static const char *name_of(const json_t *item)
{
    const char *name = json_is_string(item) ? json_string_value(item) : json_text_at(item, "code");
    return name != NULL ? name : json_text_at(item, "estimator");
}

/* Several items may have one name, and then pair off in order. */
static const json_t *find_namesake(const json_t *stated, size_t index, const json_t *rerun)
{
    const char *name = name_of(json_array_get(stated, index));
    size_t earlier = 0;
    for (size_t i = 0; i < index; i++) {
        earlier += g_strcmp0(name_of(json_array_get(stated, i)), name) == 0;
    }
    FOR_EACH_ITEM (item, rerun) {
        if (g_strcmp0(name_of(item), name) == 0 && earlier-- == 0) {
            return item;
        }
    }
    return NULL;
}

static void compare_by_name(const Walk *walk, const json_t *stated, const json_t *rerun)
{
    const size_t length = walk->field->len;
    for (size_t i = 0; i < json_array_size(stated); i++) {
        const char *name = name_of(json_array_get(stated, i));
        g_string_append_printf(walk->field, "[%s]", name != NULL ? name : "");
        compare_values(walk, json_array_get(stated, i), find_namesake(stated, i, rerun));
        g_string_truncate(walk->field, length);
    }
}

static void compare_lists(const Walk *walk, const json_t *stated, const json_t *rerun)
{
    static const char *const growing[] = {"findings", "assumptions", "defaults",
                                          "ranking",  "alerts",      NULL};
    const char *dot = strrchr(walk->field->str, '.');
    if (walk->is_of_another_version &&
        g_strv_contains(growing, dot != NULL ? dot + 1 : walk->field->str)) {
        compare_by_name(walk, stated, rerun);
        return;
    }
    if (json_array_size(stated) != json_array_size(rerun)) {
        note_discrepancy(walk, stated, rerun);
        return;
    }
    const size_t length = walk->field->len;
    for (size_t i = 0; i < json_array_size(stated); i++) {
        g_string_append_printf(walk->field, "[%zu]", i);
        compare_values(walk, json_array_get(stated, i), json_array_get(rerun, i));
        g_string_truncate(walk->field, length);
    }
}

static void compare_values(const Walk *walk, json_t *stated, const json_t *rerun)
{
    if (json_is_object(stated) && json_is_object(rerun)) {
        compare_objects(walk, stated, rerun);
    } else if (json_is_array(stated) && json_is_array(rerun)) {
        compare_lists(walk, stated, rerun);
    } else if (json_is_number(stated) && json_is_number(rerun)) {
        if (numbers_agree(walk, json_number_value(stated), json_number_value(rerun))) {
            walk->recomputation->compared_count++;
        } else {
            note_discrepancy(walk, stated, rerun);
        }
    } else if (!json_equal(stated, rerun)) {
        note_discrepancy(walk, stated, rerun);
    }
}

void json_compare(Recomputation *recomputation, Arena *arena, json_t *stated, const json_t *rerun)
{
    const char *version = json_text_at(stated, "provenance.program.version");
    const bool is_of_another_version = version != NULL && strcmp(version, QUALIFY_VERSION) != 0;
    const Walk walk = {
        .recomputation = recomputation,
        .arena = arena,
        .field = g_string_new(NULL),
        .version = version,
        .stated = stated,
        .rerun = rerun,
        .is_of_another_version = is_of_another_version,
        .accuracy = is_of_another_version ? &searched : &exact,
    };
    compare_values(&walk, stated, rerun);
    g_string_free(walk.field, TRUE);
}

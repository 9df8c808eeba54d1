#include "generator/diff/change.h"

#include <math.h>

#include <glib.h>

#include "estimators/verdict/criteria.h"
#include "generator/support/json.h"

/* One cycle in ten thousand million still shows. */
#define ROUNDING 1e-11

static const char *const quantity_names[] = {
    [QUANTITY_FRACTION] = "plain",
    [QUANTITY_PLAIN] = "plain",
    [QUANTITY_LOAD] = "load",
    [QUANTITY_LIFE] = "life",
};

bool numbers_are_alike(double first, double second)
{
    if (isnan(first) || isnan(second)) {
        return isnan(first) && isnan(second);
    }
    return fabs(first - second) <= ROUNDING * fmax(fabs(first), fabs(second));
}

bool change_is_real(const Change *change)
{
    return !numbers_are_alike(change->old.number, change->new.number) ||
           g_strcmp0(change->old.text, change->new.text) != 0;
}

static json_t *value_to_json(KeyValue value)
{
    return value.text != NULL ? json_text_or_null(value.text) : json_number_or_null(value.number);
}

json_t *change_to_json(const Change *change)
{
    return json_pack("{so ss so so}", "key", json_text_or_null(change->key), "quantity",
                     quantity_names[change->quantity], "old", value_to_json(change->old), "new",
                     value_to_json(change->new));
}

static double rank_of(const json_t *results)
{
    for (Verdict verdict = 0; verdict < VERDICT_COUNT; verdict++) {
        if (json_text_is(results, "verdict", verdict_names[verdict])) {
            return verdict;
        }
    }
    return NAN;
}

bool verdict_is_worse(const json_t *results, const json_t *other)
{
    return rank_of(results) > rank_of(other);
}

json_t *verdict_change_to_json(const json_t *old, const json_t *new)
{
    const char *change = rank_of(new) < rank_of(old) ? "better" : "same";
    return json_pack("{ss? ss? ss}", "old", json_text_at(old, "verdict"), "new",
                     json_text_at(new, "verdict"), "change",
                     verdict_is_worse(new, old) ? "worse" : change);
}

#include "generator/diff/change.h"

#include <math.h>

#include <glib.h>

#include "estimators/verdict/criteria.h"
#include "generator/support/json.h"
#include "generator/support/json_put.h"
#include "generator/support/text.h"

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

json_t *append_change(json_t *list, const Change *change)
{
    json_t *object = append_object(list);
    put_text(object, "key", change->key);
    put_text(object, "quantity", quantity_names[change->quantity]);
    json_object_set_new(object, "old", json_text_or_number(change->old.text, change->old.number));
    json_object_set_new(object, "new", json_text_or_number(change->new.text, change->new.number));
    return object;
}

static double rank_of(const json_t *results)
{
    const size_t rank = text_place(json_text_at(results, "verdict"), verdict_names, VERDICT_COUNT);
    return rank < VERDICT_COUNT ? (double)rank : (double)NAN;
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

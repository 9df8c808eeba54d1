#include "generator/diff/units.h"

#include <math.h>

#include "generator/input/table/unit.h"
#include "generator/support/json.h"

/* Loads without a unit are taken to be in the other dossier's, unless their F_n are so far apart
 * that a prefix is the likelier cause: no prefix is less than a factor of ten. */
static const double FARTHEST_IN_ONE_UNIT = 5;

static double measure_ratio(const json_t *from, const json_t *to)
{
    if (json_texts_agree(from, to, "units.measure")) {
        return 1;
    }
    if (json_text_is(from, "units.measure", "maximum") ||
        json_text_is(to, "units.measure", "maximum")) {
        return NAN;
    }
    return json_text_is(to, "units.measure", "range") ? 2 : 0.5;
}

static double load_ratio(const json_t *from, const json_t *to)
{
    const char *given = json_text_at(from, "units.load");
    const char *wanted = json_text_at(to, "units.load");
    const double gap = json_number_at(from, "service.fn") / json_number_at(to, "service.fn");
    const bool is_implied =
        (given == NULL || wanted == NULL) && !(fmax(gap, 1 / gap) > FARTHEST_IN_ONE_UNIT);
    return measure_ratio(from, to) * (is_implied ? 1 : unit_ratio(given, wanted));
}

static double life_ratio(const json_t *from, const json_t *to)
{
    return unit_ratio(json_text_at(from, "units.life"), json_text_at(to, "units.life"));
}

static double relative_factor(double ratio, const json_t *own, const json_t *last,
                              const char *yardstick)
{
    const double size = json_number_at(isnan(ratio) ? own : last, yardstick);
    return (isnan(ratio) ? 1 : ratio) / (size > 0 ? size : 1);
}

CommonUnits units_in_common(Arena *arena, json_t *const *results, size_t count)
{
    const json_t *last = results[count - 1];
    CommonUnits units = {.factors = ARENA_NEW(arena, UnitFactors, count), .do_convert = true};
    for (size_t i = 0; i < count; i++) {
        const UnitFactors ratios = {load_ratio(results[i], last), life_ratio(results[i], last)};
        units.is_load_relative |= ratios.load != 1;
        units.is_life_relative |= ratios.life != 1;
        units.do_convert &= !isnan(ratios.load + ratios.life);
        units.factors[i] = ratios;
    }
    for (size_t i = 0; i < count; i++) {
        UnitFactors *factors = &units.factors[i];
        if (units.is_load_relative) {
            factors->load = relative_factor(factors->load, results[i], last, "service.fn");
        }
        if (units.is_life_relative) {
            factors->life = relative_factor(factors->life, results[i], last, "target.cycles");
        }
    }
    return units;
}

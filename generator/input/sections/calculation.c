/* calculation: finite-element stresses, and the criterion that they are held against. */
#include <math.h>

#include "generator/input/sections/sections.h"
#include "generator/input/service/stress_table.h"

/* 3 (τ₋₁/σ₋₁ − ½) is far below 3 for any metal, so more means that the two were swapped. */
static const NumberRule alpha_rule = {.low = 0, .high = 3, .takes_low = true};

static const Key line_rows[] = {
    {"alpha", "Weight of the hydrostatic stress", KEY_AT(calculation.line.alpha),
     .rule = &alpha_rule, KEY_NEEDED("give the weight of the hydrostatic stress")},
    {"beta", "Fatigue limit in alternating torsion", .type = KEY_NUMBER, .rule = &positive_number,
     KEY_NEEDED("give the fatigue limit in alternating torsion, in the stresses' unit")},
    {"cv", "Scatter of the fatigue limit, by which the line is [lowered](calculation.md#scatter)",
     KEY_AT(calculation.cv), .rule = &proper_fraction, .audience = FOR_STRENGTH,
     .otherwise = "none, which is less cautious"},
};
static const KeyMap line_keys = {"calculation.dang_van", KEY_ROWS(line_rows)};

static const Key rows[] = {
    {"points", "The table of [finite-element stresses](calculation.md)", KEY_MAPS(&points_keys),
     .otherwise = KEY_REQUIRED},
    {"dang_van", "The material's line: shear + alpha × hydrostatic stress = beta", .type = KEY_MAP,
     KEY_MAPS(&line_keys), .otherwise = KEY_REQUIRED},
    {"unit", "Of the stresses and of `beta`", KEY_AT(calculation.unit), .otherwise = "the table's"},
};
const KeyMap calculation_keys = {"calculation", KEY_ROWS(rows)};

static void read_line(CampaignReader *reader, Field dang_van)
{
    if (!field_require(dang_van, "give the material's line, as {alpha: 0.3, beta: 240}") ||
        !reader_read_keys(reader, dang_van, &line_keys)) {
        return;
    }
    Calculation *read = &reader->campaign->calculation;
    NumberRule beta_rule = positive_number;
    beta_rule.unit = read->unit;
    field_number(&read->line.beta, field_child(dang_van, "beta"), beta_rule);
    const bool can_check = read->cv > 0 && dang_van.diagnostics->error_count == 0;
    if (can_check && isnan(dang_van_design(read->line, read->cv, reader->problem).line.beta)) {
        field_error(field_child(dang_van, "cv"),
                    isnan(reader->problem->target.risk)
                        ? "is %g, but only a risk says how far to lower the line; add 'target.risk'"
                        : "is %g, at which no mean strength meets the risk; lower it, or use a "
                          "lognormal 'model.distribution'",
                    read->cv);
    }
}

void section_read_calculation(CampaignReader *reader, Field calculation)
{
    if (!field_is_given(calculation)) {
        return;
    }
    reader_read_keys(reader, calculation, &calculation_keys);
    stress_table_read(&reader->campaign->calculation, reader, field_child(calculation, "points"));
    read_line(reader, field_child(calculation, "dang_van"));
}

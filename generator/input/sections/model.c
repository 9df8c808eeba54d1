#include "generator/input/sections/sections.h"

#include <math.h>

/* In N S^b = A. The exponent of S = C N^(-1/b), near 0.1, is the usual slip. */
static const NumberRule strength_slope = {.low = 1, .high = 1000, .takes_low = true};
static const NumberRule life_slope = {.low = 0, .high = 1000};
static const NumberRule weibull_shape = {.low = 0.01, .high = 1000, .takes_low = true};

static const char *const slope_words[] = {"fit"};

static const Key rows[] = {
    {"slope",
     "Basquin's b, in N·S^b = A: a number, a range `[5, 10]` whose worst case counts, or "
     "`fit`. At least 1 on a strength campaign",
     .type = KEY_NUMBER, .forms = FORM_ONE | FORM_INTERVAL, KEY_WORDS(slope_words),
     .rule = &life_slope, .otherwise = "8 on staircase and Locati types, else `fit`"},
    {"distribution",
     "Of strength: `normal`, `lognormal`, `weibull`. Of life: `lognormal`, "
     "`weibull`, `exponential`, `loglogistic`. Under a list, the verdict must hold for each",
     KEY_AT(problem.model.distribution), .forms = FORM_ONE | FORM_LIST, .is_read_apart = true,
     KEY_WORDS(distribution_names), .otherwise = "the first; `weibull` with `model.shape`",
     .is_assumption = true},
    {"scatter", "What stays constant along the S-N line", KEY_AT(problem.model.scatter),
     KEY_WORDS(scatter_law_names), .usual = "constant-cv", .audience = FOR_STRENGTH},
    {"curve_scatter", "Of life about the Basquin, Stromeyer, Stüssi and knee curves",
     KEY_AT(problem.model.curve_scatter), KEY_WORDS(curve_scatter_names), .usual = "lognormal",
     .audience = FOR_STRENGTH},
    {"cv", "A coefficient of variation taken as known", KEY_AT(problem.model.cv),
     .rule = &proper_fraction, .otherwise = "estimated", .audience = FOR_STRENGTH,
     .instead = "give a known scatter of life as 'model.shape'"},
    {"shape", "A Weibull shape taken as known", KEY_AT(problem.model.shape), .rule = &weibull_shape,
     .otherwise = "estimated", .audience = FOR_LIFE,
     .instead = "give a known scatter of strength as 'model.cv'"},
    {"modes",
     "With `competing`, each failure mode is fitted on its own, and a part must survive them all",
     KEY_AT(problem.model.modes), KEY_WORDS(mode_rule_names), .usual = "pooled",
     .audience = FOR_LIFE, .instead = "judge each mode in a campaign of its own"},
    {"stresses",
     "Life only. Up to six columns, each with its law: `power`, `arrhenius` or `eyring` (°C), or "
     "`linear`",
     .type = KEY_WORD, .forms = FORM_NAMED, KEY_WORDS(stress_law_names),
     .otherwise = "`load: power` and `temperature: arrhenius`, each where it varies or differs "
                  "from service"},
};
const KeyMap model_keys = {"model", "model", KEY_ROWS(rows)};

static void read_slope(CampaignReader *reader, Field field)
{
    Slope *slope = &reader->problem->model.slope;
    const NumberRule rule = reader_is_strength(reader) ? strength_slope : life_slope;
    Span range;
    double value = NAN;
    if (field_is_word(field, "fit") || field_is_word(field, "fitted")) {
        *slope = slope_fitted();
    } else if (field_is(field, YAML_KIND_LIST)) {
        if (field_interval(&range, field, rule)) {
            *slope = (Slope){SLOPE_RANGE, (range.low + range.high) / 2, range.low, range.high};
        }
    } else if (field_is_given(field) && !field_starts_as_number(field)) {
        field_error(field, "is not a slope; write a number such as 8, a range [5, 10], or fit");
    } else if (field_number(&value, field, rule)) {
        *slope = slope_stated(value);
    }
}

static bool is_listed(const Model *model, Distribution distribution)
{
    bool is_found = distribution == model->distribution;
    for (size_t i = 0; i < model->other_distribution_count; i++) {
        is_found = is_found || model->other_distributions[i] == distribution;
    }
    return is_found;
}

static void read_distributions(Model *model, Field field, CampaignKind kind)
{
    if (!field_is(field, YAML_KIND_LIST)) {
        reader_distribution(&model->distribution, field, kind);
        return;
    }
    if (field_count(field) == 0) {
        field_error(field, "is an empty list; name a distribution, or remove the key");
    }
    for (size_t i = 0; i < field_count(field); i++) {
        const Field item = field_at(field, i);
        Distribution next = model->distribution;
        if (!field_require(item, "name a distribution") ||
            !reader_distribution(&next, item, kind)) {
            return;
        }
        if (i == 0) {
            model->distribution = next;
        } else if (!is_listed(model, next)) {
            model->other_distributions[model->other_distribution_count++] = next;
        }
    }
}

static void read_life_model(Model *read, Field model)
{
    if (!isnan(read->shape)) {
        read->distribution = DISTRIBUTION_WEIBULL;
    }
    read_distributions(read, field_child(model, "distribution"), CAMPAIGNS_LIFE);
    if (!isnan(read->shape) && !is_listed(read, DISTRIBUTION_WEIBULL)) {
        field_refuse(field_child(model, "shape"),
                     "is the shape of a Weibull life; set 'model.distribution' to weibull, "
                     "or remove it");
    } else if (read->modes == MODES_COMPETING) {
        field_refuse(field_child(model, "shape"),
                     "cannot hold for every competing mode; remove it, so that each has its own");
    }
}

void section_read_model(CampaignReader *reader, Field model)
{
    reader_read_keys(reader, model, &model_keys);

    read_slope(reader, field_child(model, "slope"));
    Model *read = &reader->problem->model;
    const Field distribution = field_child(model, "distribution");
    if (reader_is_life(reader)) {
        read_life_model(read, model);
    } else if (reader_is_strength(reader)) {
        read_distributions(read, distribution, CAMPAIGNS_STRENGTH);
    }
    read->slope_is_default = !field_is_given(field_child(model, "slope"));
    read->distribution_is_default = !field_is_given(distribution);
    section_read_stresses(reader, field_child(model, "stresses"));
}

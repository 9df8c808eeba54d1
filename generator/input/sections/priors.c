/* What was known before the tests. Every prior leaves here as a mean and a standard deviation. */
#include "generator/input/sections/sections.h"

#include <math.h>

#include "generator/input/table/unit.h"
#include "generator/input/text/words.h"

typedef struct {
    bool is_for_strength;
    bool is_for_life;
    bool is_load;
    NumberRule rule; /* of the parameter; an interval may start at its lower end */
} PriorUse;

#define UNBOUNDED ((double)INFINITY)

static const PriorUse uses[PRIOR_NAME_COUNT] = {
    [PRIOR_MEAN] = {true, false, true, {.low = 0, .high = UNBOUNDED}},
    [PRIOR_SD] = {true, false, true, {.low = 0, .high = UNBOUNDED}},
    [PRIOR_CV] = {true, false, false, {0, 1, false, true, QUANTITY_FRACTION, NULL}},
    [PRIOR_SLOPE] = {true, true, false, {.low = 0, .high = 1000}},
    [PRIOR_LOG_A] = {true, false, false, {.low = -UNBOUNDED, .high = UNBOUNDED}},
    /* The logarithm of a life: a life itself is the usual slip. */
    [PRIOR_LOCATION] = {false, true, false, {.low = -100, .high = 100}},
    [PRIOR_SCALE] = {false, true, false, {.low = 0, .high = 100}},
    [PRIOR_SHAPE] = {false, true, false, {.low = 0, .high = 1000}},
    /* In eV: kJ/mol, 96 times more, is the usual slip. */
    [PRIOR_ACTIVATION_ENERGY] = {false, true, false, {.low = -10, .high = 10, .unit = "eV"}},
};

/* Each pair says the same thing in two ways. */
static const PriorName rivals[][2] = {
    {PRIOR_MEAN, PRIOR_LOG_A},
    {PRIOR_SD, PRIOR_CV},
    {PRIOR_SCALE, PRIOR_SHAPE},
};

static const Key moments_rows[] = {
    {"mean", "The value that is expected", .type = KEY_NUMBER, .otherwise = KEY_REQUIRED},
    {"sd", "Standard deviation of that belief", .type = KEY_NUMBER, .rule = &positive_number,
     .otherwise = KEY_REQUIRED},
};
static const KeyMap moments_keys = {KEY_ROWS(moments_rows)};
static const char *const mean_words[] = {"from-static-strength"};

#define A_PRIOR .type = KEY_NUMBER, .forms = FORM_INTERVAL, KEY_MAPS(&moments_keys)

static const Key rows[] = {
    {"mean", "Strength only. The mean", A_PRIOR, KEY_WORDS(mean_words)},
    {"sd", "Strength only. The standard deviation; not with `model.cv`", A_PRIOR},
    {"cv", "Strength only. The coefficient of variation, in place of `sd`", A_PRIOR},
    {"slope", "Basquin's b; on a life campaign it needs a power law", A_PRIOR},
    {"log_a", "Strength only. ln A, in N·S^b = A, in place of `mean`", A_PRIOR},
    {"location", "Life only. The location of ln life in service", A_PRIOR},
    {"scale", "Life only. The scale of ln life; not with `model.shape` or an exponential life",
     A_PRIOR},
    {"shape", "Life only. The shape of a Weibull life, in place of `scale`", A_PRIOR},
    {"activation_energy", "Life only. In eV; it needs an Arrhenius law", A_PRIOR},
    {"from",
     "An earlier campaign, dossier folder or `results.json`; not with a prior on the mean, "
     "location or scatter",
     .type = KEY_TEXT},
    {"weighting", "Whether to weaken a prior that the tests contradict",
     KEY_AT(problem.priors.weighting), .usual = "true"},
};
const KeyMap priors_keys = {"priors", "priors", KEY_ROWS(rows)};

static Prior uniform_on(PriorSource source, Span interval)
{
    return (Prior){source, (interval.low + interval.high) / 2,
                   (interval.high - interval.low) / sqrt(12), interval.low, interval.high};
}

/* The span of the usual rules for the endurance limit of steels, in MPa. A rule whose input is
 * absent gives NAN, which fmin and fmax pass over. */
static Span span_of_steel_rules(double tensile, double yield)
{
    const double limits[] = {
        0.4 * tensile, 0.6 * tensile,      0.32 * tensile + 121,          0.45 * yield,
        0.85 * yield,  150 + 0.43 * yield, 0.40 * yield + 0.25 * tensile,
    };
    Span span = {NAN, NAN};
    for (size_t i = 0; i < COUNT_OF(limits); i++) {
        span = span_including(span, limits[i]);
    }
    return span;
}

static void read_static_strength_prior(CampaignReader *reader, Field field)
{
    Problem *problem = reader->problem;
    const char *unit = reader->campaign->units.load;
    const Span span = span_of_steel_rules(problem->tensile_strength, problem->yield_strength);
    if (isnan(span.low)) {
        field_error(field,
                    "has no static strength to start from; give 'component.tensile_strength' "
                    "or 'component.yield_strength' in MPa");
    } else if (unit != NULL && unit_ratio(unit, "MPa") != 1) {
        field_error(field,
                    "would come from rules for stresses in MPa, but loads are in %s; give an "
                    "interval in that unit",
                    words_excerpt(field.arena, unit));
    } else if (problem->measure == MEASURE_MAXIMUM) {
        field_error(field, "would come from rules for amplitudes, but loads are maxima; give an "
                           "interval");
    } else {
        const double factor = problem->measure == MEASURE_RANGE ? 2 : 1;
        problem->priors.of[PRIOR_MEAN] =
            uniform_on(PRIOR_FROM_STATIC_STRENGTH, (Span){factor * span.low, factor * span.high});
    }
}

static void read_moments(Prior *prior, Field field, NumberRule rule)
{
    keys_check(field, &moments_keys);

    const Field mean = field_child(field, "mean");
    const Field sd = field_child(field, "sd");
    field_require(mean, "give the value that you expect");
    field_require(sd, "give the standard deviation of your belief");
    Prior read = {PRIOR_FROM_MOMENTS, NAN, NAN, NAN, NAN};
    const bool has_mean = field_number(&read.mean, mean, rule);
    rule.low = 0;
    if (field_number(&read.sd, sd, rule) && has_mean) {
        *prior = read;
    }
}

static void read_prior(CampaignReader *reader, PriorName name, Field field)
{
    Prior *prior = &reader->problem->priors.of[name];
    NumberRule rule = uses[name].is_load ? reader_load_rule(reader) : uses[name].rule;
    Span interval;
    if (name == PRIOR_MEAN && field_is_word(field, "from-static-strength")) {
        read_static_strength_prior(reader, field);
    } else if (field_is(field, YAML_KIND_MAP)) {
        read_moments(prior, field, rule);
    } else if (field_is(field, YAML_KIND_LIST)) {
        rule.takes_low = true;
        if (field_interval(&interval, field, rule)) {
            *prior = uniform_on(PRIOR_FROM_INTERVAL, interval);
        }
    } else {
        field_error(field,
                    "does not say how uncertain it is; write [low, high] or {mean: ..., sd: "
                    "...}%s",
                    name == PRIOR_MEAN ? ", or from-static-strength" : "");
    }
}

static bool has_stress_with_law(const Model *model, StressLaw law)
{
    for (size_t i = 0; i < model->stress_count; i++) {
        if (model->stresses[i].law == law) {
            return true;
        }
    }
    return false;
}

/* The first results may all lie at the use value, so a stress counts once it has one. */
static bool lacks_stress(const CampaignReader *reader, StressLaw law, Field use_value)
{
    const bool may_come =
        field_is_given(use_value) && !field_is_given(reader_field(reader, "model", "stresses"));
    return !reader->has_bad_layout && !may_come &&
           !has_stress_with_law(&reader->problem->model, law);
}

static const char *misfit_on_life(const CampaignReader *reader, PriorName name)
{
    const Model *model = &reader->problem->model;
    const Field temperature =
        field_child(reader_field(reader, "target", "conditions"), "temperature");
    const bool is_scatter = name == PRIOR_SCALE || name == PRIOR_SHAPE;
    if (!uses[name].is_for_life) {
        return "is for a strength campaign; a life campaign takes location, scale, shape, slope "
               "and activation_energy";
    }
    if (is_scatter && !isnan(model_known_shape(model))) {
        return "has nothing to act on, as the model fixes the shape; remove one of the two";
    }
    if (name == PRIOR_SHAPE && model->distribution != DISTRIBUTION_WEIBULL) {
        return "is for a Weibull life; set 'model.distribution' to weibull, or use 'scale'";
    }
    if (name == PRIOR_SLOPE &&
        lacks_stress(reader, LAW_POWER, reader_field(reader, "target", "fn"))) {
        return "has nothing to act on, as no load follows a power law; remove it";
    }
    if (name == PRIOR_ACTIVATION_ENERGY && lacks_stress(reader, LAW_ARRHENIUS, temperature) &&
        lacks_stress(reader, LAW_EYRING, temperature)) {
        return "has nothing to act on, as no temperature follows an Arrhenius law; remove it";
    }
    return NULL;
}

static const char *misfit_on_strength(const CampaignReader *reader, PriorName name)
{
    if (!uses[name].is_for_strength) {
        return "is for a life campaign; a strength campaign takes mean, sd, cv, slope and log_a";
    }
    if ((name == PRIOR_SD || name == PRIOR_CV) && !isnan(reader->problem->model.cv)) {
        return "has nothing to act on, as 'model.cv' fixes the scatter; remove one of the two";
    }
    return NULL;
}

/* Why this campaign cannot take the prior, or NULL. */
static const char *misfit(const CampaignReader *reader, PriorName name)
{
    if (reader_is_life(reader)) {
        return misfit_on_life(reader, name);
    }
    return reader_is_strength(reader) ? misfit_on_strength(reader, name) : NULL;
}

static void refuse_rivals(Field priors)
{
    for (size_t i = 0; i < COUNT_OF(rivals); i++) {
        const Field first = field_child(priors, prior_names[rivals[i][0]]);
        if (field_is_given(first)) {
            field_refuse(field_child(priors, prior_names[rivals[i][1]]),
                         arena_format(priors.arena,
                                      "says in another way what '%s' says; keep one of them",
                                      first.name));
        }
    }
}

static void check_slope_prior(const CampaignReader *reader, Field slope)
{
    const Prior *prior = &reader->problem->priors.of[PRIOR_SLOPE];
    if (reader_is_strength(reader) && prior->source != PRIOR_ABSENT &&
        (prior->mean < 1 || prior->mean > 100)) {
        field_error(slope,
                    "is centred on %g, outside 1 to 100; give b of N S^b = A, such as [6, 10]",
                    prior->mean);
    }
}

void section_read_priors(CampaignReader *reader, Field priors)
{
    reader_read_keys(reader, priors, &priors_keys);
    for (PriorName name = 0; name < PRIOR_NAME_COUNT; name++) {
        const Field field = field_child(priors, prior_names[name]);
        const char *reason = misfit(reader, name);
        if (reason != NULL) {
            field_refuse(field, reason);
        } else if (field_is_given(field)) {
            read_prior(reader, name, field);
        }
    }
    refuse_rivals(priors);
    check_slope_prior(reader, field_child(priors, "slope"));
    section_read_earlier_phase(reader, field_child(priors, "from"));
    if (problem_has_priors(reader->problem)) {
        reader_note_default(reader, field_child(priors, "weighting"));
    }
}

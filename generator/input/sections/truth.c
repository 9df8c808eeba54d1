#include "generator/input/sections/truth.h"

#include <math.h>
#include <string.h>

#include "estimators/life/model.h"
#include "generator/support/text.h"

enum {
    MOST_LEVELS = 1000,
    MOST_TRUTH_KEYS = 8 + MAX_STRESSES,
};

/* Beyond it, a normal distribution puts more than one part in 2,000 below zero. */
static const double WIDEST_NORMAL_CV = 0.3;

static const NumberRule risk_rule = {1e-30, 0.999, true, true, QUANTITY_FRACTION, NULL};
static const NumberRule scale_rule = {1e-4, 20, true, true, QUANTITY_PLAIN, NULL};
static const NumberRule shape_rule = {0.05, 1e4, true, true, QUANTITY_PLAIN, NULL};
static const NumberRule location_rule = {-100, 100, true, true, QUANTITY_PLAIN, NULL};
static const NumberRule slope_rule = {0, 100, false, true, QUANTITY_PLAIN, NULL};

/* Reports all but the first of the keys that are given, and gives whether there is one. */
static bool has_one_of(Field truth, const char *const *keys, size_t count)
{
    const char *given = NULL;
    for (size_t i = 0; i < count; i++) {
        const Field field = field_child(truth, keys[i]);
        if (given != NULL) {
            field_refuse(field,
                         arena_format(truth.arena, "cannot go with '%s'; keep one of them", given));
        } else if (field_is_given(field)) {
            given = keys[i];
        }
    }
    return given != NULL;
}

static void read_strength(TruthValues *values, const CampaignReader *reader, Field truth)
{
    static const char *const centres[] = {"mean", "risk"};
    static const char *const scatters[] = {"sd", "cv", "scale"};
    if (!has_one_of(truth, centres, COUNT_OF(centres))) {
        field_require(field_child(truth, "mean"), "give the mean strength, or the parts' 'risk'");
    }
    if (!has_one_of(truth, scatters, COUNT_OF(scatters))) {
        field_require(field_child(truth, "sd"),
                      "give the strength's sd or 'cv', or the 'scale' of ln life");
    }
    field_number(&values->mean, field_child(truth, "mean"), reader_load_rule(reader));
    field_number(&values->sd, field_child(truth, "sd"), reader_load_rule(reader));
    field_number(&values->cv, field_child(truth, "cv"), proper_fraction);

    const Field scale = field_child(truth, "scale");
    if (field_number(&values->scale, scale, scale_rule) &&
        values->distribution == DISTRIBUTION_NORMAL) {
        values->distribution = DISTRIBUTION_LOGNORMAL;
    }
    reader_distribution(&values->distribution, field_child(truth, "distribution"),
                        CAMPAIGNS_STRENGTH);
    if (values->distribution == DISTRIBUTION_NORMAL) {
        field_refuse(scale, "is that of a lognormal or Weibull life; give a normal strength its "
                            "'sd' or 'cv'");
    }
}

static void read_life_scatter(TruthValues *values, const Model *model, Field truth)
{
    static const char *const simulated[] = {"lognormal", "weibull", "exponential"};
    static const char *const scatters[] = {"scale", "shape"};
    const Field scale_field = field_child(truth, "scale");
    const Field shape_field = field_child(truth, "shape");
    double shape = model->shape;
    if (field_number(&shape, shape_field, shape_rule)) {
        values->distribution = DISTRIBUTION_WEIBULL;
    }
    size_t chosen = 0;
    if (field_choice(&chosen, field_child(truth, "distribution"), simulated, COUNT_OF(simulated))) {
        values->distribution =
            (Distribution)text_place(simulated[chosen], distribution_names, DISTRIBUTION_COUNT);
    }
    const bool is_stated = has_one_of(truth, scatters, COUNT_OF(scatters));
    if (values->distribution != DISTRIBUTION_WEIBULL) {
        field_refuse(shape_field, "is the shape of a Weibull life; remove it or 'distribution'");
        shape = NAN;
    }
    if (values->distribution == DISTRIBUTION_EXPONENTIAL) {
        field_refuse(scale_field, "is always 1 for an exponential life; remove it");
        shape = 1;
    }
    values->scale = 1 / shape;
    field_number(&values->scale, scale_field, scale_rule);
    if (!is_stated && isnan(shape)) {
        field_require(scale_field, "give the scale of ln life, or a Weibull 'shape'");
    }
}

static void read_life(TruthValues *values, const CampaignReader *reader, Field truth)
{
    static const char *const centres[] = {"median_life", "mean_life", "location", "risk"};
    read_life_scatter(values, &reader->problem->model, truth);
    if (!has_one_of(truth, centres, COUNT_OF(centres))) {
        field_require(field_child(truth, "median_life"),
                      "give the median life in service, or its 'mean_life', 'location' or 'risk'");
    }
    field_number(&values->location, field_child(truth, "location"), location_rule);

    const LifeLaw centred = {.distribution = values->distribution, .scale = values->scale};
    double life = NAN;
    if (field_number(&life, field_child(truth, "median_life"), reader_life_rule(reader))) {
        values->location = log(life) - life_law_quantile_response(&centred, 0.5);
    }
    if (field_number(&life, field_child(truth, "mean_life"), reader_life_rule(reader))) {
        values->location = log(life) - life_law_mean_response(&centred);
    }
}

static void read_coefficients(TruthValues *values, const CampaignReader *reader, Field truth)
{
    const Model *model = &reader->problem->model;
    for (size_t j = 0; j < model->stress_count; j++) {
        const Field field = field_child(truth, life_coefficient_name(model, j));
        const bool is_slope = j == life_slope_index(model);
        if (is_slope) {
            const bool has_none = isnan(model->slope.value) && reader_is_strength(reader);
            values->coefficients[j] = has_none ? USUAL_SLOPE : model->slope.value;
        }
        if (isnan(values->coefficients[j])) {
            field_require(field, arena_format(field.arena, "say how life depends on the %s",
                                              model->stresses[j].name));
        }
        field_number(&values->coefficients[j], field, is_slope ? slope_rule : any_number);
    }
}

static bool check_keys(const CampaignReader *reader, Field truth)
{
    static const char *const of_strength[] = {"mean", "sd", "cv", "scale", "risk", "distribution"};
    static const char *const of_life[] = {"median_life", "mean_life", "location",    "scale",
                                          "shape",       "risk",      "distribution"};
    const bool is_life = reader_is_life(reader);
    const Model *model = &reader->problem->model;
    size_t count = is_life ? COUNT_OF(of_life) : COUNT_OF(of_strength);
    const char *keys[MOST_TRUTH_KEYS];
    memcpy((void *)keys, (const void *)(is_life ? of_life : of_strength), count * sizeof *keys);
    for (size_t j = 0; j < model->stress_count; j++) {
        keys[count++] = life_coefficient_name(model, j);
    }
    truth.section_of_key = NULL;
    return field_section(truth, keys, count);
}

static void check_risk(const CampaignReader *reader, Field risk)
{
    const Target *target = &reader->problem->target;
    const bool lacks_load =
        target->service.source == SERVICE_FROM_REFERENCE_LOAD && isnan(target->fn);
    if (lacks_load || isnan(target->cycles)) {
        field_refuse(risk, "is that of failing in service, which is not described; add 'target'");
    }
}

static void check_scatter(const Truth *truth, Field field)
{
    const double cv = truth->strength.sd / truth->strength.mean;
    const double widest =
        truth->strength.distribution == DISTRIBUTION_NORMAL ? WIDEST_NORMAL_CV : 1;
    if (cv > widest * (1 + 1e-9)) {
        field_error(field,
                    "has a strength whose sd is %.2g times its mean, above the limit of %g for a "
                    "%s distribution; check the scatter and its unit",
                    cv, widest, distribution_names[truth->strength.distribution]);
    }
}

bool section_read_truth(Truth *truth, const CampaignReader *reader, Field field,
                        Irregularities irregular)
{
    const size_t errors_before = field.diagnostics->error_count;
    if (!check_keys(reader, field)) {
        return false;
    }
    TruthValues values = truth_values_new(reader->problem);
    values.irregular = irregular;
    const Field risk = field_child(field, "risk");
    field_number(&values.risk, risk, risk_rule);
    check_risk(reader, risk);
    if (reader_is_life(reader)) {
        read_life(&values, reader, field);
    } else {
        read_strength(&values, reader, field);
    }
    read_coefficients(&values, reader, field);
    if (field.diagnostics->error_count > errors_before) {
        return false;
    }

    if (truth_from_values(truth, &values, reader->problem)) {
        check_scatter(truth, field);
    } else if (field_is_given(risk)) {
        field_error(risk,
                    "is %g, which no parts of this scatter have; raise it, or lower the scatter",
                    values.risk);
    } else {
        field_error(field, "describes no possible parts; check its numbers and their units");
    }
    return field.diagnostics->error_count == errors_before;
}

bool section_check_stresses(const CampaignReader *reader, Field field)
{
    const Model *model = &reader->problem->model;
    if (model->stress_count == 0) {
        field_refuse(field, "needs stresses, and this campaign has none; set 'protocol.type' to "
                            "accelerated-life, and give 'target.fn' or 'target.conditions'");
        return false;
    }
    const char *keys[MAX_STRESSES];
    for (size_t j = 0; j < model->stress_count; j++) {
        keys[j] = model->stresses[j].name;
    }
    field.section_of_key = NULL;
    return field_section(field, keys, model->stress_count);
}

static Step read_level(const CampaignReader *reader, Field field)
{
    const Model *model = &reader->problem->model;
    Step level = {.load = NAN, .cycles = NAN};
    if (!section_check_stresses(reader, field)) {
        return level;
    }
    for (size_t j = 0; j < model->stress_count; j++) {
        const Stress *stress = &model->stresses[j];
        const Field value = field_child(field, stress->name);
        const bool is_load = strcmp(stress->name, "load") == 0;
        level.stress[j] = stress->use;
        if (!is_load || reader->problem->protocol.step_count == 0) {
            field_require(value, "give every level each of its stresses");
        }
        field_number(&level.stress[j], value, reader_stress_rule(stress->law));
        level.load = is_load ? level.stress[j] : level.load;
    }
    return level;
}

void section_read_levels(Levels *levels, const CampaignReader *reader, Field field)
{
    const ProtocolType type = reader->problem->protocol.type;
    if (type == PROTOCOL_ACCELERATED_LIFE && reader->problem->protocol.step_count == 0) {
        field_require(field, "give the conditions of the tests, as [{load: 8}, {load: 12}]");
    }
    if (!field_is_given(field) || protocol_has_rule(type) || type == PROTOCOL_STEP_STRESS) {
        return;
    }
    const size_t count = field_count(field);
    if (!field_is(field, YAML_KIND_LIST) || count == 0 || count > MOST_LEVELS) {
        field_error(field, "must be a list of 1 to %d; write [{load: 110}, {load: 125}]",
                    MOST_LEVELS);
        return;
    }
    Step *items = ARENA_NEW(field.arena, Step, count);
    for (size_t i = 0; i < count; i++) {
        if (field_require(field_at(field, i), "give the level its stresses")) {
            items[i] = read_level(reader, field_at(field, i));
        }
    }
    *levels = (Levels){items, count};
}

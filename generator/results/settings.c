/* The campaign's settings with their defaults filled in, whole, so that the problem can be built
 * again from results.json alone. */
#include <math.h>
#include <string.h>

#include "estimators/life/model.h"
#include "estimators/risk/stress_strength.h"
#include "generator/results/names.h"
#include "generator/results/sections.h"
#include "generator/support/json.h"

json_t *put_keys(json_t *results, const KeyMap *map, const Campaign *campaign)
{
    json_t *object = put_object(results, map->stored_as);
    for (const Key *key = map->keys; key < map->keys + map->count; key++) {
        if (!key->is_plain) {
            continue;
        }
        const KeyValue value = key_get(key, campaign);
        if (key->type == KEY_FLAG) {
            put_flag(object, key->name, value.number != 0);
        } else {
            json_object_set_new(object, key->name, json_text_or_number(value.text, value.number));
        }
    }
    return object;
}

void put_steps(json_t *object, const Step *steps, size_t count, const Model *model)
{
    json_t *array = put_array(object, "steps");
    for (size_t i = 0; i < count; i++) {
        json_t *step = append_object(array);
        put_number(step, "load", steps[i].load);
        put_number(step, "cycles", steps[i].cycles);
        for (size_t j = 0; j < model->stress_count; j++) {
            if (strcmp(model->stresses[j].name, "load") != 0) {
                put_number(step, model->stresses[j].name, steps[i].stress[j]);
            }
        }
    }
}

static void put_protocol(json_t *object, const Problem *problem)
{
    const Protocol *protocol = &problem->protocol;
    const size_t look_count = protocol->look_count;
    put_number(object, "specimens",
               look_count > 0 ? (double)protocol_planned_specimens(protocol) : (double)NAN);
    put_counts(object, "looks", protocol->looks, look_count);
    put_steps(object, protocol->steps, protocol->step_count, &(Model){0});
}

static void put_model(json_t *object, const Model *model)
{
    json_t *slope = put_object(object, "slope");
    put_text(slope, "kind", slope_kind_names[model->slope.kind]);
    put_number(slope, "value", model->slope.value);
    put_number(slope, "low", model->slope.low);
    put_number(slope, "high", model->slope.high);

    json_t *others = put_array(object, "other_distributions");
    for (size_t i = 0; i < model->other_distribution_count; i++) {
        json_array_append_new(others,
                              json_string(distribution_names[model->other_distributions[i]]));
    }

    json_t *stresses = put_array(object, "stresses");
    for (size_t i = 0; i < model->stress_count; i++) {
        json_t *stress = append_object(stresses);
        put_text(stress, "name", model->stresses[i].name);
        put_text(stress, "law", stress_law_names[model->stresses[i].law]);
        put_number(stress, "use", model->stresses[i].use);
        put_text(stress, "coefficient", life_coefficient_name(model, i));
    }
}

static void put_priors(json_t *results, const Campaign *campaign)
{
    const Problem *problem = &campaign->problem;
    if (!problem_has_priors(problem)) {
        put_null(results, "priors");
        return;
    }
    json_t *parameters = put_object(put_keys(results, &priors_keys, campaign), "parameters");
    for (PriorName name = 0; name < PRIOR_NAME_COUNT; name++) {
        const Prior *prior = &problem->priors.of[name];
        if (prior->source != PRIOR_ABSENT) {
            json_t *parameter = put_object(parameters, prior_names[name]);
            put_text(parameter, "source", prior_source_names[prior->source]);
            put_number(parameter, "mean", prior->mean);
            put_number(parameter, "sd", prior->sd);
            put_number(parameter, "low", prior->low);
            put_number(parameter, "high", prior->high);
        }
    }
}

/* A weld class is a range, whatever the tests measure. */
static void put_requirement(json_t *object, const Problem *problem)
{
    const Target *target = &problem->target;
    const bool is_halved = target->form == REQUIREMENT_FAT && problem->measure == MEASURE_AMPLITUDE;
    const bool is_fixed = target->service.source == SERVICE_FIXED;
    put_text(object, "form", requirement_form_names[target->form]);
    put_number(object, "survival", 1 - target->risk);
    put_number(object, "percent", 100 * target->risk);
    put_number(object, "confidence", target->confidence);
    put_number(object, "cycles", target->cycles);
    put_number(object, "load", is_fixed ? (is_halved ? 2 : 1) * target->fn : (double)NAN);
}

void put_settings(json_t *results, const ResultsSource *source)
{
    const Campaign *campaign = source->campaign;
    const Problem *problem = &campaign->problem;
    put_protocol(put_keys(results, &protocol_keys, campaign), problem);
    /* The load in service may have followed from the fit. */
    put_model(put_keys(results, &model_keys, campaign), &source->analysis->problem.model);
    put_priors(results, campaign);
    json_t *target = put_keys(results, &target_keys, campaign);
    put_number(target, "reliability_index", required_index(problem->target.risk));
    put_requirement(put_object(results, "requirement"), problem);
    put_texts(results, "defaults", campaign->defaults);
}

#include "generator/diff/fields.h"

#include <math.h>

#include <glib.h>

#include "estimators/catalogue.h"
#include "generator/input/sections/sections.h"
#include "generator/results/names.h"
#include "generator/support/json.h"
#include "generator/support/text.h"

static const double LARGEST_COUNT = 1e12;

void fields_require(Fields *fields, bool is_right, const char *path)
{
    if (!is_right && fields->fault == NULL) {
        fields->fault = path;
    }
}

unsigned fields_choice(Fields *fields, const json_t *object, const char *path,
                       const char *const *names, unsigned count)
{
    const size_t place = text_place(json_text_at(object, path), names, count);
    fields_require(fields, place < count, path);
    return place < count ? (unsigned)place : 0;
}

double fields_positive(Fields *fields, const json_t *object, const char *path)
{
    const double number = json_number_at(object, path);
    fields_require(fields, number > 0, path);
    return number;
}

size_t fields_count(Fields *fields, const json_t *number, const char *path)
{
    const double count = json_number_value(number);
    const bool is_right = count >= 1 && count <= LARGEST_COUNT && count == floor(count);
    fields_require(fields, is_right, path);
    return is_right ? (size_t)count : 1;
}

static KeyValue stored_value(const Key *key, const json_t *stored)
{
    const char *text = json_string_value(stored);
    switch (key->type) {
    case KEY_TEXT:
        return (KeyValue){NAN, text};
    case KEY_WORD:
        return key_word(key, text);
    case KEY_FLAG:
        return (KeyValue){json_is_boolean(stored) ? json_is_true(stored) : (double)NAN, NULL};
    default:
        return (KeyValue){json_number_or_nan(stored), NULL};
    }
}

/* A key that the results lack is newer than they are, and so was at its default. */
static void read_key(Campaign *campaign, Fields *fields, const json_t *results, const Key *key,
                     const char *path)
{
    const json_t *stored = json_at(results, path);
    const NumberRule rule = key_rule(key, &campaign->problem);
    KeyValue value = stored != NULL ? stored_value(key, stored) : key_default(key);
    const bool may_be_absent = key->usual == NULL && key->type != KEY_WORD && json_is_null(stored);
    if (stored != NULL && value.text == NULL && !number_is_allowed(value.number, rule)) {
        fields_require(fields, may_be_absent, path);
        value = key_default(key);
    }
    if (rule.quantity == QUANTITY_LOAD || rule.quantity == QUANTITY_LIFE) {
        value.number *=
            rule.quantity == QUANTITY_LOAD ? fields->factors.load : fields->factors.life;
    }
    key_set(key, campaign, value);
}

static void read_keys(Problem *problem, Fields *fields, const json_t *results)
{
    static const KeyMap *const maps[] = {&component_keys, &units_keys,   &protocol_keys,
                                         &model_keys,     &priors_keys,  &target_keys,
                                         &service_keys,   &decision_keys};
    Campaign campaign = {.problem = *problem};
    for (size_t i = 0; i < COUNT_OF(maps); i++) {
        for (const Key *key = maps[i]->keys; key < maps[i]->keys + maps[i]->count; key++) {
            if (key_is_setting(key)) {
                read_key(&campaign, fields, results, key,
                         arena_format(fields->arena, "%s.%s", maps[i]->stored_as, key->name));
            }
        }
    }
    *problem = campaign.problem;
}

/* Its planned steps are left out: they are already in the specimens. */
static void read_protocol(Protocol *protocol, Fields *fields, const json_t *results)
{
    const json_t *planned = json_at(results, "protocol.looks");
    size_t *looks = ARENA_NEW(fields->arena, size_t, json_array_size(planned));
    for (size_t i = 0; i < json_array_size(planned); i++) {
        looks[i] = fields_count(fields, json_array_get(planned, i), "protocol.looks");
    }
    protocol->looks = looks;
    protocol->look_count = json_array_size(planned);
}

static Slope read_slope(Fields *fields, const json_t *results)
{
    if (json_text_is(results, "model.slope.kind", slope_kind_names[SLOPE_FITTED])) {
        return slope_fitted();
    }
    Slope slope = slope_stated(fields_positive(fields, results, "model.slope.value"));
    if (json_text_is(results, "model.slope.kind", slope_kind_names[SLOPE_RANGE])) {
        slope.kind = SLOPE_RANGE;
        slope.low = fields_positive(fields, results, "model.slope.low");
        slope.high = fields_positive(fields, results, "model.slope.high");
    }
    return slope;
}

static bool was_default(const json_t *results, const char *key)
{
    const json_t *defaults = json_at(results, "defaults");
    FOR_EACH_ITEM (listed, defaults) {
        if (g_strcmp0(json_string_value(listed), key) == 0) {
            return true;
        }
    }
    return false;
}

static void read_other_distributions(Model *model, const json_t *results)
{
    const json_t *others = json_at(results, "model.other_distributions");
    for (size_t i = 0; i < MIN(json_array_size(others), DISTRIBUTION_COUNT); i++) {
        const char *name = json_string_value(json_array_get(others, i));
        const size_t other = text_place(name, distribution_names, DISTRIBUTION_COUNT);
        if (other < DISTRIBUTION_COUNT) {
            model->other_distributions[model->other_distribution_count++] = (Distribution)other;
        }
    }
}

static void read_model(Model *model, Fields *fields, const json_t *results)
{
    model->slope = read_slope(fields, results);
    model->slope_is_default = was_default(results, "model.slope");
    model->distribution_is_default = was_default(results, "model.distribution");
    read_other_distributions(model, results);

    const json_t *stresses = json_at(results, "model.stresses");
    fields_require(fields, json_array_size(stresses) <= MAX_STRESSES, "model.stresses");
    model->stress_count = MIN(json_array_size(stresses), MAX_STRESSES);
    for (size_t i = 0; i < model->stress_count; i++) {
        const json_t *stress = json_array_get(stresses, i);
        const char *name = json_text_at(stress, "name");
        const double factor = json_text_is(stress, "name", "load") ? fields->factors.load : 1;
        fields_require(fields, name != NULL, "model.stresses");
        model->stresses[i] = (Stress){
            .name = name != NULL ? name : "",
            .law = fields_choice(fields, stress, "law", stress_law_names, STRESS_LAW_COUNT),
            .use = json_number_at(stress, "use") * factor,
        };
    }
}

static Prior moved(Prior prior, double factor, double offset)
{
    prior.mean = prior.mean * factor + offset;
    prior.low = prior.low * factor + offset;
    prior.high = prior.high * factor + offset;
    prior.sd *= factor;
    return prior;
}

static void read_priors(Priors *priors, Fields *fields, const json_t *results)
{
    for (PriorName name = 0; name < PRIOR_NAME_COUNT; name++) {
        const json_t *prior = json_at(json_at(results, "priors.parameters"), prior_names[name]);
        if (prior != NULL) {
            priors->of[name] = (Prior){
                .source =
                    fields_choice(fields, prior, "source", prior_source_names, PRIOR_SOURCE_COUNT),
                .mean = json_number_at(prior, "mean"),
                .sd = fields_positive(fields, prior, "sd"),
                .low = json_number_at(prior, "low"),
                .high = json_number_at(prior, "high"),
            };
            fields_require(fields, !isnan(priors->of[name].mean), "priors");
        }
    }

    /* ln A = ln N + b ln S moves with the unit by an amount that is exact only at one slope. */
    const double slope = json_number_at(results, "decision.slope");
    const double log_life = log(fields->factors.life);
    const double log_a = log_life + (isnan(slope) ? 0 : slope * log(fields->factors.load));
    priors->of[PRIOR_MEAN] = moved(priors->of[PRIOR_MEAN], fields->factors.load, 0);
    priors->of[PRIOR_SD] = moved(priors->of[PRIOR_SD], fields->factors.load, 0);
    priors->of[PRIOR_LOG_A] = moved(priors->of[PRIOR_LOG_A], 1, log_a);
    priors->of[PRIOR_LOCATION] = moved(priors->of[PRIOR_LOCATION], 1, log_life);
}

/* Customers' loads come back as the distribution that was fitted to them. */
static void read_service(Service *service, Fields *fields, const json_t *results)
{
    service->source = fields_choice(fields, results, "service.source", service_source_names,
                                    SERVICE_SOURCE_COUNT);
    service->distribution = fields_choice(fields, results, "service.distribution",
                                          distribution_names, DISTRIBUTION_COUNT);
    service->fn_sigmas = json_number_at(results, "service.fn_sigmas");
    if (service->source == SERVICE_FROM_REFERENCE_LOAD) {
        service->cv = json_number_at(results, "service.cv");
        fields_require(fields, service->cv >= 0 && service->fn_sigmas >= 0, "service");
    } else if (service->source != SERVICE_FIXED) {
        service->source = SERVICE_FROM_MOMENTS;
        service->mean = json_number_at(results, "service.mean") * fields->factors.load;
        service->sd = json_number_at(results, "service.sd") * fields->factors.load;
        service->slope = json_number_at(results, "service.slope");
        service->sample_size = fmax(json_number_at(results, "service.sample_size"), 0);
    }
}

static void read_decision(Problem *problem, Fields *fields, const json_t *results)
{
    if (json_flag_at(results, "decision.overridden")) {
        const char *name = json_text_at(results, "decision.estimator");
        const Estimator *chosen = name != NULL ? estimator_named(name) : NULL;
        fields_require(fields, chosen != NULL && estimator_can_decide(chosen, problem),
                       "decision.estimator");
        problem->chosen_estimator = name;
    }
}

Problem fields_problem(Fields *fields, const json_t *results)
{
    Problem problem = problem_default(
        fields_choice(fields, results, "protocol.type", protocol_names, PROTOCOL_TYPE_COUNT));
    read_keys(&problem, fields, results);
    read_protocol(&problem.protocol, fields, results);
    read_model(&problem.model, fields, results);
    const Model *model = &problem.model;
    fields_require(fields,
                   problem_is_life(&problem) ||
                       (model->stress_count == 1 && model_load_stress(model) != NULL),
                   "model.stresses");
    read_priors(&problem.priors, fields, results);
    if (json_at(results, "requirement") != NULL) {
        problem.target.form = fields_choice(fields, results, "requirement.form",
                                            requirement_form_names, REQUIREMENT_FORM_COUNT);
    }
    problem.target.confidence_is_default = was_default(results, "target.confidence");
    fields_require(fields, isnan(problem.target.risk) == (problem.target.form == REQUIREMENT_NONE),
                   "target.risk");
    fields_require(fields, !isnan(problem.target.cycles), "target.cycles");
    read_service(&problem.target.service, fields, results);
    read_decision(&problem, fields, results);
    return problem;
}

#include "generator/diff/settings.h"

#include <math.h>
#include <string.h>

#include <glib.h>

#include "generator/input/sections/sections.h"

typedef struct {
    const char *key;
    Cause cause;
    Quantity quantity;
    Easier easier;
    KeyValue value; /* a text may have a number too, which ranks it */
} ComparedSetting;

/* Those that a problem has; `cause` is that of the ones being added. */
typedef struct {
    Arena *arena;
    Cause cause;
    ComparedSetting *items;
    size_t count;
} Settings;

static const KeyValue absent = {NAN, NULL};

static void add(Settings *settings, ComparedSetting setting)
{
    if (isnan(setting.value.number) && setting.value.text == NULL) {
        return;
    }
    setting.cause = settings->cause;
    ARENA_APPEND(settings->arena, settings->items, settings->count, setting);
}

static void add_number(Settings *settings, const char *key, double number, Quantity quantity,
                       Easier easier)
{
    add(settings, (ComparedSetting){
                      .key = key, .quantity = quantity, .easier = easier, .value = {number, NULL}});
}

static void add_text(Settings *settings, const char *key, const char *text, Easier easier)
{
    add(settings, (ComparedSetting){.key = key, .easier = easier, .value = {NAN, text}});
}

/* A setting that can make the target easier is part of it, whatever its section. */
static void add_keys(Settings *settings, const KeyMap *map, const Problem *problem, Cause cause)
{
    const Campaign campaign = {.problem = *problem};
    for (const Key *key = map->keys; key < map->keys + map->count; key++) {
        if (key_is_setting(key)) {
            settings->cause = key->easier != EASIER_NEVER ? CAUSE_TARGET : cause;
            add(settings, (ComparedSetting){
                              .key = arena_format(settings->arena, "%s.%s", map->path, key->name),
                              .quantity = key_rule(key, problem).quantity,
                              .easier = key->easier,
                              .value = key_get(key, &campaign)});
        }
    }
    settings->cause = cause;
}

/* The same signals are the same target, whatever loads a slope makes of them. */
static void add_service(Settings *settings, const Service *service, bool has_same_signals)
{
    add_text(settings, "target.service", service_source_names[service->source], EASIER_SOMEHOW);
    if (service->source == SERVICE_FROM_REFERENCE_LOAD) {
        add_number(settings, "target.service.cv", service->cv, QUANTITY_PLAIN, EASIER_SOMEHOW);
        add_number(settings, "target.service.fn_sigmas", service->fn_sigmas, QUANTITY_PLAIN,
                   EASIER_IF_HIGHER);
    } else if (service->source != SERVICE_FIXED) {
        add_text(settings, "target.service.distribution", distribution_names[service->distribution],
                 EASIER_SOMEHOW);
        if (!has_same_signals) {
            add_number(settings, "target.service.mean", service->mean, QUANTITY_LOAD,
                       EASIER_IF_LOWER);
            add_number(settings, "target.service.sd", service->sd, QUANTITY_LOAD, EASIER_IF_LOWER);
        }
    }
}

static void add_conditions(Settings *settings, const Model *model)
{
    for (size_t i = 0; i < model->stress_count; i++) {
        const Stress *stress = &model->stresses[i];
        if (strcmp(stress->name, "load") != 0) {
            add_number(settings,
                       arena_format(settings->arena, "target.conditions.%s", stress->name),
                       stress->use, QUANTITY_PLAIN,
                       stress_law_is_thermal(stress->law) ? EASIER_IF_LOWER : EASIER_SOMEHOW);
        }
    }
}

/* Within a series, planning fewer specimens ends it early, at a moment of one's choosing. */
static void add_looks(Settings *settings, const Protocol *protocol, bool is_same_series)
{
    settings->cause = is_same_series ? CAUSE_TARGET : CAUSE_RESULTS;
    if (protocol->look_count == 0) {
        return;
    }
    const char *looks = arena_format(settings->arena, "%zu", protocol->looks[0]);
    for (size_t i = 1; i < protocol->look_count; i++) {
        looks = arena_format(settings->arena, "%s, %zu", looks, protocol->looks[i]);
    }
    add(settings, (ComparedSetting){.key = "protocol.specimens",
                                    .easier = is_same_series ? EASIER_IF_LOWER : EASIER_NEVER,
                                    .value = {(double)protocol->looks[0], looks}});
}

static void add_slope(Settings *settings, Slope slope)
{
    if (slope.kind == SLOPE_STATED) {
        add_number(settings, "model.slope", slope.value, QUANTITY_PLAIN, EASIER_NEVER);
    } else if (slope.kind == SLOPE_RANGE) {
        add_text(settings, "model.slope",
                 arena_format(settings->arena, "[%.10g, %.10g]", slope.low, slope.high),
                 EASIER_NEVER);
    } else {
        add_text(settings, "model.slope", "fit", EASIER_NEVER);
    }
}

static void add_prior(Settings *settings, PriorName name, const Prior *prior)
{
    const Quantity quantity =
        name == PRIOR_MEAN || name == PRIOR_SD ? QUANTITY_LOAD : QUANTITY_PLAIN;
    const bool is_interval = prior->source == PRIOR_FROM_INTERVAL;
    add_number(settings,
               arena_format(settings->arena, "priors.%s.%s", prior_names[name],
                            is_interval ? "low" : "mean"),
               is_interval ? prior->low : prior->mean, quantity, EASIER_NEVER);
    add_number(settings,
               arena_format(settings->arena, "priors.%s.%s", prior_names[name],
                            is_interval ? "high" : "sd"),
               is_interval ? prior->high : prior->sd, quantity, EASIER_NEVER);
}

/* A verdict must hold under each, so to drop one makes it easier. */
static void add_other_distributions(Settings *settings, const Model *model)
{
    if (model->other_distribution_count == 0) {
        return;
    }
    const char *names = distribution_names[model->other_distributions[0]];
    for (size_t i = 1; i < model->other_distribution_count; i++) {
        names = arena_format(settings->arena, "%s, %s", names,
                             distribution_names[model->other_distributions[i]]);
    }
    add(settings, (ComparedSetting){.key = "model.other_distributions",
                                    .easier = EASIER_IF_LOWER,
                                    .value = {(double)model->other_distribution_count, names}});
}

static void add_model(Settings *settings, const Problem *problem)
{
    const Model *model = &problem->model;
    add_slope(settings, model->slope);
    add_keys(settings, &model_keys, problem, CAUSE_MODEL);
    add_other_distributions(settings, model);
    for (size_t i = 0; i < model->stress_count; i++) {
        add_text(settings,
                 arena_format(settings->arena, "model.stresses.%s", model->stresses[i].name),
                 stress_law_names[model->stresses[i].law], EASIER_NEVER);
    }
    add_text(settings, "decision.estimator", problem->chosen_estimator, EASIER_NEVER);

    for (PriorName name = 0; name < PRIOR_NAME_COUNT; name++) {
        if (problem->priors.of[name].source != PRIOR_ABSENT) {
            add_prior(settings, name, &problem->priors.of[name]);
        }
    }
    add_keys(settings, &priors_keys, problem, CAUSE_MODEL);
}

static Settings settings_of(Arena *arena, const Problem *problem, const ProblemPair *pair)
{
    Settings settings = {.arena = arena};
    add_keys(&settings, &target_keys, problem, CAUSE_TARGET);
    add_text(&settings, "requirement.form", requirement_form_names[problem->target.form],
             EASIER_NEVER);
    add_service(&settings, &problem->target.service, pair->has_same_signals);
    add_keys(&settings, &service_keys, problem, CAUSE_TARGET);
    add_conditions(&settings, &problem->model);
    add_keys(&settings, &decision_keys, problem, CAUSE_MODEL);
    add_model(&settings, problem);
    add_keys(&settings, &protocol_keys, problem, CAUSE_RESULTS);
    add_looks(&settings, &problem->protocol, pair->is_same_series);
    return settings;
}

static const ComparedSetting *find(const Settings *settings, const char *key)
{
    for (size_t i = 0; i < settings->count; i++) {
        if (strcmp(settings->items[i].key, key) == 0) {
            return &settings->items[i];
        }
    }
    return NULL;
}

static SettingEffect effect_of(const ComparedSetting *setting, double before, double after)
{
    if (setting->easier == EASIER_NEVER) {
        return EFFECT_NONE;
    }
    /* Such a figure comes or goes when service is described in another way. */
    const bool is_redescribed =
        (isnan(before) || isnan(after)) && (g_str_has_prefix(setting->key, "target.service") ||
                                            g_str_has_prefix(setting->key, "target.conditions"));
    if (setting->easier == EASIER_SOMEHOW || is_redescribed) {
        return EFFECT_UNKNOWN;
    }
    if (isnan(before) || isnan(after)) {
        return isnan(after) ? EFFECT_LOOSENED : EFFECT_TIGHTENED;
    }
    if (numbers_are_alike(before, after)) {
        return EFFECT_NONE;
    }
    const bool is_easier = (after < before) == (setting->easier == EASIER_IF_LOWER);
    return is_easier ? EFFECT_LOOSENED : EFFECT_TIGHTENED;
}

static void note_change(SettingChanges *changes, Arena *arena, const ComparedSetting *setting,
                        KeyValue before, KeyValue after)
{
    const Change change = {setting->key, setting->quantity, before, after};
    if (!change_is_real(&change)) {
        return;
    }
    ARENA_APPEND(arena, changes->items, changes->count,
                 (SettingChange){
                     .change = change,
                     .cause = setting->cause,
                     .effect = effect_of(setting, before.number, after.number),
                 });
}

SettingChanges settings_compare(Arena *arena, const ProblemPair *pair)
{
    const Settings before = settings_of(arena, pair->old, pair);
    const Settings after = settings_of(arena, pair->new, pair);
    SettingChanges changes = {0};
    for (size_t i = 0; i < before.count; i++) {
        const ComparedSetting *setting = &before.items[i];
        const ComparedSetting *successor = find(&after, setting->key);
        note_change(&changes, arena, setting, setting->value,
                    successor != NULL ? successor->value : absent);
    }
    for (size_t i = 0; i < after.count; i++) {
        if (find(&before, after.items[i].key) == NULL) {
            note_change(&changes, arena, &after.items[i], absent, after.items[i].value);
        }
    }
    return changes;
}

#include "generator/diff/components.h"

#include <math.h>

#include "generator/diff/change.h"
#include "generator/support/json.h"
#include "generator/support/json_put.h"

typedef struct {
    json_t *comparison;
    json_t *const *results;
    size_t count;
    Templates *templates;
} Components;

/* Takes over `subject`, which its phrase sees. */
static void raise_alert(const Components *components, const char *code, size_t to, json_t *subject)
{
    json_t *alert = json_pack("{ss sI sI sn}", "code", code, "from", (json_int_t)to - 1, "to",
                              (json_int_t)to, "case");
    json_t *scope = json_pack("{ss so s[]}", "code", code, "subject", subject, "steps");
    put_text(alert, "message", report_phrase(components->templates, "diff.alert", scope));
    json_decref(scope);
    json_array_append_new(json_at(components->comparison, "alerts"), alert);
}

static void raise_flag(const Components *components, const char *flag)
{
    put_flag(components->comparison, flag, true);
    put_flag(components->comparison, "changed", true);
}

/* `sense` is 1 if a higher value is easier to meet, else −1. */
static void compare_setting(const Components *components, size_t to, const char *key, double sense)
{
    const double old = json_number_at(components->results[to - 1], key);
    const double new = json_number_at(components->results[to], key);
    const Change change = {key, QUANTITY_PLAIN, {old, NULL}, {new, NULL}};
    if (!change_is_real(&change)) {
        return;
    }
    const bool is_loosened = isnan(new) || sense * (new - old) > 0;
    json_t *setting = append_change(json_at(components->comparison, "settings"), &change);
    put_text(setting, "cause", "target");
    put_text(setting, "effect", is_loosened ? "loosened" : "tightened");
    raise_flag(components, is_loosened ? "loosened" : "changed");
    if (is_loosened) {
        raise_alert(components, "target-loosened", to, json_incref(setting));
    }
}

/* A case that was left out in mid-trend and has come back is history. */
static void compare_lists_of_cases(const Components *components, size_t to)
{
    json_t *before = json_at(components->results[to - 1], "cases");
    json_t *after = json_at(components->results[to], "cases");
    const json_t *last = json_at(components->results[components->count - 1], "cases");
    FOR_EACH_MEMBER (name, results, before) {
        if (json_object_get(after, name) == NULL && json_object_get(last, name) == NULL) {
            json_array_append_new(json_at(components->comparison, "dropped"), json_string(name));
            raise_flag(components, "loosened");
            raise_alert(components, "case-dropped", to, json_string(name));
        }
    }
    FOR_EACH_MEMBER (name, results, after) {
        if (json_object_get(before, name) == NULL) {
            json_array_append_new(json_at(components->comparison, "added"), json_string(name));
            raise_flag(components, "changed");
        }
    }
}

static void gather_from_cases(const Components *components)
{
    static const char *const flags[] = {"regression", "loosened", "altered", "changed"};
    FOR_EACH_MEMBER (name, own, json_at(components->comparison, "cases")) {
        for (size_t i = 0; i < COUNT_OF(flags); i++) {
            if (json_flag_at(own, flags[i])) {
                raise_flag(components, flags[i]);
            }
        }
        const json_t *alerts = json_at(own, "alerts");
        FOR_EACH_ITEM (raised, alerts) {
            json_t *alert = json_copy(raised);
            put_text(alert, "case", name);
            json_array_append_new(json_at(components->comparison, "alerts"), alert);
        }
    }
}

/* As for a campaign, the newest is held against the first and against the one before it. */
static void compare_verdicts(const Components *components)
{
    const size_t last = components->count - 1;
    json_t *const *results = components->results;
    json_t *verdict = verdict_change_to_json(results[0], results[last]);
    json_object_set_new(components->comparison, "verdict", verdict);
    if (!json_texts_agree(results[0], results[last], "verdict")) {
        raise_flag(components, "changed");
    }
    if (verdict_is_worse(results[last], results[0]) ||
        verdict_is_worse(results[last], results[last - 1])) {
        raise_flag(components, "regression");
        raise_alert(components, "verdict-worse", last, json_null());
    }
}

static json_t *profile_of_component(const json_t *results, const char *label)
{
    json_t *profile = json_object();
    put_text(profile, "label", label);
    put_text(profile, "component", json_text_at(results, "component.name"));
    put_text(profile, "date", json_text_at(results, "provenance.date"));
    put_text(profile, "verdict", json_text_at(results, "verdict"));
    put_number(profile, "risk", json_number_at(results, "target.risk"));
    put_number(profile, "upper",
               json_number_at(results, "decision.criteria.failure_probability.upper"));
    json_t *verdicts = put_object(profile, "verdicts");
    FOR_EACH_MEMBER (name, own, json_at(results, "cases")) {
        put_text(verdicts, name, json_text_at(own, "verdict"));
    }
    return profile;
}

void components_compare(json_t *comparison, json_t *const *results, const char *const *labels,
                        size_t count, Templates *templates)
{
    const Components components = {comparison, results, count, templates};
    json_object_update_new(comparison,
                           json_pack("{ss si sI sb sb sb sb s[] s[] s[] s[]}", "kind", "component",
                                     "from", 0, "to", (json_int_t)count - 1, "regression", false,
                                     "loosened", false, "altered", false, "changed", false,
                                     "alerts", "settings", "added", "dropped"));
    json_t *profiles = put_array(comparison, "dossiers");
    for (size_t i = 0; i < count; i++) {
        json_array_append_new(profiles, profile_of_component(results[i], labels[i]));
    }
    for (size_t to = 1; to < count; to++) {
        compare_lists_of_cases(&components, to);
        compare_setting(&components, to, "target.risk", 1);
        compare_setting(&components, to, "target.confidence", -1);
    }
    compare_verdicts(&components);
    gather_from_cases(&components);
}

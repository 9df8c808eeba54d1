#include "generator/diff/alerts.h"

#include <glib.h>

#include "generator/support/json.h"
#include "generator/support/json_put.h"

enum {
    MOST_SPECIMENS_NAMED = 5,
};

typedef struct {
    json_t *comparison;
    json_t *list;
    Templates *templates;
} Alerts;

typedef void AlertFinder(const Alerts *alerts, json_t *step);

/* Its phrase sees the step, and `subject` if there is one. */
static void raise_alert(const Alerts *alerts, const char *code, json_t *step, json_t *subject)
{
    json_t *scope = json_copy(alerts->comparison);
    json_object_update(scope, step);
    json_object_set(scope, "subject", subject != NULL ? subject : json_null());
    put_text(scope, "code", code);
    const char *message = report_phrase(alerts->templates, "diff.alert", scope);
    json_decref(scope);
    json_array_append_new(alerts->list, json_pack("{ss sO sO so}", "code", code, "from",
                                                  json_at(step, "from"), "to", json_at(step, "to"),
                                                  "message", json_text_or_null(message)));
}

static void find_loosened_target(const Alerts *alerts, json_t *step)
{
    bool is_loosened = false;
    const json_t *settings = json_at(step, "settings");
    FOR_EACH_ITEM (setting, settings) {
        if (json_text_is(setting, "effect", "loosened")) {
            raise_alert(alerts, "target-loosened", step, setting);
            is_loosened = true;
        }
    }
    const char *otherwise = json_text_at(step, "verdict.with_new_results_and_model");
    if (is_loosened && otherwise != NULL && !json_text_is(step, "verdict.new", otherwise)) {
        raise_alert(alerts, "verdict-owed-to-target", step, NULL);
    }
}

static void find_altered_results(const Alerts *alerts, json_t *step)
{
    const json_t *altered = json_at(step, "specimens.altered");
    for (size_t i = 0; i < MIN(json_array_size(altered), MOST_SPECIMENS_NAMED); i++) {
        raise_alert(alerts, "result-altered", step, json_array_get(altered, i));
    }
    if (json_array_size(altered) > MOST_SPECIMENS_NAMED) {
        raise_alert(alerts, "more-results-altered", step, NULL);
    }
    if (json_flag_at(step, "specimens.summary_altered")) {
        raise_alert(alerts, "summary-altered", step, NULL);
    }
    if (json_flag_at(step, "specimens.same_series") &&
        json_array_size(json_at(step, "specimens.removed")) > 0) {
        raise_alert(alerts, "results-removed", step, NULL);
    }
}

static void find_regression(const Alerts *alerts, json_t *step)
{
    if (json_text_is(step, "verdict.change", "worse")) {
        raise_alert(alerts, "verdict-worse", step, NULL);
    }
    if (json_flag_at(step, "tests.loss")) {
        raise_alert(alerts, "significant-loss", step, NULL);
    }
}

/* Whether it found any. */
static bool search_steps(const Alerts *alerts, AlertFinder *find)
{
    const size_t earlier_count = json_array_size(alerts->list);
    const json_t *steps = json_at(alerts->comparison, "steps");
    if (json_array_size(steps) == 0) {
        find(alerts, alerts->comparison);
    }
    FOR_EACH_ITEM (step, steps) {
        find(alerts, step);
    }
    return json_array_size(alerts->list) > earlier_count;
}

void alerts_add(json_t *comparison, Templates *templates)
{
    const Alerts alerts = {comparison, json_array(), templates};
    const bool is_loosened = search_steps(&alerts, find_loosened_target);
    const bool is_altered = search_steps(&alerts, find_altered_results);

    /* A setback in mid-trend that was made good is history. */
    find_regression(&alerts, comparison);
    const json_t *steps = json_at(comparison, "steps");
    if (json_array_size(steps) > 0) {
        find_regression(&alerts, json_array_get(steps, json_array_size(steps) - 1));
    }

    if (json_flag_at(comparison, "comparable") && !json_flag_at(comparison, "units.convert")) {
        raise_alert(&alerts, "units-differ", comparison, NULL);
    }

    put_flag(comparison, "loosened", is_loosened);
    put_flag(comparison, "altered", is_altered);
    json_object_set_new(comparison, "alerts", alerts.list);
}

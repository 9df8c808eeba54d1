#include "estimators/sn/estimators.h"
#include "estimators/catalogue.h"
#include "generator/results/sections.h"

static const char *const status_names[] = {
    [FIT_OK] = "ok",
    [FIT_NOT_APPLICABLE] = "not-applicable",
    [FIT_NOT_IDENTIFIABLE] = "not-identifiable",
};

void put_fit(json_t *object, const Fit *fit, const Texts *names)
{
    put_text(object, "status", status_names[fit->status]);
    if (fit->status != FIT_OK) {
        put_text(object, "reason_code", fit->reason.code);
        json_object_set_new(object, "reason_values", remark_values_to_json(&fit->reason, names));
    }
    if (fit->status == FIT_NOT_APPLICABLE) {
        return;
    }

    json_t *parameters = put_object(object, "parameters");
    for (size_t i = 0; i < fit->parameter_count; i++) {
        put_estimate(put_object(parameters, fit->parameters[i].name), fit->parameters[i].value);
    }
    put_estimate(put_object(object, "failure_probability"), fit_failure_probability(fit));
    put_estimate(put_object(object, "reliability_index"), fit->reliability_index);
    put_number(object, "log_likelihood", fit->log_likelihood);
    put_text(object, "bounds_method", fit->bounds_method);
    put_flag(object, "outside_bounds", fit_has_stray_estimate(fit));
    put_record(object, &fit->record);
}

static bool is_fitted_curve(const Analysis *analysis, const Estimator *estimator)
{
    size_t index = 0;
    while (catalogue_at(index) != estimator) {
        index++;
    }
    return estimator->decider == &curve_decider && analysis->fits[index].status == FIT_OK;
}

/* The S-N curve that a dossier shows first. */
static void put_leading_curve(json_t *results, const ResultsSource *source)
{
    const Analysis *analysis = source->analysis;
    const bool has_knee = remarks_find(&analysis->decision.findings, "line-rejected") != NULL;
    const Estimator *const candidates[] = {
        analysis->decision.estimator,
        has_knee ? &knee_estimator : &basquin_estimator,
        &basquin_estimator,
    };
    size_t first = 0;
    while (first < COUNT_OF(candidates) && !is_fitted_curve(analysis, candidates[first])) {
        first++;
    }
    put_text(results, "sn_curve", first < COUNT_OF(candidates) ? candidates[first]->name : NULL);
}

void put_estimators(json_t *results, const ResultsSource *source)
{
    put_leading_curve(results, source);
    json_t *estimators = put_object(results, "estimators");
    for (size_t i = 0; i < catalogue_count(); i++) {
        json_t *object = put_object(estimators, catalogue_at(i)->name);
        put_fit(object, &source->analysis->fits[i], &source->names);
    }
}

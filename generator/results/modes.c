#include "generator/results/sections.h"

void put_modes(json_t *results, const ResultsSource *source)
{
    const Modes *modes = &source->analysis->modes;
    json_t *by_name = put_object(results, "modes");
    for (size_t i = 0; i < modes->count; i++) {
        const Mode *mode = &modes->items[i];
        json_t *object = put_object(by_name, source->campaign->results.mode_names[i]);
        put_count(object, "failures", mode->failures);
        put_text(object, "estimator", mode->estimators[0]->name);
        put_estimate(put_object(object, "failure_probability"),
                     fit_failure_probability(&mode->fits[0]));

        json_t *without = put_object(object, "without");
        put_estimate(put_object(without, "failure_probability"),
                     fit_failure_probability(&mode->without));
        put_number(without, "b10", fit_parameter(&mode->without, "b10").estimate);
        put_number(without, "median_life", fit_parameter(&mode->without, "median_life").estimate);

        json_t *estimators = put_object(object, "estimators");
        for (size_t k = 0; k < mode->fit_count; k++) {
            put_fit(put_object(estimators, mode->estimators[k]->name), &mode->fits[k],
                    &source->names);
        }
    }
    put_number(json_object_get(results, "tests"), "modes_p_value", modes->p_value);
}

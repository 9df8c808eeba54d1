#include "estimators/catalogue.h"
#include "estimators/sn/estimators.h"
#include "generator/results/sections.h"

static bool is_fitted_curve(const Analysis *analysis, const Estimator *estimator)
{
    size_t index = 0;
    while (catalogue_at(index) != estimator) {
        index++;
    }
    return estimator->decider == &curve_decider && analysis->fits[index].status == FIT_OK;
}

void put_leading_curve(json_t *results, const ResultsSource *source)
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

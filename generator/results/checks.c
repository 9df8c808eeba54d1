#include <math.h>

#include "generator/results/sections.h"

static void put_ranking(json_t *object, const Ranking *models)
{
    json_t *ranking = put_array(object, "ranking");
    for (size_t i = 0; i < models->count; i++) {
        const RankedModel *model = &models->models[i];
        json_t *row = append_object(ranking);
        put_text(row, "estimator", model->estimator->name);
        put_number(row, "log_likelihood", model->fit->log_likelihood);
        put_count(row, "parameter_count", model->fit->fitted_count);
        put_number(row, "aic", model->aic);
        put_number(row, "aic_excess", fmax(model->aic - models->models[0].aic, 0));
    }
}

static void put_omissions(json_t *leave_one_out, const Omissions *omissions, const Texts *names)
{
    json_t *rows = put_array(leave_one_out, "without");
    for (size_t i = 0; i < omissions->count; i++) {
        const Omission *omission = &omissions->items[i];
        json_t *row = append_object(rows);
        put_text(row, "specimen", names->items[omission->specimen]);
        put_text(row, "verdict", verdict_names[criteria_verdict(&omission->criteria)]);
        put_criteria(row, &omission->criteria);
    }
}

void put_checks(json_t *results, const ResultsSource *source)
{
    static const char *const optional[] = {
        "model",        "anderson_darling", "weak_tail", "residuals",     "levels",
        "common_scale", "acceleration_law", "pooling",   "leave_one_out",
    };
    const Analysis *analysis = source->analysis;
    json_t *object = put_object(results, "checks");
    put_ranking(object, &analysis->ranking);
    for (size_t i = 0; i < COUNT_OF(optional); i++) {
        put_null(object, optional[i]);
    }
    put_record(object, &analysis->checks.record);
    if (analysis->omissions.count > 0) {
        put_omissions(json_object_get(object, "leave_one_out"), &analysis->omissions,
                      &source->names);
    }
}

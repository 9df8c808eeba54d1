/* Dang Van's criterion on the calculated stresses. It stands beside the verdict. */
#include <math.h>

#include "generator/results/sections.h"

enum {
    MOST_LISTED_POINTS = 500,
    MOST_PATH_INSTANTS = 360,
};

static void put_state(json_t *object, const DangVanResult *result, size_t instant)
{
    put_count(object, "instant", instant + 1);
    put_number(object, "shear", result->path[instant].shear);
    put_number(object, "pressure", result->path[instant].pressure);
    put_number(object, "danger_coefficient", result->path[instant].danger);
}

static void put_point(json_t *object, const DangVanResult *result)
{
    put_text(object, "name", result->point->name);
    put_count(object, "instants", result->point->instant_count);
    put_state(object, result, result->worst);
}

static void put_tensor(json_t *object, const Tensor *tensor)
{
    for (size_t i = 0; i < TENSOR_COMPONENTS; i++) {
        put_number(object, tensor_component_names[i], tensor->of[i]);
    }
}

static void put_worst_point(json_t *object, const DangVanResult *result)
{
    put_point(object, result);
    put_tensor(put_object(object, "stress"), &result->point->stresses[result->worst]);
    put_tensor(put_object(object, "centre"), &result->centre);
    put_number(object, "highest_principal", result->path[result->worst].highest_principal);
    put_number(object, "lowest_principal", result->path[result->worst].lowest_principal);

    json_t *path = put_array(object, "path");
    const size_t count = result->point->instant_count;
    const size_t stride = (count + MOST_PATH_INSTANTS - 1) / MOST_PATH_INSTANTS;
    for (size_t instant = result->worst % stride; instant < count; instant += stride) {
        put_state(append_object(path), result, instant);
    }
}

void put_calculation(json_t *results, const ResultsSource *source)
{
    const Calculation *calculation = &source->campaign->calculation;
    const size_t count = calculation->point_count;
    if (count == 0) {
        put_null(results, "calculation");
        return;
    }
    const DangVanDesign design =
        calculation->cv > 0
            ? dang_van_design(calculation->line, calculation->cv, &source->analysis->problem)
            : (DangVanDesign){NAN, NAN, calculation->line};
    const DangVanResult *assessed =
        dang_van_assess(calculation->points, count, design.line, source->arena);
    size_t failing = 0;
    while (failing < count && dang_van_danger(&assessed[failing]) >= 0) {
        failing++;
    }

    json_t *object = put_object(results, "calculation");
    json_t *line = put_object(object, "dang_van");
    put_number(line, "alpha", calculation->line.alpha);
    put_number(line, "beta", calculation->line.beta);
    put_number(line, "cv", calculation->cv);
    put_number(line, "required_mean", design.required_mean);
    put_number(line, "sigmas", design.sigmas);
    put_number(line, "design_beta", design.line.beta);
    put_text(object, "file", calculation->file);
    put_text(object, "unit", calculation->unit);
    put_text(object, "status", failing == 0 ? "met" : "failed");
    put_number(object, "danger_coefficient", dang_van_danger(assessed));
    put_count(object, "point_count", count);
    put_count(object, "failing_count", failing);
    put_worst_point(put_object(object, "worst"), assessed);
    json_t *points = put_array(object, "points");
    for (size_t i = 0; i < count && i < MOST_LISTED_POINTS; i++) {
        put_point(append_object(points), &assessed[i]);
    }

    if (failing > 0) {
        const Remark finding = {
            "calculation-fails",
            {remark_count("points", failing), remark_text("point", assessed->point->name),
             remark_number("danger_coefficient", dang_van_danger(assessed))},
        };
        /* First, so that page one has room for it. */
        json_array_insert_new(json_at(results, "findings"), 0,
                              remark_to_json(&finding, &source->names));
    }
}

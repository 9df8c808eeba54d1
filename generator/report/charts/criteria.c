#include "generator/report/charts/criteria.h"

#include <string.h>

const char *const chart_criteria[] = {"mean", "sd", "failure_probability"};

static bool is_probability(const char *name)
{
    return strcmp(name, "failure_probability") == 0;
}

const json_t *criterion_in(const json_t *parent, const char *name)
{
    return json_object_get(json_at(parent, "criteria"), name);
}

static const json_t *decided(const Sketch *sketch, const char *name)
{
    return criterion_in(json_at(sketch->results, "decision"), name);
}

const char *criterion_title(Sketch *sketch, const char *name)
{
    if (is_probability(name)) {
        return sketch_term(sketch, "criterion", name);
    }
    if (sketch_is_life(sketch)) {
        return sketch_term(sketch, "chart.life-criterion", name);
    }
    return sketch_in_load_unit(sketch, sketch_term(sketch, "criterion", name));
}

ChartAxis criterion_axis(const Sketch *sketch, const char *name, Span shown)
{
    if (!is_probability(name)) {
        const bool is_mean_life = sketch_is_life(sketch) && strcmp(name, "mean") == 0;
        return (ChartAxis){.scale = is_mean_life ? SCALE_LOG : SCALE_LINEAR,
                           .from_zero = strcmp(name, "sd") == 0};
    }
    const double limit = json_number_at(decided(sketch, name), "limit");
    const double estimate = json_number_at(decided(sketch, name), "estimate");
    const double cutoff =
        fmax(fmin(limit * 1e-9, estimate > 0 ? estimate / 100 : 1), limit * 1e-24);
    return (ChartAxis){.scale = SCALE_LOG,
                       .minimum = {shown.low < cutoff, cutoff},
                       .maximum = {shown.high > 0.05, 1}};
}

ChartGuide criterion_limit(Sketch *sketch, const char *name, ChartGuideKind kind)
{
    const json_t *criterion = decided(sketch, name);
    const bool is_set = json_flag_at(criterion, "binding");
    if (!is_set) {
        return sketch_line(kind, NAN, NULL, STYLE_LIMIT);
    }
    put_text(sketch->values, "criterion", name);
    return sketch_line(kind, json_number_at(criterion, "limit"),
                       sketch_term(sketch, "chart", "limit"), STYLE_LIMIT);
}

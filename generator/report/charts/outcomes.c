#include "generator/report/charts/outcomes.h"

static ChartSeries *add_outcome(const Sketch *sketch, ChartPanel *panel, const char *outcome,
                                ChartStyle style)
{
    return chart_add_series(panel, (ChartSeries){.kind = SERIES_POINTS,
                                                 .label = sketch_term(sketch, "outcome", outcome),
                                                 .style = style});
}

const char *outcomes_mode_label(const Sketch *sketch, const char *mode)
{
    return mode[0] != '\0' ? mode : sketch_term(sketch, "modes", "unnamed");
}

static void add_modes(OutcomeSeries *series, const Sketch *sketch)
{
    series->by_mode = ARENA_NEW(sketch->arena, ChartSeries *, json_object_size(series->modes));
    size_t index = 0;
    const char *name = NULL;
    const json_t *mode = NULL;
    json_object_foreach(series->modes, name, mode)
    {
        const ChartSeries points = {.kind = SERIES_POINTS,
                                    .label = outcomes_mode_label(sketch, name),
                                    .style = chart_nth_style(index)};
        series->by_mode[index++] = chart_add_series(series->panel, points);
    }
}

static ChartSeries *series_of_failure(const OutcomeSeries *series, const json_t *specimen)
{
    size_t index = 0;
    const char *name = NULL;
    const json_t *mode = NULL;
    json_object_foreach(series->modes, name, mode)
    {
        if (series->by_mode != NULL && json_text_is(specimen, "mode", name)) {
            return series->by_mode[index];
        }
        index++;
    }
    return series->failures;
}

OutcomeSeries outcomes_add_series(const Sketch *sketch, ChartPanel *panel, ChartArrow runout_arrow)
{
    OutcomeSeries series = {.panel = panel, .modes = json_at(sketch->results, "modes")};
    if (json_object_size(series.modes) > 1) {
        add_modes(&series, sketch);
    }
    series.failures = add_outcome(sketch, panel, "failure", (ChartStyle){0});
    series.runouts =
        add_outcome(sketch, panel, "runout", (ChartStyle){.hollow = true, .arrow = runout_arrow});
    series.excluded = add_outcome(sketch, panel, "excluded",
                                  (ChartStyle){.colour = COLOUR_GREY, .marker = MARKER_CROSS});
    return series;
}

void outcomes_add_point(const OutcomeSeries *series, const json_t *specimen, ChartPoint point)
{
    ChartSeries *chosen = series->excluded;
    if (json_text_is(specimen, "outcome", "failure")) {
        chosen = series_of_failure(series, specimen);
    } else if (json_text_is(specimen, "outcome", "runout")) {
        chosen = series->runouts;
    }
    point.count = json_number_at(specimen, "count");
    chart_add_point(series->panel, chosen, point);
}

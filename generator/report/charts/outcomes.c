#include "generator/report/charts/outcomes.h"

const char *outcomes_mode_label(const Sketch *sketch, const char *mode)
{
    return mode[0] != '\0' ? mode : sketch_term(sketch, "modes", "unnamed");
}

static void add_modes(OutcomeSeries *series, const Sketch *sketch, ChartPanel *panel)
{
    series->by_mode = ARENA_NEW(sketch->arena, ChartSeries *, json_object_size(series->modes));
    size_t index = 0;
    FOR_EACH_MEMBER (name, mode, series->modes) {
        series->by_mode[index] = sketch_add(panel, SERIES_POINTS, outcomes_mode_label(sketch, name),
                                            chart_nth_style(index));
        index++;
    }
}

static ChartSeries *series_of_failure(const OutcomeSeries *series, const json_t *specimen)
{
    size_t index = 0;
    FOR_EACH_MEMBER (name, mode, series->modes) {
        if (series->by_mode != NULL && json_text_is(specimen, "mode", name)) {
            return series->by_mode[index];
        }
        index++;
    }
    return series->failures;
}

OutcomeSeries outcomes_add_series(const Sketch *sketch, ChartPanel *panel, ChartArrow runout_arrow)
{
    OutcomeSeries series = {.modes = json_at(sketch->results, "modes")};
    if (json_object_size(series.modes) > 1) {
        add_modes(&series, sketch, panel);
    }
    series.failures =
        sketch_add(panel, SERIES_POINTS, sketch_term(sketch, "outcome", "failure"), STYLE_PLAIN);
    series.runouts = sketch_add(panel, SERIES_POINTS, sketch_term(sketch, "outcome", "runout"),
                                (ChartStyle){.hollow = true, .arrow = runout_arrow});
    series.excluded = sketch_add(panel, SERIES_POINTS, sketch_term(sketch, "outcome", "excluded"),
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
    chart_add_point(chosen, point);
}

void outcomes_add_rows(const Sketch *sketch, ChartPanel *panel, const json_t *rows, Columns columns,
                       double lowest)
{
    const OutcomeSeries ends = outcomes_add_series(sketch, panel, ARROW_UP);
    FOR_EACH_ITEM (row, rows) {
        const ChartPoint point = sketch_point(row, columns);
        if (point.y > lowest) {
            chart_add_point(json_number_at(row, "failed") > 0 ? ends.failures : ends.runouts,
                            point);
        }
    }
}

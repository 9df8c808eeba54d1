#include "generator/report/charts/outcomes.h"

static ChartSeries *add_outcome(const Sketch *sketch, ChartPanel *panel, const char *outcome,
                                ChartStyle style)
{
    return chart_add_series(panel, (ChartSeries){.kind = SERIES_POINTS,
                                                 .label = sketch_term(sketch, "outcome", outcome),
                                                 .style = style});
}

OutcomeSeries outcomes_add_series(const Sketch *sketch, ChartPanel *panel, ChartArrow runout_arrow)
{
    OutcomeSeries series = {.panel = panel};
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
        chosen = series->failures;
    } else if (json_text_is(specimen, "outcome", "runout")) {
        chosen = series->runouts;
    }
    point.count = json_number_at(specimen, "count");
    chart_add_point(series->panel, chosen, point);
}

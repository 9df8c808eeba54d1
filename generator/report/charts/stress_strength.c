/* The service load's density beside the strength's. */
#include "generator/report/charts/criteria.h"
#include "generator/report/charts/outcomes.h"
#include "generator/report/charts/strength.h"

/* Below this share of the taller peak, the crossing is lost in the thickness of the lines. */
static const double VISIBLE_OVERLAP = 0.04;

static const ChartStyle SERVICE_STYLE = {.colour = COLOUR_GREY, .dash = DASH_DASHED};
static const Columns DENSITY = {.x = "load", .y = "density"};

enum {
    MOST_MARKED_SPECIMENS = 30,
};

static bool add_tail_inset(const Sketch *sketch, ChartPanel *panel, double peak)
{
    const json_t *tail = json_at(sketch->results, "stress_strength.curves.tail");
    ChartPanel *inset = chart_add_inset(panel);
    ChartSeries *overlap = chart_add_series(
        inset, (ChartSeries){.kind = SERIES_BAND,
                             .style = {.colour = COLOUR_ALERT, .weight = WEIGHT_HEAVY}});
    FOR_EACH_ITEM (item, tail) {
        const ChartPoint both =
            sketch_point(item, (Columns){.x = "load", .low = "service", .high = "strength"});
        const double lower = fmin(both.low, both.high);
        chart_add_point(overlap, (ChartPoint){.x = both.x, .y = lower, .high = lower});
    }
    const double crossing = span_of_heights(inset).high;
    if (!(crossing > 0) || crossing > VISIBLE_OVERLAP * peak) {
        panel->inset = NULL;
        return false;
    }

    inset->title = sketch_phrase(sketch, "inset");
    inset->y =
        (ChartAxis){.unnumbered = true, .from_zero = true, .maximum = CHART_END(3 * crossing)};
    sketch_series(inset, (ChartSeries){.style = SERVICE_STYLE}, tail,
                  (Columns){.x = "load", .y = "service"});
    sketch_series(inset, (ChartSeries){0}, tail, (Columns){.x = "load", .y = "strength"});
    return true;
}

/* Along the foot of the chart, so that the reader sees how little the curve rests on. */
static bool add_specimens(const Sketch *sketch, ChartPanel *panel, double height)
{
    const json_t *specimens = json_at(sketch->results, "specimens");
    if (json_array_size(specimens) > MOST_MARKED_SPECIMENS) {
        return false;
    }
    const OutcomeSeries series = outcomes_add_series(sketch, panel, ARROW_NONE);
    series.failures->style.weight = series.runouts->style.weight = WEIGHT_LIGHT;
    bool has_any = false;
    FOR_EACH_ITEM (specimen, specimens) {
        const double strength = json_number_at(specimen, "equivalent_strength");
        if (strength > 0) {
            const double row = json_text_is(specimen, "outcome", "failure") ? 1 : 2.2;
            outcomes_add_point(&series, specimen, (ChartPoint){.x = strength, .y = row * height});
            has_any = true;
        }
    }
    return has_any;
}

static void add_guides(Sketch *sketch, ChartPanel *panel)
{
    chart_add_guide(panel, sketch_reference_load(sketch, GUIDE_X_LINE));
    chart_add_guide(panel, sketch_mean_strength(sketch, GUIDE_X_LINE));

    ChartGuide limit = criterion_limit(sketch, "mean", GUIDE_X_LINE);
    if (!isnan(limit.at)) {
        limit.label = sketch_phrase(sketch, "limit");
        chart_add_guide(panel, limit);
    }
}

bool describe_stress_strength(Sketch *sketch)
{
    const json_t *curves = json_at(sketch->results, "stress_strength.curves");
    if (json_array_size(json_at(curves, "strength")) == 0) {
        return false;
    }

    sketch->chart->aspect = 0.3;
    ChartPanel *panel = chart_add_panel(sketch->chart);
    panel->x.title = sketch_term(sketch, "chart", "load");
    panel->y = (ChartAxis){
        .title = sketch_term(sketch, "chart", "density"), .unnumbered = true, .from_zero = true};

    sketch_series(panel,
                  (ChartSeries){.kind = SERIES_AREA,
                                .label = sketch_phrase(sketch, "service"),
                                .style = SERVICE_STYLE},
                  json_at(curves, "service"), DENSITY);
    sketch_series(panel,
                  (ChartSeries){.kind = SERIES_AREA, .label = sketch_phrase(sketch, "strength")},
                  json_at(curves, "strength"), DENSITY);
    const double peak = span_of_heights(panel).high;

    add_guides(sketch, panel);
    put_flag(sketch->values, "has_specimens", add_specimens(sketch, panel, 0.04 * peak));
    put_flag(sketch->values, "has_inset", add_tail_inset(sketch, panel, peak));
    return true;
}

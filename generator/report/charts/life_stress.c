/* Life against each stress, from the tests to service. */
#include <math.h>

#include "generator/report/charts/life.h"
#include "generator/report/charts/outcomes.h"

static void add_stress(Sketch *sketch, const json_t *stress, const json_t *plot)
{
    ChartPanel *panel = chart_add_panel(sketch->chart);
    panel->x =
        (ChartAxis){.title = life_stress_title(sketch, stress),
                    .scale = json_text_is(stress, "law", "power") ? SCALE_LOG : SCALE_LINEAR};
    panel->y = (ChartAxis){.title = sketch_term(sketch, "chart", "life"), .scale = SCALE_LOG};

    const json_t *curve = json_at(plot, "curve");
    sketch_series(
        panel,
        (ChartSeries){
            .kind = SERIES_BAND, .label = sketch_phrase(sketch, "bounds"), .backdrop = true},
        curve, (Columns){.x = "value", .y = "median_life", .low = "lower", .high = "upper"});
    sketch_series(panel, (ChartSeries){.label = sketch_phrase(sketch, "median")}, curve,
                  (Columns){.x = "value", .y = "median_life"});
    const ChartSeries spread = {.label = sketch_phrase(sketch, "spread"),
                                .style = {.dash = DASH_DASHED, .weight = WEIGHT_LIGHT}};
    sketch_series(panel, spread, curve, (Columns){.x = "value", .y = "b10"});
    sketch_series(panel, spread, curve, (Columns){.x = "value", .y = "b90"});

    outcomes_add_rows(sketch, panel, json_at(plot, "points"),
                      (Columns){.x = "value", .y = "cycles"}, -HUGE_VAL);
    chart_add_guide(panel, sketch_line(GUIDE_X_LINE, json_number_at(stress, "use"),
                                       sketch_phrase(sketch, "service"), STYLE_REFERENCE));
}

bool describe_life_stress(Sketch *sketch)
{
    const json_t *plots = json_at(sketch->results, "decision.fit.life_stress");
    size_t index = 0;
    const json_t *stress = NULL;
    json_array_foreach (json_at(sketch->results, "model.stresses"), index, stress) {
        const json_t *plot = json_object_get(plots, arena_format(sketch->arena, "%zu", index));
        if (plot != NULL) {
            add_stress(sketch, stress, plot);
        }
    }
    sketch->chart->columns = sketch->chart->panel_count > 2 ? 2 : 0;
    return sketch->chart->panel_count > 0;
}

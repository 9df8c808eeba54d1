/* The residuals of the verdict's model: against the stress where tests ran at several levels, and
 * otherwise in the order of testing, where a drift of the rig would show. */
#include <math.h>
#include <string.h>

#include "generator/report/charts/outcomes.h"

static ChartAxis stress_axis(Sketch *sketch, const json_t *stress)
{
    const char *name = json_text_at(stress, "name");
    put_text(sketch->values, "stress", name);
    return (ChartAxis){.title = strcmp(name, "load") == 0 ? sketch_term(sketch, "chart", "load")
                                                          : sketch_phrase(sketch, "stress")};
}

static bool describe_residuals(Sketch *sketch)
{
    const json_t *rows = json_at(sketch->results, "checks.residuals");
    const json_t *stress = json_array_get(json_at(sketch->results, "model.stresses"), 0);
    const bool has_steps = json_flag_at(sketch->results, "tests.has_steps");
    if (json_array_size(rows) == 0 || stress == NULL) {
        return false;
    }

    ChartPanel *panel = chart_add_panel(sketch->chart);
    sketch->chart->aspect = 0.3;
    panel->x = has_steps
                   ? (ChartAxis){.title = sketch_phrase(sketch, "order"), .whole_numbers = true}
                   : stress_axis(sketch, stress);
    panel->y = (ChartAxis){.title = sketch_phrase(sketch, "residual")};
    chart_add_guide(panel, sketch_line(GUIDE_Y_LINE, 0, NULL, STYLE_REFERENCE));

    const Columns columns = {.x = has_steps ? "number" : "stress", .y = "residual"};
    outcomes_add_rows(sketch, panel, rows, columns, -HUGE_VAL);
    return true;
}

const NamedChart check_charts[] = {
    {"residuals", describe_residuals},
    {NULL, NULL},
};

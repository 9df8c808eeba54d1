/* The margin of each load case of a component. */
#include "generator/report/charts/sketch.h"

enum {
    MOST_CASES_DRAWN = 12, /* more leave no room beside their table */
};

static bool describe_cases(Sketch *sketch)
{
    ChartPanel *panel = chart_add_panel(sketch->chart);
    panel->x = (ChartAxis){.title = sketch_phrase(sketch, "axis"), .from_zero = true};
    chart_add_guide(panel, (ChartGuide){.kind = GUIDE_X_SPAN,
                                        .at = 1,
                                        .until = -HUGE_VAL,
                                        .style = {.colour = COLOUR_ALERT, .weight = WEIGHT_LIGHT}});
    chart_add_guide(panel,
                    sketch_line(GUIDE_X_LINE, 1, sketch_phrase(sketch, "limit"), STYLE_LIMIT));
    ChartSeries *margins = chart_add_series(panel, (ChartSeries){.kind = SERIES_X_INTERVALS});

    size_t drawn = 0;
    FOR_EACH_MEMBER (name, results, json_at(sketch->results, "cases")) {
        const double margin = json_number_at(results, "decision.margin");
        if (margin > 0 && json_text_at(results, "verdict") != NULL) {
            const ChartCategory category = {
                name, json_text_is(sketch->results, "decision.weakest", name)};
            chart_add_point(margins,
                            (ChartPoint){.x = margin,
                                         .y = chart_add_category(panel, &panel->y, category),
                                         .low = fmin(margin, 1),
                                         .high = fmax(margin, 1)});
            drawn++;
        }
    }
    return drawn > 1 && drawn <= MOST_CASES_DRAWN;
}

const NamedChart case_charts[] = {{"cases", describe_cases}, {0}};

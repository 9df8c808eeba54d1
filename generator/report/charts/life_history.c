/* How long each specimen ran, and under stepped stresses what it went through. */
#include "generator/report/charts/life.h"
#include "generator/report/charts/outcomes.h"

enum {
    MOST_NAMED = 24,
    MOST_TRACED = 100, /* more paths would merge, so only the ends are drawn */
};

static ChartPanel *add_panel(const Sketch *sketch)
{
    ChartPanel *panel = chart_add_panel(sketch->chart);
    panel->x = (ChartAxis){.title = sketch_term(sketch, "chart", "life"), .from_zero = true};
    return panel;
}

static ChartPoint end_of(const json_t *specimen, double height)
{
    return (ChartPoint){.x = json_number_at(specimen, "cycles"), .y = height};
}

static void add_segment(ChartSeries *series, double from, ChartPoint end)
{
    chart_add_xy(series, from, end.y);
    chart_add_xy(series, end.x, end.y);
}

static void add_durations(Sketch *sketch, const json_t *specimens)
{
    const size_t count = json_array_size(specimens);
    sketch->chart->aspect = fmin(0.1 + 0.022 * (double)count, count <= MOST_NAMED ? 1 : 0.45);
    ChartPanel *panel = add_panel(sketch);
    panel->y = (ChartAxis){.title = sketch_phrase(sketch, count <= MOST_NAMED ? "specimen" : "row"),
                           .whole_numbers = true};
    ChartSeries *path = chart_add_series(panel, (ChartSeries){.style = STYLE_FAINT});
    ChartSeries *intervals = sketch_add(panel, SERIES_LINE, sketch_phrase(sketch, "interval"),
                                        (ChartStyle){.weight = WEIGHT_HEAVY});
    const OutcomeSeries ends = outcomes_add_series(sketch, panel, ARROW_RIGHT);

    for (size_t i = 0; i < count; i++) {
        const json_t *specimen = json_array_get(specimens, i);
        const ChartCategory name = {.label = json_text_at(specimen, "name")};
        const ChartPoint end =
            end_of(specimen, count <= MOST_NAMED ? chart_add_category(panel, &panel->y, name)
                                                 : (double)i + 1);
        outcomes_add_point(&ends, specimen, end);
        if (count > MOST_TRACED) {
            continue;
        }
        add_segment(path, 0, end);
        chart_add_xy(path, NAN, NAN);
        if (!isnan(json_number_at(specimen, "cycles_from"))) {
            add_segment(intervals, json_number_at(specimen, "cycles_from"), end);
            chart_add_xy(intervals, NAN, NAN);
        }
    }
}

static void add_profiles(Sketch *sketch, const json_t *specimens, const json_t *stress)
{
    ChartPanel *panel = add_panel(sketch);
    panel->y.title = life_stress_title(sketch, stress);
    ChartSeries *path = chart_add_series(panel, (ChartSeries){.style = STYLE_FAINT});
    const OutcomeSeries ends = outcomes_add_series(sketch, panel, ARROW_RIGHT);

    for (size_t i = 0; i < json_array_size(specimens); i++) {
        const json_t *specimen = json_array_get(specimens, i);
        const bool is_traced = i < MOST_TRACED;
        ChartPoint end = {0};
        FOR_EACH_ITEM (step, json_at(specimen, "steps")) {
            const double from = end.x;
            end.x += json_number_at(step, "cycles");
            end.y = json_number_value(json_object_get(step, json_text_at(stress, "name")));
            if (is_traced) {
                add_segment(path, from, end);
            }
        }
        if (is_traced) {
            chart_add_xy(path, NAN, NAN);
        }
        outcomes_add_point(&ends, specimen, end_of(specimen, end.y));
    }
}

bool describe_life_history(Sketch *sketch)
{
    const json_t *specimens = json_at(sketch->results, "specimens");
    const json_t *stresses = json_at(sketch->results, "model.stresses");
    if (!sketch_is_life(sketch) || json_at(sketch->results, "abridged") != NULL ||
        !(json_number_at(sketch->results, "tests.specimens") >= 2)) {
        return false;
    }
    if (!json_flag_at(sketch->results, "tests.has_steps") || json_array_size(stresses) == 0) {
        add_durations(sketch, specimens);
        return true;
    }
    sketch->chart->aspect = 0.28;
    sketch->chart->columns = 1;
    FOR_EACH_ITEM (stress, stresses) {
        add_profiles(sketch, specimens, stress);
    }
    return true;
}

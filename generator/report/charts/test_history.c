/* What each specimen went through, in the form that suits the protocol. */
#include "generator/report/charts/outcomes.h"
#include "generator/report/charts/strength.h"

enum {
    MOST_IN_TIMELINE = 20, /* beyond this, steps are too narrow to see */
    MOST_NAMED = 12,
    MOST_TRACED = 100, /* more paths would merge, so only the ends are drawn */
};

static const json_t *step_of(const json_t *specimen, size_t index)
{
    return json_array_get(json_at(specimen, "steps"), index);
}

static size_t step_count(const json_t *specimen)
{
    return json_array_size(json_at(specimen, "steps"));
}

static double last_load(const json_t *specimen)
{
    return json_number_at(step_of(specimen, step_count(specimen) - 1), "load");
}

/* Without room around them, two levels would lie on the edges of the plot. */
static void leave_half_a_step(const Sketch *sketch, ChartPanel *panel)
{
    const double step = json_number_at(sketch->results, "protocol.step");
    const Span range = span_including(span_of_heights(panel),
                                      json_number_at(sketch->results, "stress_strength.mean"));
    const bool few_levels = range.high - range.low < 6 * step;
    panel->y.minimum = (ChartEnd){few_levels, range.low - 0.6 * step};
    panel->y.maximum = (ChartEnd){few_levels, range.high + 0.6 * step};
}

/* Load against the order of testing: the up-and-down chart of a staircase. */
static void describe_order(Sketch *sketch, ChartPanel *panel, const json_t *specimens)
{
    const bool has_steps = json_flag_at(sketch->results, "tests.has_steps");
    panel->x.title = sketch_phrase(sketch, "order-axis");
    ChartSeries *path = chart_add_series(
        panel, (ChartSeries){.style = STYLE_FAINT,
                             .label = has_steps ? sketch_phrase(sketch, "path") : NULL});
    const OutcomeSeries ends = outcomes_add_series(sketch, panel, ARROW_NONE);

    FOR_EACH_ITEM (specimen, specimens) {
        const double x = chart_add_category(
            panel, &panel->x, (ChartCategory){.label = json_text_at(specimen, "name")});
        const ChartPoint end = {.x = x, .y = last_load(specimen)};
        outcomes_add_point(&ends, specimen, end);
        if (json_array_size(specimens) > MOST_TRACED ||
            json_text_is(specimen, "outcome", "excluded")) {
            continue;
        }
        for (size_t j = 0; j < step_count(specimen); j++) {
            chart_add_xy(path, x, json_number_at(step_of(specimen, j), "load"));
        }
        if (has_steps) {
            chart_add_xy(path, NAN, NAN);
        }
    }
    leave_half_a_step(sketch, panel);
}

/* Returns the cycles at which it ends. */
static double trace_steps(ChartSeries *path, const json_t *specimen, double cycles)
{
    for (size_t i = 0; i < step_count(specimen); i++) {
        const ChartPoint step =
            sketch_point(step_of(specimen, i), (Columns){.x = "cycles", .y = "load"});
        chart_add_xy(path, cycles, step.y);
        cycles += isnan(step.x) ? 0 : step.x;
        chart_add_xy(path, cycles, step.y);
    }
    chart_add_xy(path, NAN, NAN);
    return cycles;
}

/* The specimens' steps one after another, so that no specimen hides another. */
static void describe_timeline(Sketch *sketch, ChartPanel *panel, const json_t *specimens)
{
    panel->x = (ChartAxis){.title = sketch_phrase(sketch, "timeline-axis"), .from_zero = true};
    ChartSeries *path = sketch_add(panel, SERIES_LINE, sketch_phrase(sketch, "path"), STYLE_PLAIN);
    const OutcomeSeries ends = outcomes_add_series(sketch, panel, ARROW_NONE);
    ChartSeries *strengths = sketch_add(
        panel, SERIES_POINTS, sketch_phrase(sketch, "strength"),
        (ChartStyle){.colour = COLOUR_ORANGE, .marker = MARKER_DIAMOND, .weight = WEIGHT_LIGHT});

    double cycles = 0;
    FOR_EACH_ITEM (specimen, specimens) {
        cycles = trace_steps(path, specimen, cycles);
        outcomes_add_point(&ends, specimen,
                           (ChartPoint){.x = cycles,
                                        .y = last_load(specimen),
                                        .label = json_text_at(specimen, "name")});
        const double strength = json_number_at(specimen, "equivalent_strength");
        if (strength > 0 && json_text_is(specimen, "outcome", "failure")) {
            chart_add_xy(strengths, cycles, strength);
        }
    }
}

/* Every specimen from zero cycles: a shared profile shows once, with the ends along it. */
static void describe_lives(Sketch *sketch, ChartPanel *panel, const json_t *specimens)
{
    const bool has_steps = json_flag_at(sketch->results, "tests.has_steps");
    const size_t count = json_array_size(specimens);
    panel->x = (ChartAxis){.title = sketch_term(sketch, "chart", "life"),
                           .scale = has_steps ? SCALE_LINEAR : SCALE_LOG,
                           .from_zero = true};
    ChartSeries *path = sketch_add(panel, SERIES_LINE, sketch_phrase(sketch, "path"), STYLE_FAINT);
    const OutcomeSeries ends = outcomes_add_series(sketch, panel, ARROW_RIGHT);

    for (size_t i = 0; i < count; i++) {
        const json_t *specimen = json_array_get(specimens, i);
        if (has_steps && count <= MOST_TRACED) {
            trace_steps(path, specimen, 0);
        }
        outcomes_add_point(
            &ends, specimen,
            (ChartPoint){.x = json_number_at(specimen, "cycles"),
                         .y = last_load(specimen),
                         .label = count <= MOST_NAMED ? json_text_at(specimen, "name") : NULL});
    }
}

typedef struct {
    const char *name;
    void (*describe)(Sketch *sketch, ChartPanel *panel, const json_t *specimens);
} Form;

static Form choose_form(const json_t *results)
{
    const bool rises = json_text_is(results, "protocol.type", "locati") ||
                       json_text_is(results, "protocol.type", "locati-plus") ||
                       json_text_is(results, "protocol.type", "locati-anchored") ||
                       json_text_is(results, "protocol.type", "staircase-locati");
    const bool many = json_array_size(json_at(results, "specimens")) > MOST_IN_TIMELINE;
    if (json_text_is(results, "protocol.type", "staircase") ||
        !json_text_is(results, "tests.kind", "cycles") || (rises && many)) {
        return (Form){"order", describe_order};
    }
    return rises ? (Form){"timeline", describe_timeline} : (Form){"lives", describe_lives};
}

static bool any_has_load(const json_t *specimens)
{
    FOR_EACH_ITEM (specimen, specimens) {
        if (last_load(specimen) > 0) {
            return true;
        }
    }
    return false;
}

bool describe_test_history(Sketch *sketch)
{
    const json_t *specimens = json_at(sketch->results, "specimens");
    const Form form = choose_form(sketch->results);
    const bool lacks_order =
        form.describe != describe_lives && json_at(sketch->results, "abridged") != NULL;
    if (!any_has_load(specimens) || lacks_order) {
        return false;
    }

    sketch->chart->aspect = 0.28;
    ChartPanel *panel = chart_add_panel(sketch->chart);
    panel->y.title = sketch_term(sketch, "chart", "load");
    form.describe(sketch, panel, specimens);
    put_text(sketch->values, "form", form.name);
    put_flag(sketch->values, "traced", json_array_size(specimens) <= MOST_TRACED);

    ChartGuide reference = sketch_reference_load(sketch, GUIDE_Y_LINE);
    reference.backdrop = true;
    chart_add_guide(panel, reference);
    chart_add_guide(panel, sketch_mean_strength(sketch, GUIDE_Y_LINE));
    return true;
}

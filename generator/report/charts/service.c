/* The customers' load spectra and equivalent loads, and Dang Van's diagram. */
#include "generator/report/charts/sketch.h"

enum {
    MOST_SPECTRA = 60,
    MOST_NAMED_CUSTOMERS = 12,
    MOST_NAMED_POINTS = 5,
};

/* Each amplitude holds until its cycles are spent. */
static void add_spectrum(ChartPanel *panel, const json_t *customer, ChartSeries look, double start)
{
    look.kind = SERIES_LINE;
    ChartSeries *line = chart_add_series(panel, look);
    const json_t *rows = json_at(customer, "spectrum");
    for (size_t i = 0; i < json_array_size(rows); i++) {
        const ChartPoint end =
            sketch_point(json_array_get(rows, i), (Columns){.x = "cumulative", .y = "amplitude"});
        chart_add_point(panel, line, (ChartPoint){.x = start, .y = end.y});
        chart_add_point(panel, line, end);
        start = end.x;
    }
    chart_add_point(panel, line, (ChartPoint){.x = start, .y = 0});
}

static void add_equivalent_loads(const Sketch *sketch, ChartPanel *panel, const json_t *customers)
{
    const double per_amplitude = json_text_is(sketch->results, "units.measure", "range") ? 2 : 1;
    ChartSeries *loads =
        sketch_series(panel,
                      (ChartSeries){.kind = SERIES_POINTS,
                                    .label = sketch_phrase(sketch, "equivalent"),
                                    .style = {.colour = COLOUR_ORANGE, .marker = MARKER_DIAMOND}},
                      customers, (Columns){.y = "equivalent_load"});
    for (size_t i = 0; i < loads->count; i++) {
        loads->points[i].x = json_number_at(sketch->results, "target.cycles");
        loads->points[i].y /= per_amplitude;
    }
}

/* A power of ten below the fewest cycles that a spectrum starts with. */
static double first_decade(const json_t *customers)
{
    double fewest = HUGE_VAL;
    for (size_t i = 0; i < json_array_size(customers); i++) {
        const json_t *rows = json_at(json_array_get(customers, i), "spectrum");
        fewest = fmin(fewest, json_number_at(json_array_get(rows, 0), "cumulative"));
    }
    return pow(10, ceil(log10(fewest)) - 1);
}

static bool describe_spectrum(Sketch *sketch)
{
    const json_t *customers = json_at(sketch->results, "service.customers");
    const size_t count = json_array_size(customers);
    if (json_at(json_array_get(customers, 0), "spectrum") == NULL) {
        return false;
    }
    const json_t *rank = json_at(sketch->results, "service.severest");
    const json_t *severest =
        rank == NULL ? NULL : json_array_get(customers, (size_t)json_integer_value(rank));
    sketch_set_text(sketch, "severest", json_text_at(severest, "name"));
    sketch_set_number(sketch, "shown", count > MOST_SPECTRA ? MOST_SPECTRA : 0);

    const double start = first_decade(customers);
    ChartPanel *panel = chart_add_panel(sketch->chart);
    panel->x = (ChartAxis){
        .title = sketch_phrase(sketch, "cycles"), .scale = SCALE_LOG, .minimum = CHART_END(start)};
    panel->y = (ChartAxis){.title = sketch_in_load_unit(sketch, sketch_phrase(sketch, "amplitude")),
                           .from_zero = true};
    const ChartSeries other = {.label = sketch_phrase(sketch, "others"),
                               .style = {.colour = COLOUR_GREY, .weight = WEIGHT_LIGHT}};
    for (size_t i = 0; i < count && i < MOST_SPECTRA; i++) {
        if (json_array_get(customers, i) != severest) {
            add_spectrum(panel, json_array_get(customers, i), other, start);
        }
    }
    if (severest != NULL) {
        const ChartSeries strong = {.label = sketch_phrase(sketch, "severest"),
                                    .style = {.weight = WEIGHT_HEAVY}};
        add_spectrum(panel, severest, strong, start);
        add_equivalent_loads(sketch, panel, customers);
    }
    return true;
}

static bool describe_customers(Sketch *sketch)
{
    const json_t *service = json_at(sketch->results, "service");
    const json_t *customers = json_at(service, "customers");
    const size_t count = json_array_size(customers);
    if (json_at(service, "quantiles") == NULL) {
        return false;
    }
    const bool is_normal = json_text_is(service, "distribution", "normal");
    const bool is_weibull = json_text_is(service, "distribution", "weibull");
    const double lowest = fmin(0.01, 0.3 / (double)count);
    const double tail = fmin(json_number_at(service, "severe_exceedance") / 2, lowest);

    ChartPanel *panel = chart_add_panel(sketch->chart);
    panel->x = (ChartAxis){.title = sketch_in_load_unit(sketch, sketch_phrase(sketch, "load")),
                           .scale = is_normal ? SCALE_LINEAR : SCALE_LOG};
    panel->y =
        (ChartAxis){.title = sketch_phrase(sketch, "share"),
                    .scale = is_weibull ? SCALE_WEIBULL_PROBABILITY : SCALE_NORMAL_PROBABILITY,
                    .minimum = CHART_END(lowest),
                    .maximum = CHART_END(1 - tail)};
    sketch_series(panel,
                  (ChartSeries){.kind = SERIES_LINE,
                                .label = sketch_phrase(sketch, "line"),
                                .backdrop = true},
                  json_at(service, "quantiles"), (Columns){.x = "load", .y = "probability"});
    sketch_series(panel,
                  (ChartSeries){.kind = SERIES_POINTS,
                                .label = sketch_phrase(sketch, "customers"),
                                .style = {.colour = COLOUR_INK}},
                  customers,
                  (Columns){.x = "equivalent_load",
                            .y = "probability",
                            .label = count <= MOST_NAMED_CUSTOMERS ? "name" : NULL});

    ChartSeries *severe = chart_add_series(
        panel, (ChartSeries){.kind = SERIES_POINTS,
                             .label = sketch_phrase(sketch, "severe"),
                             .style = {.colour = COLOUR_ORANGE, .marker = MARKER_DIAMOND}});
    chart_add_point(panel, severe,
                    (ChartPoint){.x = json_number_at(service, "severe_load"),
                                 .y = 1 - json_number_at(service, "severe_exceedance")});
    chart_add_guide(panel, sketch_reference_load(sketch, GUIDE_X_LINE));
    return true;
}

/* Over the pressures drawn so far, zero, and a margin. */
static void add_material_line(const Sketch *sketch, ChartPanel *panel, const json_t *line)
{
    const double alpha = json_number_at(line, "alpha");
    const double beta = json_number_at(line, "design_beta");
    Range pressures = {0, 0};
    for (size_t i = 0; i < panel->series_count; i++) {
        for (size_t k = 0; k < panel->series[i]->count; k++) {
            pressures = range_with(pressures, panel->series[i]->points[k].x);
        }
    }
    const double margin = fmax(pressures.high - pressures.low, beta) / 8;
    const double ends[] = {pressures.low - margin, pressures.high + margin};
    panel->x.minimum = CHART_END(ends[0]);
    panel->x.maximum = CHART_END(ends[1]);
    panel->y.minimum = CHART_END(0);

    ChartSeries *limit =
        chart_add_series(panel, (ChartSeries){.kind = SERIES_LINE,
                                              .label = sketch_phrase(sketch, "line"),
                                              .style = STYLE_LIMIT});
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        chart_add_point(panel, limit, (ChartPoint){.x = ends[i], .y = beta - alpha * ends[i]});
    }
}

static bool describe_dang_van(Sketch *sketch)
{
    const json_t *calculation = json_at(sketch->results, "calculation");
    const json_t *points = json_at(calculation, "points");
    if (json_array_size(points) == 0) {
        return false;
    }
    ChartPanel *panel = chart_add_panel(sketch->chart);
    panel->x.title = sketch_phrase(sketch, "pressure");
    panel->y.title = sketch_phrase(sketch, "shear");

    const Columns state = {.x = "pressure", .y = "shear"};
    const json_t *instants = json_at(calculation, "worst.path");
    ChartSeries path = {.kind = SERIES_LINE,
                        .label = sketch_phrase(sketch, "path"),
                        .style = {.colour = COLOUR_GREY, .weight = WEIGHT_LIGHT}};
    chart_add_point(panel, sketch_series(panel, path, instants, state),
                    sketch_point(json_array_get(instants, 0), state));

    ChartSeries *passing = chart_add_series(
        panel, (ChartSeries){.kind = SERIES_POINTS, .label = sketch_phrase(sketch, "passing")});
    ChartSeries *failing = chart_add_series(
        panel, (ChartSeries){.kind = SERIES_POINTS,
                             .label = sketch_phrase(sketch, "failing"),
                             .style = {.colour = COLOUR_ALERT, .marker = MARKER_TRIANGLE}});
    for (size_t i = 0; i < json_array_size(points); i++) {
        const json_t *row = json_array_get(points, i);
        ChartPoint point = sketch_point(row, state);
        point.label = i < MOST_NAMED_POINTS ? json_text_at(row, "name") : NULL;
        chart_add_point(panel, json_number_at(row, "danger_coefficient") < 0 ? passing : failing,
                        point);
    }
    add_material_line(sketch, panel, json_at(calculation, "dang_van"));
    return true;
}

const NamedChart service_charts[] = {
    {"load-spectrum", describe_spectrum},
    {"customers", describe_customers},
    {"dang-van", describe_dang_van},
    {NULL, NULL},
};

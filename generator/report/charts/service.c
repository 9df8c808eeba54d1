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
    ChartSeries *line = chart_add_series(panel, look);
    const json_t *rows = json_at(customer, "spectrum");
    FOR_EACH_ITEM (row, rows) {
        const ChartPoint end = sketch_point(row, (Columns){.x = "cumulative", .y = "amplitude"});
        chart_add_xy(line, start, end.y);
        chart_add_point(line, end);
        start = end.x;
    }
    chart_add_xy(line, start, 0);
}

static void add_equivalent_loads(const Sketch *sketch, ChartPanel *panel, const json_t *customers)
{
    const double per_amplitude = json_text_is(sketch->results, "units.measure", "range") ? 2 : 1;
    ChartSeries *loads = sketch_series(panel,
                                       (ChartSeries){.kind = SERIES_POINTS,
                                                     .label = sketch_phrase(sketch, "equivalent"),
                                                     .style = STYLE_DERIVED},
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
    FOR_EACH_ITEM (customer, customers) {
        const json_t *rows = json_at(customer, "spectrum");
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
    put_text(sketch->values, "severest", json_text_at(severest, "name"));
    put_number(sketch->values, "shown", count > MOST_SPECTRA ? MOST_SPECTRA : 0);

    const double start = first_decade(customers);
    ChartPanel *panel = chart_add_panel(sketch->chart);
    panel->x = (ChartAxis){
        .title = sketch_phrase(sketch, "cycles"), .scale = SCALE_LOG, .minimum = CHART_END(start)};
    panel->y = (ChartAxis){.title = sketch_in_load_unit(sketch, sketch_phrase(sketch, "amplitude")),
                           .from_zero = true};
    const ChartSeries other = {.label = sketch_phrase(sketch, "others"), .style = STYLE_FAINT};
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
    const double lowest = fmin(0.01, 0.3 / (double)count);
    const double tail = fmin(json_number_at(service, "severe_exceedance") / 2, lowest);

    ChartPanel *panel = chart_add_panel(sketch->chart);
    panel->x = (ChartAxis){.title = sketch_in_load_unit(sketch, sketch_phrase(sketch, "load")),
                           .scale = is_normal ? SCALE_LINEAR : SCALE_LOG};
    panel->y = (ChartAxis){.title = sketch_phrase(sketch, "share"),
                           .scale = sketch_paper(json_text_at(service, "distribution")),
                           .minimum = CHART_END(lowest),
                           .maximum = CHART_END(1 - tail)};
    sketch_series(panel, (ChartSeries){.label = sketch_phrase(sketch, "line"), .backdrop = true},
                  json_at(service, "quantiles"), (Columns){.x = "load", .y = "probability"});
    sketch_series(panel,
                  (ChartSeries){.kind = SERIES_POINTS,
                                .label = sketch_phrase(sketch, "customers"),
                                .style = {.colour = COLOUR_INK}},
                  customers,
                  (Columns){.x = "equivalent_load",
                            .y = "probability",
                            .label = count <= MOST_NAMED_CUSTOMERS ? "name" : NULL});

    ChartSeries *severe =
        sketch_add(panel, SERIES_POINTS, sketch_phrase(sketch, "severe"), STYLE_DERIVED);
    chart_add_xy(severe, json_number_at(service, "severe_load"),
                 1 - json_number_at(service, "severe_exceedance"));
    chart_add_guide(panel, sketch_reference_load(sketch, GUIDE_X_LINE));
    return true;
}

/* Over the pressures drawn so far, zero, and a margin. */
static void add_material_line(const Sketch *sketch, ChartPanel *panel, const json_t *line)
{
    const double alpha = json_number_at(line, "alpha");
    const double beta = json_number_at(line, "design_beta");
    Span pressures = {0, 0};
    for (size_t i = 0; i < panel->series_count; i++) {
        for (size_t k = 0; k < panel->series[i]->count; k++) {
            pressures = span_including(pressures, panel->series[i]->points[k].x);
        }
    }
    const double margin = fmax(pressures.high - pressures.low, beta) / 8;
    const double ends[] = {pressures.low - margin, pressures.high + margin};
    panel->x.minimum = CHART_END(ends[0]);
    panel->x.maximum = CHART_END(ends[1]);
    panel->y.minimum = CHART_END(0);

    ChartSeries *limit = sketch_add(panel, SERIES_LINE, sketch_phrase(sketch, "line"), STYLE_LIMIT);
    for (size_t i = 0; i < COUNT_OF(ends); i++) {
        chart_add_xy(limit, ends[i], beta - alpha * ends[i]);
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
    ChartSeries path = {.label = sketch_phrase(sketch, "path"), .style = STYLE_FAINT};
    chart_add_point(sketch_series(panel, path, instants, state),
                    sketch_point(json_array_get(instants, 0), state));

    ChartSeries *passing =
        sketch_add(panel, SERIES_POINTS, sketch_phrase(sketch, "passing"), STYLE_PLAIN);
    ChartSeries *failing =
        sketch_add(panel, SERIES_POINTS, sketch_phrase(sketch, "failing"),
                   (ChartStyle){.colour = COLOUR_ALERT, .marker = MARKER_TRIANGLE});
    for (size_t i = 0; i < json_array_size(points); i++) {
        const json_t *row = json_array_get(points, i);
        ChartPoint point = sketch_point(row, state);
        point.label = i < MOST_NAMED_POINTS ? json_text_at(row, "name") : NULL;
        chart_add_point(json_number_at(row, "danger_coefficient") < 0 ? passing : failing, point);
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

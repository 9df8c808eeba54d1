/* Every estimator's bounds on the three criteria, against the limits. */
#include <string.h>

#include "generator/report/charts/criteria.h"
#include "generator/report/charts/strength.h"

/* Where an estimator keeps what each of chart_criteria judges. */
static const char *const STRENGTH_PATHS[] = {"parameters.mean", "parameters.sd",
                                             "failure_probability"};
static const char *const LIFE_PATHS[] = {"parameters.mean_life", "parameters.scale",
                                         "failure_probability"};

typedef struct {
    const char *name;
    bool decides;
    ChartPoint intervals[COUNT_OF(chart_criteria)];
} EstimatorRow;

typedef struct {
    EstimatorRow *items;
    size_t count;
} EstimatorRows;

/* The scale of a normal life, or of one beyond a threshold, is not that of ln life. */
static bool is_comparable(const json_t *fit, const char *path)
{
    const bool has_other_scale =
        json_text_is(fit, "distribution", "normal") || json_at(fit, "parameters.threshold") != NULL;
    return !has_other_scale || strcmp(path, "parameters.scale") != 0;
}

static bool is_shown(ChartPoint interval)
{
    return !isnan(interval.x) || !isnan(interval.low) || !isnan(interval.high);
}

/* The deciding row shows what the verdict compared, which a range of slopes or planned looks make
 * wider than the estimator's own bounds. False if it has nothing to show. */
static bool read_row(EstimatorRow *row, const Sketch *sketch, const char *name, const json_t *fit)
{
    const json_t *decision = json_at(sketch->results, "decision");
    const bool is_life = sketch_is_life(sketch);
    *row = (EstimatorRow){.name = name, .decides = json_text_is(decision, "estimator", name)};

    bool any = false;
    for (size_t i = 0; i < COUNT_OF(chart_criteria); i++) {
        const char *path = is_life ? LIFE_PATHS[i] : STRENGTH_PATHS[i];
        const json_t *own = is_comparable(fit, path) ? json_at(fit, path) : NULL;
        row->intervals[i] = sketch_point(
            row->decides ? criterion_in(decision, chart_criteria[i]) : own, BOUNDED_ESTIMATE);
        any = any || is_shown(row->intervals[i]);
    }
    return any && json_text_is(fit, "status", "ok");
}

static EstimatorRows read_rows(const Sketch *sketch)
{
    EstimatorRows rows = {0};
    FOR_EACH_MEMBER (name, fit, json_at(sketch->results, "estimators")) {
        EstimatorRow row;
        if (read_row(&row, sketch, name, fit)) {
            ARENA_APPEND(sketch->arena, rows.items, rows.count, row);
        }
    }
    return rows;
}

/* One estimator's very wide bounds must not squeeze the others into a dot. */
static ChartAxis axis_for(const Sketch *sketch, EstimatorRows rows, size_t criterion, double limit)
{
    Span core = {limit, limit};
    Span all = core;
    for (size_t i = 0; i < rows.count; i++) {
        const ChartPoint interval = rows.items[i].intervals[criterion];
        core = span_including(core, interval.x);
        if (rows.items[i].decides) {
            core = span_including(span_including(core, interval.low), interval.high);
        }
        /* A count of no failure has an estimate of zero, which no logarithmic axis reaches. */
        if (interval.x != 0) {
            all = span_including(span_including(all, interval.x), interval.low);
        }
        all = span_including(all, interval.high);
    }

    ChartAxis axis = criterion_axis(sketch, chart_criteria[criterion], all);
    const double reach = 0.7 * (core.high - core.low);
    if (axis.scale == SCALE_LINEAR && reach > 0) {
        axis.minimum = (ChartEnd){!axis.from_zero && all.low < core.low - reach, core.low - reach};
        axis.maximum = (ChartEnd){all.high > core.high + reach, core.high + reach};
    }
    return axis;
}

static void shade_missing_side(ChartPanel *panel, const char *criterion, ChartGuide limit)
{
    const double lowest = panel->x.scale == SCALE_LOG ? 0 : -HUGE_VAL;
    chart_add_guide(panel,
                    (ChartGuide){.kind = GUIDE_X_SPAN,
                                 .at = limit.at,
                                 .until = strcmp(criterion, "mean") == 0 ? lowest : HUGE_VAL,
                                 .style = {.colour = limit.style.colour, .weight = WEIGHT_LIGHT}});
}

/* Where only one bound was found, the other side is open. A bar that stopped at the estimate would
 * read as a tight bound. */
static ChartPoint with_open_ends(ChartPoint interval, ChartScale scale)
{
    const bool has_a_bound = !isnan(interval.low) || !isnan(interval.high);
    if (has_a_bound && isnan(interval.low)) {
        interval.low = scale == SCALE_LOG ? 0 : -HUGE_VAL;
    }
    if (has_a_bound && isnan(interval.high)) {
        interval.high = HUGE_VAL;
    }
    return interval;
}

static void add_panel(Sketch *sketch, EstimatorRows rows, size_t criterion)
{
    const char *name = chart_criteria[criterion];
    const ChartGuide limit = criterion_limit(sketch, name, GUIDE_X_LINE);
    ChartPanel *panel = chart_add_panel(sketch->chart);
    panel->title = criterion_title(sketch, name);
    panel->x = axis_for(sketch, rows, criterion, limit.at);
    shade_missing_side(panel, name, limit);
    chart_add_guide(panel, limit);

    ChartSeries *deciding =
        sketch_add(panel, SERIES_X_INTERVALS, sketch_phrase(sketch, "deciding"), STYLE_PLAIN);
    ChartSeries *others = sketch_add(panel, SERIES_X_INTERVALS, sketch_phrase(sketch, "others"),
                                     (ChartStyle){.colour = COLOUR_GREY, .hollow = true});
    for (size_t i = 0; i < rows.count; i++) {
        const EstimatorRow *row = &rows.items[i];
        ChartPoint interval = with_open_ends(row->intervals[criterion], panel->x.scale);
        interval.y = chart_add_category(
            panel, &panel->y,
            (ChartCategory){sketch_term(sketch, "estimator", row->name), row->decides});
        chart_add_point(row->decides ? deciding : others, interval);
    }
}

bool describe_estimators(Sketch *sketch)
{
    const EstimatorRows rows = read_rows(sketch);
    sketch->chart->shared_y = true;
    for (size_t i = 0; i < COUNT_OF(chart_criteria); i++) {
        bool any = false;
        for (size_t k = 0; k < rows.count; k++) {
            any = any || is_shown(rows.items[k].intervals[i]);
        }
        if (any) {
            add_panel(sketch, rows, i);
        }
    }
    return sketch->chart->panel_count > 0;
}

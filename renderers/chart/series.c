/* Each kind of series, as strokes of a brush. */
#include "renderers/chart/brush.h"
#include "renderers/chart/plot.h"

/* Far off any page, and well within Cairo's fixed-point range. */
static const double FAR = 1e5;

typedef struct {
    Brush brush;
    const Plot *plot;
    const ChartSeries *series;
    Spot shift;       /* to its place in a group */
    double thickness; /* of a bar or a box */
} Trace;

/* Keeps a NaN, which fmin and fmax would not. */
static double within_reach(double place)
{
    return isnan(place) ? place : clamped(place, -FAR, FAR);
}

static Spot place(const Trace *trace, double x, double y)
{
    return (Spot){within_reach(scale_place(&trace->plot->x.scale, x) + trace->shift.x),
                  within_reach(scale_place(&trace->plot->y.scale, y) + trace->shift.y)};
}

/* The point with another value in place of its x, if `horizontal`, or of its y. */
static Spot place_value(const Trace *trace, const ChartPoint *point, double value, bool horizontal)
{
    return horizontal ? place(trace, value, point->y) : place(trace, point->x, value);
}

static Spot *new_spots(const Trace *trace, size_t count)
{
    return POOL_NEW(trace->brush.pool, Spot, count);
}

static Spot *place_points(const Trace *trace)
{
    const ChartSeries *series = trace->series;
    Spot *spots = new_spots(trace, series->count);
    for (size_t i = 0; i < series->count; i++) {
        spots[i] = place(trace, series->points[i].x, series->points[i].y);
    }
    return spots;
}

static void trace_markers(const Trace *trace)
{
    brush_markers(&trace->brush, place_points(trace), trace->series->count);
}

static void tint_below(const Trace *trace, const Spot *line, size_t count)
{
    Spot *top = new_spots(trace, count);
    Spot *foot = new_spots(trace, count);
    for (size_t i = 0; i < count; i++) {
        top[i] = line[i];
        foot[i] = (Spot){line[i].x, area_bottom(trace->brush.frame)};
    }
    brush_band(&trace->brush, top, foot, count);
}

static void trace_unbroken_line(const Trace *trace, Spot *line, size_t count)
{
    if (count == 1) {
        Brush dot = trace->brush;
        dot.style.weight = WEIGHT_LIGHT;
        brush_markers(&dot, line, count);
    } else if (count > 1) {
        if (trace->series->kind == SERIES_AREA) {
            tint_below(trace, line, count);
        }
        brush_line(&trace->brush, line, count);
    }
}

static void trace_line(const Trace *trace)
{
    const ChartSeries *series = trace->series;
    Spot *line = new_spots(trace, series->count);
    size_t count = 0;
    for (size_t i = 0; i < series->count; i++) {
        const Spot spot = place(trace, series->points[i].x, series->points[i].y);
        if (!spot_is_finite(spot)) {
            trace_unbroken_line(trace, line, count);
            count = 0;
            continue;
        }
        line[count++] = spot;
    }
    trace_unbroken_line(trace, line, count);
}

static void trace_band(const Trace *trace)
{
    const ChartSeries *series = trace->series;
    const bool horizontal = series->kind == SERIES_X_BAND;
    Spot *lows = new_spots(trace, series->count);
    Spot *highs = new_spots(trace, series->count);
    size_t count = 0;
    for (size_t i = 0; i < series->count; i++) {
        const ChartPoint *point = &series->points[i];
        lows[count] = place_value(trace, point, point->low, horizontal);
        highs[count] = place_value(trace, point, point->high, horizontal);
        if (spot_is_finite(lows[count]) && spot_is_finite(highs[count])) {
            count++;
        } else {
            brush_band(&trace->brush, lows, highs, count);
            count = 0;
        }
    }
    brush_band(&trace->brush, lows, highs, count);
}

/* Without a centre, the arms reach out from each other's ends. */
static void trace_arms(const Trace *trace, const ChartPoint *point, bool horizontal)
{
    const Spot centre = place(trace, point->x, point->y);
    const Spot ends[] = {place_value(trace, point, point->low, horizontal),
                         place_value(trace, point, point->high, horizontal)};
    for (size_t i = 0; i < 2; i++) {
        const Spot from = spot_is_finite(centre) ? centre : ends[1 - i];
        if (spot_is_finite(ends[i])) {
            brush_arm(&trace->brush, spot_is_finite(from) ? from : ends[i], ends[i], horizontal);
        }
    }
    if (spot_is_finite(centre) && !area_holds(trace->brush.frame, centre)) {
        brush_arm(&trace->brush, centre, centre, horizontal);
    }
}

static void trace_intervals(const Trace *trace)
{
    for (size_t i = 0; i < trace->series->count; i++) {
        trace_arms(trace, &trace->series->points[i], true);
    }
    trace_markers(trace);
}

static Area block_between(const Trace *trace, Spot from, Spot to, bool horizontal)
{
    const Spot half =
        horizontal ? (Spot){0, trace->thickness / 2} : (Spot){trace->thickness / 2, 0};
    return area_between((Spot){from.x - half.x, from.y - half.y},
                        (Spot){to.x + half.x, to.y + half.y});
}

static void trace_bars(const Trace *trace)
{
    const bool horizontal = panel_lies_sideways(trace->plot->panel);
    for (size_t i = 0; i < trace->series->count; i++) {
        const ChartPoint *point = &trace->series->points[i];
        const Spot end = place(trace, point->x, point->y);
        if (spot_is_finite(end)) {
            const Spot base = place_value(trace, point, 0, horizontal);
            brush_block(&trace->brush, block_between(trace, base, end, horizontal));
        }
    }
}

static void trace_boxes(const Trace *trace)
{
    const bool horizontal = panel_lies_sideways(trace->plot->panel);
    Trace whiskers = *trace;
    whiskers.brush.style.weight = WEIGHT_LIGHT;
    Brush median_brush = trace->brush;
    median_brush.style = (ChartStyle){.colour = COLOUR_INK};

    for (size_t i = 0; i < trace->series->count; i++) {
        const ChartPoint *point = &trace->series->points[i];
        const Spot median = place(trace, point->x, point->y);
        const Spot lower = place_value(trace, point, point->lower_quartile, horizontal);
        const Spot upper = place_value(trace, point, point->upper_quartile, horizontal);
        if (spot_is_finite(median) && spot_is_finite(lower) && spot_is_finite(upper)) {
            const Area across = block_between(trace, median, median, horizontal);
            Spot ends[] = {{across.left, across.top}, {area_right(across), area_bottom(across)}};
            trace_arms(&whiskers, point, horizontal);
            brush_block(&trace->brush, block_between(trace, lower, upper, horizontal));
            brush_line(&median_brush, ends, G_N_ELEMENTS(ends));
        }
    }
}

static bool joins_group(const ChartSeries *series)
{
    return series->kind == SERIES_BARS || series->kind == SERIES_BOXES ||
           series->kind == SERIES_X_INTERVALS;
}

static void take_place_in_group(Trace *trace, size_t index)
{
    const ChartPanel *panel = trace->plot->panel;
    double members = 1;
    double rank = 0;
    for (size_t i = 0; panel->grouped && i < panel->series_count; i++) {
        if (i != index && joins_group(panel->series[i])) {
            members++;
            rank += i < index ? 1 : 0;
        }
    }

    const bool sideways = panel_lies_sideways(panel);
    const Scale *scale = sideways ? &trace->plot->y.scale : &trace->plot->x.scale;
    const double pitch = series_pitch(trace->series, panel) * fabs(scale->end - scale->start) /
                         (scale->high - scale->low);
    /* Bars on a numbered axis are a histogram, and touch. */
    const bool touching = trace->series->kind == SERIES_BARS && scale->kind != SCALE_CATEGORY;
    const double lane = touching ? pitch / members : fmin(0.8 * pitch / members, 32);
    const double offset = (rank - (members - 1) / 2) * lane;
    trace->shift = sideways ? (Spot){0, offset} : (Spot){offset, 0};
    trace->thickness = touching ? lane : 0.8 * lane;
}

static Trace trace_of(Brush brush, const Plot *plot, size_t index)
{
    Trace trace = {.brush = brush, .plot = plot, .series = plot->panel->series[index]};
    trace.brush.frame = plot->frame;
    trace.brush.style = trace.series->style;
    if (joins_group(trace.series)) {
        take_place_in_group(&trace, index);
    }
    return trace;
}

static void trace_series(Brush brush, const Plot *plot, size_t index)
{
    static void (*const tracers[])(const Trace *) = {
        [SERIES_LINE] = trace_line,      [SERIES_AREA] = trace_line,
        [SERIES_BAND] = trace_band,      [SERIES_X_BAND] = trace_band,
        [SERIES_POINTS] = trace_markers, [SERIES_X_INTERVALS] = trace_intervals,
        [SERIES_BARS] = trace_bars,      [SERIES_BOXES] = trace_boxes,
    };
    const Trace trace = trace_of(brush, plot, index);
    tracers[trace.series->kind](&trace);
}

void series_draw(Canvas *canvas, const Plot *plot, size_t index)
{
    trace_series((Brush){.cairo = canvas->cairo, .pool = canvas->pool}, plot, index);
}

void series_occupy(Occupancy *occupancy, const Canvas *canvas, const Plot *plot, size_t index)
{
    trace_series((Brush){.occupancy = occupancy, .pool = canvas->pool}, plot, index);
}

Spot *series_spots(const Canvas *canvas, const Plot *plot, size_t index)
{
    const Trace trace = trace_of((Brush){.pool = canvas->pool}, plot, index);
    return place_points(&trace);
}

#include "renderers/chart/chart.h"

Chart *chart_new(Pool *pool)
{
    Chart *chart = POOL_NEW(pool, Chart, 1);
    chart->pool = pool;
    return chart;
}

static ChartPanel *panel_new(Pool *pool)
{
    ChartPanel *panel = POOL_NEW(pool, ChartPanel, 1);
    panel->pool = pool;
    return panel;
}

ChartPanel *chart_add_panel(Chart *chart)
{
    ChartPanel *panel = panel_new(chart->pool);
    POOL_APPEND(chart->pool, chart->panels, chart->panel_count, panel);
    return panel;
}

ChartPanel *chart_add_inset(ChartPanel *panel)
{
    panel->inset = panel_new(panel->pool);
    return panel->inset;
}

ChartSeries *chart_add_series(ChartPanel *panel, ChartSeries series)
{
    ChartSeries *added = POOL_NEW(panel->pool, ChartSeries, 1);
    *added = series;
    added->pool = panel->pool;
    POOL_APPEND(panel->pool, panel->series, panel->series_count, added);
    return added;
}

void chart_add_point(ChartSeries *series, ChartPoint point)
{
    POOL_APPEND(series->pool, series->points, series->count, point);
}

void chart_add_xy(ChartSeries *series, double x, double y)
{
    chart_add_point(series, (ChartPoint){.x = x, .y = y});
}

void chart_add_guide(ChartPanel *panel, ChartGuide guide)
{
    POOL_APPEND(panel->pool, panel->guides, panel->guide_count, guide);
}

double chart_add_category(ChartPanel *panel, ChartAxis *axis, ChartCategory category)
{
    axis->scale = SCALE_CATEGORY;
    POOL_APPEND(panel->pool, axis->categories, axis->category_count, category);
    return (double)axis->category_count - 1;
}

ChartStyle chart_nth_style(size_t index)
{
    static const ChartStyle styles[] = {
        {.colour = COLOUR_ACCENT, .dash = DASH_SOLID, .marker = MARKER_CIRCLE},
        {.colour = COLOUR_ORANGE, .dash = DASH_DASHED, .marker = MARKER_SQUARE},
        {.colour = COLOUR_GREEN, .dash = DASH_DASH_DOT, .marker = MARKER_TRIANGLE},
        {.colour = COLOUR_PURPLE, .dash = DASH_DOTTED, .marker = MARKER_DIAMOND},
        {.colour = COLOUR_SKY, .dash = DASH_LONG, .marker = MARKER_TRIANGLE_DOWN},
        {.colour = COLOUR_GOLD, .dash = DASH_DASH_DOT_DOT, .marker = MARKER_CROSS},
    };
    const size_t count = G_N_ELEMENTS(styles);

    /* Each further round pairs the colours with other dashes and markers. */
    ChartStyle style = styles[(index + index / count) % count];
    style.colour = styles[index % count].colour;
    return style;
}

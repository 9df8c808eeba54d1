#include "renderers/chart/layout.h"

/* Below this, type of the usual size would leave no room for data: the whole is scaled down. */
static const double NARROWEST = 240;

static Canvas canvas_open(const Chart *chart, cairo_t *cairo)
{
    lettering_tidy();
    return (Canvas){.chart = chart, .pool = pool_new(), .cairo = cairo};
}

static double zoom_for(double width)
{
    return fmin(1, width / NARROWEST);
}

double chart_height(const Chart *chart, double width)
{
    const Canvas canvas = canvas_open(chart, NULL);
    const double zoom = zoom_for(width);
    const double height = ceil(layout_chart(&canvas, width / zoom, 0).height) * zoom;
    pool_free(canvas.pool);
    return height;
}

Chart chart_for_phone(const Chart *chart)
{
    const double usual = 0.62;
    const double tallest = 0.75;
    Chart narrow = *chart;
    narrow.columns = 1;
    if (chart->aspect > 0) {
        narrow.aspect = fmin(chart->aspect * CHART_WIDTH / CHART_PHONE_WIDTH, tallest);
    } else if (!chart_has_rows(chart)) {
        narrow.aspect = usual;
    }
    return narrow;
}

bool chart_has_rows(const Chart *chart)
{
    for (size_t i = 0; i < chart->panel_count; i++) {
        if (panel_lies_sideways(chart->panels[i])) {
            return true;
        }
    }
    return false;
}

size_t chart_draw(cairo_t *cairo, const Chart *chart, double width, double height)
{
    Canvas canvas = canvas_open(chart, cairo);
    const double zoom = zoom_for(width);
    const ChartLayout layout = layout_chart(&canvas, width / zoom, height / zoom);
    const double largest = fmin(width / layout.width, height / layout.height);
    /* Rounding must not change the size of the type, or each chart would need its own glyphs. */
    const double fit = largest < zoom - 1e-6 ? largest : zoom;

    cairo_save(cairo);
    cairo_new_path(cairo);
    cairo_translate(cairo, (width - fit * layout.width) / 2, 0);
    cairo_scale(cairo, fit, fit);
    cairo_set_line_cap(cairo, CAIRO_LINE_CAP_BUTT);
    cairo_set_line_join(cairo, CAIRO_LINE_JOIN_ROUND);
    for (size_t i = 0; i < chart->panel_count; i++) {
        plot_draw(&canvas, &layout.plots[i]);
    }
    legend_draw(&canvas, &layout.legend, layout.legend_corner);
    cairo_restore(cairo);

    pool_free(canvas.pool);
    return canvas.missing_glyphs;
}

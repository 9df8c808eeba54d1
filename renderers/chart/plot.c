#include "renderers/chart/plot.h"

#include "renderers/chart/pen.h"

Occupancy plot_occupancy(const Canvas *canvas, const Plot *plot, SeriesFilter *is_in_the_way)
{
    Occupancy occupancy = occupancy_new(canvas->pool, plot->frame);
    for (size_t i = 0; i < plot->panel->series_count; i++) {
        if (is_in_the_way(plot->panel->series[i])) {
            series_occupy(&occupancy, canvas, plot, i);
        }
    }
    guides_occupy(&occupancy, plot);
    return occupancy;
}

Area plot_inset_card(const Plot *plot)
{
    Area card = plot->inset_card;
    card.left += plot->frame.left;
    card.top += plot->frame.top;
    return card;
}

static void draw_inset(Canvas *canvas, const Plot *plot)
{
    const Area card = plot_inset_card(plot);
    pen_add_area(canvas->cairo, card);
    pen_colour(canvas->cairo, COLOUR_GREY, 0);
    cairo_fill_preserve(canvas->cairo);
    pen_hairline(canvas->cairo, 0.5);

    Plot inset = *plot->inset;
    plot_move(&inset, (Spot){card.left + inset.frame.left, card.top + inset.frame.top});
    plot_draw(canvas, &inset);
}

void plot_draw(Canvas *canvas, const Plot *plot)
{
    pen_colour(canvas->cairo, COLOUR_INK, 1);
    canvas_write(canvas, plot->title,
                 (Spot){plot->frame.left + (plot->frame.width - plot->title.width) / 2,
                        plot->frame.top - plot->title_rise});
    rulers_draw_grid(canvas, plot);
    guides_draw_spans(canvas, plot);
    rulers_draw(canvas, plot);
    guides_draw_lines(canvas, plot);
    for (size_t i = 0; i < plot->panel->series_count; i++) {
        series_draw(canvas, plot, i);
    }
    point_labels_write(canvas, plot);
    if (plot->inset != NULL) {
        draw_inset(canvas, plot);
    }
}

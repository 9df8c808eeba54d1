/* A panel laid out on the page, and the parts that measure and draw it. */
#pragma once

#include "renderers/chart/lettering.h"
#include "renderers/chart/placement.h"
#include "renderers/chart/ticks.h"

/* What one drawing of one chart shares. */
typedef struct {
    const Chart *chart;
    Pool *pool;     /* lasts for this drawing only */
    cairo_t *cairo; /* NULL while only measuring */
    size_t missing_glyphs;
} Canvas;

typedef struct {
    const ChartAxis *axis;
    Scale scale;
    Ticks ticks;
    Lettering *labels; /* one for each tick */
    bool upright_labels;
    bool silent;        /* a neighbour shows the labels */
    double label_depth; /* how far the labels reach from the frame */
    Lettering title;
} Ruler;

typedef struct {
    const ChartGuide *guide;
    double wanted;
    Lettering lettering;
} GuideLabel;

/* The labels along the top or the right of a frame, in order. Slots count from its top left. */
typedef struct {
    GuideLabel *items;
    Slot *slots;
    size_t count;
    double depth;
} GuideLabels;

typedef struct Plot Plot;

struct Plot {
    const ChartPanel *panel;
    LetteringFace face; /* of its axes */
    Area frame;
    double overhang; /* how far a label may reach past the frame's left and right */
    Ruler x;
    Ruler y;
    Lettering title;
    double title_rise; /* of the title's top above the frame */
    GuideLabels top_labels;
    GuideLabels right_labels;
    Plot *inset;
    Area inset_card; /* the inset with its labels, from the frame's top left */
};

static inline void canvas_write(Canvas *canvas, Lettering lettering, Spot top_left)
{
    canvas->missing_glyphs += lettering_draw(canvas->cairo, lettering, top_left);
}

static inline void canvas_write_upright(Canvas *canvas, Lettering lettering, Spot top_left)
{
    canvas->missing_glyphs += lettering_draw_upright(canvas->cairo, lettering, top_left);
}

static inline bool panel_lies_sideways(const ChartPanel *panel)
{
    return panel->y.scale == SCALE_CATEGORY;
}

static inline bool guide_is_on_x(const ChartGuide *guide)
{
    return guide->kind == GUIDE_X_LINE || guide->kind == GUIDE_X_SPAN;
}

static inline bool guide_is_span(const ChartGuide *guide)
{
    return guide->kind == GUIDE_X_SPAN;
}

/* extent.c */

void panel_extend(Extent *extent, const ChartPanel *panel, bool horizontal);

/* The scale of an axis that no other panel shares. */
Scale panel_scale(const ChartPanel *panel, bool horizontal, double length);

/* The levels from one of the series' bars or boxes to the next. */
double series_pitch(const ChartSeries *series, const ChartPanel *panel);

/* rulers.c */

/* The height that the labels of a vertical axis of categories ask for. */
double ruler_rows_height(const ChartAxis *axis, double label_width);

/* These choose ticks and shape labels for a frame whose height or width is settled. */
void ruler_prepare_y(Plot *plot, const Canvas *canvas, Scale scale, double label_width);
void ruler_prepare_x(Plot *plot, const Canvas *canvas, Scale scale);

/* The room that it takes beside the frame. */
double ruler_depth(const Ruler *ruler);

/* Sets the frame's corner, and the scales with it. */
void plot_move(Plot *plot, Spot top_left);

void rulers_draw_grid(Canvas *canvas, const Plot *plot);
void rulers_draw(Canvas *canvas, const Plot *plot);

/* guides.c */

GuideLabels guides_label_top(const Canvas *canvas, const Plot *plot);
GuideLabels guides_label_right(const Canvas *canvas, const Plot *plot, double width);
void guides_draw_spans(Canvas *canvas, const Plot *plot);
void guides_draw_lines(Canvas *canvas, const Plot *plot);
void guides_occupy(Occupancy *occupancy, const Plot *plot);

/* series.c */

void series_draw(Canvas *canvas, const Plot *plot, size_t index);
void series_occupy(Occupancy *occupancy, const Canvas *canvas, const Plot *plot, size_t index);

/* Where each of its points lies. */
Spot *series_spots(const Canvas *canvas, const Plot *plot, size_t index);

/* point_labels.c */

/* Writes the points' names where they find room, and the count beside markers that coincide. */
void point_labels_write(Canvas *canvas, const Plot *plot);

/* inset.c */

/* Finds the inset a place, lengthening the x axis if there is none. */
void inset_place(Plot *plot, const Canvas *canvas);

/* plot.c */

typedef bool SeriesFilter(const ChartSeries *series);

/* The room taken by the guides' lines, and by the series that are in the way. */
Occupancy plot_occupancy(const Canvas *canvas, const Plot *plot, SeriesFilter *is_in_the_way);

/* The inset with its labels, in the coordinates of the frame. */
Area plot_inset_card(const Plot *plot);

void plot_draw(Canvas *canvas, const Plot *plot);

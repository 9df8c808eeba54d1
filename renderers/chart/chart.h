/* A chart described as data, and the one routine that draws it.
 *
 * A chart lives in a pool, as a rule its document's. Its texts are not copied, and must outlast it.
 * Texts are plain UTF-8 and print as typed. A zeroed field always means the usual choice. Points
 * that cannot be placed (NaN, or zero on a logarithmic axis) are left out and break a line. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

#include <cairo.h>

#include "renderers/bytes.h"
#include "renderers/pool.h"

typedef enum {
    SCALE_LINEAR,
    SCALE_LOG,
    SCALE_NORMAL_PROBABILITY,  /* values between 0 and 1, labelled in per cent */
    SCALE_WEIBULL_PROBABILITY, /* likewise */
    SCALE_LOGISTIC_PROBABILITY,
    SCALE_CATEGORY, /* value i is categories[i]; the first is at the left or the top */
} ChartScale;

/* An end of an axis, where it is not to follow the data. */
typedef struct {
    bool fixed;
    double value;
} ChartEnd;

#define CHART_END(at) ((ChartEnd){.fixed = true, .value = (at)})

typedef struct {
    const char *label;
    bool strong; /* in bold */
} ChartCategory;

typedef struct {
    const char *title; /* with its unit */
    ChartScale scale;
    ChartEnd minimum;
    ChartEnd maximum;
    bool from_zero;
    bool whole_numbers; /* no ticks between them */
    bool per_cent;      /* 0.25 is labelled 25 % */
    bool unnumbered;    /* no ticks at all, as for a density */
    ChartCategory *categories;
    size_t category_count;
} ChartAxis;

/* The first six differ to colour-blind readers; in greyscale, dashes and markers do that. */
typedef enum {
    COLOUR_ACCENT,
    COLOUR_ORANGE,
    COLOUR_GREEN,
    COLOUR_PURPLE,
    COLOUR_SKY,
    COLOUR_GOLD,
    COLOUR_INK,
    COLOUR_GREY,
    COLOUR_ALERT,
} ChartColour;

typedef enum {
    DASH_SOLID,
    DASH_DASHED,
    DASH_DOTTED,
    DASH_DASH_DOT,
    DASH_LONG,
    DASH_DASH_DOT_DOT,
} ChartDash;

/* Only points and intervals have markers. For a marked line, add both under one label. */
typedef enum {
    MARKER_CIRCLE,
    MARKER_SQUARE,
    MARKER_TRIANGLE,
    MARKER_DIAMOND,
    MARKER_TRIANGLE_DOWN,
    MARKER_CROSS,
} ChartMarker;

/* An arrow on each marker, for a value known only to lie beyond it. */
typedef enum {
    ARROW_NONE,
    ARROW_RIGHT,
    ARROW_UP,
} ChartArrow;

typedef enum {
    WEIGHT_NORMAL,
    WEIGHT_LIGHT,
    WEIGHT_HEAVY,
} ChartWeight;

typedef struct {
    ChartColour colour;
    ChartDash dash;
    ChartWeight weight;
    ChartMarker marker;
    bool hollow;
    ChartArrow arrow;
} ChartStyle;

typedef enum {
    SERIES_LINE,
    SERIES_AREA,        /* a line, tinted down to the foot of the plot */
    SERIES_BAND,        /* tinted from low to high at each x */
    SERIES_X_BAND,      /* tinted from low to high at each y */
    SERIES_POINTS,      /* markers */
    SERIES_X_INTERVALS, /* a marker, and a horizontal bar from low to high */
    SERIES_BARS,        /* up to y; along to x if the y axis holds the categories */
    SERIES_BOXES,       /* a box plot about y; about x if the y axis holds the categories */
} ChartSeriesKind;

typedef struct {
    double x;
    double y;
    double low; /* an interval's end is left out if NaN, and an arrowhead if off the scale */
    double high;
    double lower_quartile; /* boxes only; low and high are then the whiskers */
    double upper_quartile;
    double count;      /* how many results a marker stands for, if several; shown as "×3" */
    const char *label; /* written beside the point where there is room */
} ChartPoint;

/* Series are drawn in the order added. Those with the same label share one entry in the legend. */
typedef struct {
    ChartSeriesKind kind;
    const char *label; /* NULL keeps it out of the legend */
    ChartStyle style;
    bool backdrop; /* cut off at the frame instead of widening the axes */
    ChartPoint *points;
    size_t count;
    Pool *pool; /* its panel's */
} ChartSeries;

typedef enum {
    GUIDE_X_LINE, /* a vertical line at x = at */
    GUIDE_Y_LINE,
    GUIDE_X_SPAN, /* shaded from x = at to x = until; either may be infinite */
} ChartGuideKind;

/* Its label is written outside the frame, clear of the data and of other labels. */
typedef struct {
    ChartGuideKind kind;
    double at;
    double until;
    const char *label;
    ChartStyle style;
    bool backdrop;  /* left out if off the scale instead of widening it */
    bool in_legend; /* the label goes there instead */
} ChartGuide;

typedef struct ChartPanel ChartPanel;

/* One pair of axes. */
struct ChartPanel {
    Pool *pool;
    const char *title;
    ChartAxis x;
    ChartAxis y;
    ChartSeries **series;
    size_t series_count;
    ChartGuide *guides;
    size_t guide_count;
    bool grouped;      /* series of bars, boxes or intervals stand side by side in a category */
    ChartPanel *inset; /* a small panel, set where it hides no data; keep its texts short */
};

typedef struct Chart {
    Pool *pool;
    const char *description;     /* for readers who cannot see it */
    const char *decimal_mark;    /* a point if NULL */
    const char *group_separator; /* between thousands; a narrow space if NULL */
    const char *per_cent_sign;   /* with any space before it; "%" if NULL */
    double aspect;               /* a plot's height over the chart's width; 0 for the usual */
    size_t columns;              /* panels in a row; all of them if 0 */
    bool shared_y;               /* panels after a row's first repeat neither y labels nor title */
    ChartPanel **panels;
    size_t panel_count;
} Chart;

/* Describing */

Chart *chart_new(Pool *pool);
ChartPanel *chart_add_panel(Chart *chart);
ChartPanel *chart_add_inset(ChartPanel *panel);
ChartSeries *chart_add_series(ChartPanel *panel, ChartSeries series);
void chart_add_point(ChartSeries *series, ChartPoint point);
void chart_add_xy(ChartSeries *series, double x, double y);
void chart_add_guide(ChartPanel *panel, ChartGuide guide);

/* Makes the axis one of categories, and returns the value that stands for the new one. */
double chart_add_category(ChartPanel *panel, ChartAxis *axis, ChartCategory category);

/* A colour, dash and marker for the nth of several like series. */
ChartStyle chart_nth_style(size_t index);

/* Drawing. Lengths are in points; type keeps its size whatever the chart's. */

/* The width that suits a page's text column, and the width of the SVG. */
#define CHART_WIDTH 480.0

/* That of a phone's screen, 328 pixels within its margins. */
#define CHART_PHONE_WIDTH 246.0

/* The same data for that width: one panel to a row, each about as tall as before. */
Chart chart_for_phone(const Chart *chart);

/* The height that the chart wants at that width. */
double chart_height(const Chart *chart, double width);

/* Whether it lists categories downwards, some of whose names are dropped if it is made too low. */
bool chart_has_rows(const Chart *chart);

/* Draws from the context's origin to (width, height), and leaves its state as it was. Returns how
 * many characters no installed font could show. */
size_t chart_draw(cairo_t *cairo, const Chart *chart, double width, double height);

/* A picture as a file, and its size in points. */
typedef struct {
    Bytes bytes;
    double width;
    double height;
} Rendition;

/* A whole SVG file on a white ground, with its text as outlines. The same chart always gives the
 * same bytes. Its ids are not unique, so a page embeds it as an image and never inline. The
 * bytes are in the pool, followed by a NUL. */
bool chart_to_svg(Rendition *svg, Pool *pool, const Chart *chart, double width);

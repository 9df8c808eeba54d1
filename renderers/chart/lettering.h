/* A chart's texts, shaped by Pango. */
#pragma once

#include <pango/pangocairo.h>

#include "renderers/chart/geometry.h"

typedef enum {
    LETTERING_REGULAR,
    LETTERING_STRONG,
    LETTERING_SMALL,
} LetteringFace;

typedef struct {
    LetteringFace face;
    double width; /* wraps at this; 0 never wraps */
    int lines;    /* what needs more loses its middle to an ellipsis; 0 means 1 */
    PangoAlignment alignment;
    bool halved; /* in two lines, at the space nearest its middle, whatever the width */
} LetteringStyle;

/* Valid until the next lettering_tidy. */
typedef struct {
    PangoLayout *layout; /* NULL if there is no text */
    double scale;        /* from the size at which it was shaped */
    double indent;       /* of the ink within the layout */
    double width;
    double height;
} Lettering;

/* Shaping is most of a chart's cost, and a chart is laid out several times, so each thread keeps
 * what it has shaped. Call this before a chart, to let that store go once it is large. */
void lettering_tidy(void);

/* `text` may be NULL, and need not be valid UTF-8. */
Lettering lettering_shape(const char *text, LetteringStyle style);

/* Both draw in the context's colour, and return how many characters had no glyph. */
size_t lettering_draw(cairo_t *cairo, Lettering lettering, Spot top_left);

/* Reading upwards, so that it is `height` wide and `width` tall. */
size_t lettering_draw_upright(cairo_t *cairo, Lettering lettering, Spot top_left);

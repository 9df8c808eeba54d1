/* A block that must fit one page. */
#include <math.h>

#include "renderers/pdf/layout.h"

#define ZOOM_STEP 0.035
#define SMALLEST_PAGE 0.71

/* Laid out wider and then reduced, everything on the page shrinks in proportion. */
static Galley try_page(const Frame *frame, const Block *block, double zoom)
{
    Frame inside = *frame;
    inside.width /= zoom;
    inside.page_height /= zoom;
    inside.style.size = COMPACT_SIZE;
    inside.style.leading = 1.38;
    inside.gap *= 0.78;
    inside.compact = true;

    Galley content = {0};
    layout_blocks(&content, &inside, block->children);
    galley_scale(&content, zoom);
    return content;
}

/* What is too long even at the smallest size runs on to further pages. */
static Galley fit_page(const Frame *frame, const Block *block)
{
    double zoom = 1;
    while (zoom >= SMALLEST_PAGE) {
        Galley content = try_page(frame, block, zoom);
        if (galley_squeeze(&content, galley_height(&content) - frame->page_height,
                           SQUEEZE_GENTLE)) {
            return content;
        }
        /* Height falls at most as the square of the zoom, so the steps before that cannot fit. */
        const double least_height = galley_height(&content) - galley_give(&content, SQUEEZE_GENTLE);
        const double cut = zoom * (1 - sqrt(frame->page_height / least_height));
        zoom -= ZOOM_STEP * fmax(1, ceil(cut / ZOOM_STEP));
    }
    return try_page(frame, block, 1);
}

void layout_page(Galley *galley, const Frame *frame, const Block *block)
{
    Galley content = fit_page(frame, block);

    double spare = frame->page_height - galley_height(&content) - 1;
    for (size_t i = 1; i < content.count && spare > 0; i++) {
        if (content.strips[i].sinks) {
            content.strips[i].space_before += spare;
            spare = 0;
        }
    }
    galley->pending_page = true;
    galley_append(galley, frame->document, &content);
    galley->pending_page = true;
}

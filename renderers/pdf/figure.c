/* A chart or an image, with its caption. */
#include <math.h>

#include "renderers/chart/chart.h"
#include "renderers/pdf/layout.h"

#define TALLEST_CHART 0.8 /* shares of a page */
#define TALLEST_IMAGE 0.45
#define TALLEST_INTRODUCTION 0.25 /* from a heading to its photograph */
#define CHART_GIVE 0.18           /* shares of its height */
#define COMPACT_CHART_GIVE 0.2
#define HARD_CHART_GIVE 0.3

/* A chart is redrawn to its size; an image keeps its proportions, and is never enlarged. */
static Mark fit_picture(const Frame *frame, Picture *picture)
{
    Mark mark = {.kind = MARK_PICTURE, .picture = picture, .width = frame->width};
    if (picture->chart != NULL) {
        double wanted = frame->width < CHART_WIDTH ? chart_height(picture->chart, frame->width)
                                                   : picture_chart_height(picture);
        mark.height = fmin(wanted, TALLEST_CHART * frame->page_height);
        return mark;
    }
    double tallest = TALLEST_IMAGE * frame->page_height;
    double scale =
        fmin(1, fmin(frame->width / picture->file.width, tallest / picture->file.height));
    mark.width = picture->file.width * scale;
    mark.height = picture->file.height * scale;
    mark.x = (frame->width - mark.width) / 2;
    return mark;
}

/* A photograph stays with its heading, if little comes between them. */
static void keep_with_heading(Galley *galley, const Frame *frame)
{
    double height = 0;
    for (size_t i = galley->count; i-- > 0 && !galley->strips[i].floats;) {
        const Strip *strip = &galley->strips[i];
        height += strip->space_before + strip->box.height;
        if (height > TALLEST_INTRODUCTION * frame->page_height) {
            return;
        }
        if (strip->is_heading) {
            galley_keep(galley, i);
            return;
        }
    }
}

void layout_figure(Galley *galley, const Frame *frame, const Block *block)
{
    Document *document = frame->document;
    StructureTag *tag = frame_tag(frame, "Figure");
    tag->description = block->figure.description;
    Mark mark = fit_picture(frame, block->figure.picture);
    mark.tag = tag;
    Box box = {.width = frame->width, .height = mark.height};
    box_add(&box, document, mark);

    Galley figure = {0};
    Strip *strip = galley_add(&figure, document, box);
    strip->floats = true;
    if (mark.picture->chart != NULL) {
        double gentle = frame->compact ? COMPACT_CHART_GIVE : CHART_GIVE;
        double hard = chart_has_rows(mark.picture->chart) ? gentle : HARD_CHART_GIVE;
        strip->give[SQUEEZE_GENTLE] = mark.height * gentle;
        strip->give[SQUEEZE_HARD] = mark.height * hard;
    } else {
        keep_with_heading(galley, frame);
    }
    layout_anchor(&figure, frame, block);
    galley_space(&figure, 0.6 * frame->gap);
    Galley caption = layout_caption(frame, block);
    galley_append(&figure, document, &caption);
    galley_keep_whole(&figure);
    galley_append(galley, document, &figure);
}

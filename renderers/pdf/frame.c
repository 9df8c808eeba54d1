#include "renderers/pdf/frame.h"

#include <math.h>

#define TALLEST_BOUND 0.6 /* a share of a page */

Frame frame_new(Typesetter *typesetter, double width, double page_height)
{
    Frame frame = {
        .typesetter = typesetter,
        .document = typesetter->document,
        .width = width,
        .page_height = page_height,
        .style = {.size = BODY_SIZE, .leading = BODY_LEADING, .colour = PDF_INK},
        .gap = 0.68 * BODY_SIZE,
    };
    return frame_within(&frame, "Document");
}

StructureTag *frame_tag(const Frame *frame, const char *name)
{
    return frame_within(frame, name).tag;
}

Frame frame_within(const Frame *frame, const char *name)
{
    StructureTag *tag = document_allocate(frame->document, 1, sizeof *tag);
    *tag = (StructureTag){.name = name, .parent = frame->tag};
    Frame within = *frame;
    within.tag = tag;
    return within;
}

double frame_ems(const Frame *frame, double multiple)
{
    return multiple * frame->style.size;
}

Frame frame_narrowed(const Frame *frame, double by)
{
    Frame inside = *frame;
    inside.width = fmax(frame->width - by, frame_ems(frame, 3));
    return inside;
}

TextStyle frame_secondary_style(const Frame *frame)
{
    TextStyle style = frame->style;
    style.size *= frame->compact ? 0.96 : SECONDARY_SIZE;
    style.leading = TIGHT_LEADING;
    return style;
}

Galley frame_text(const Frame *frame, Text text)
{
    Paragraph paragraph = paragraph_new(frame->typesetter, text, frame->style);
    paragraph_wrap(&paragraph, frame->width);
    return paragraph_lines(&paragraph, frame->tag, ALIGN_LEFT, frame->width);
}

Box frame_text_box(const Frame *frame, Text text)
{
    Galley lines = frame_text(frame, text);
    return galley_bind(&lines);
}

bool frame_can_bind(const Frame *frame, const Galley *galley)
{
    return galley_height(galley) <= TALLEST_BOUND * frame->page_height;
}

Box frame_label(const Frame *frame, const char *characters)
{
    Text text = text_unstyled(frame->document, characters);
    Paragraph paragraph = paragraph_new(frame->typesetter, text, frame->style);
    return paragraph_box(&paragraph, frame->tag);
}

void frame_add_rule(Galley *galley, const Frame *frame, Colour colour, double thickness)
{
    Box box = {.width = frame->width, .height = thickness};
    box_add_rectangle(&box, frame->document, colour,
                      (cairo_rectangle_t){0, 0, frame->width, thickness});
    galley_add(galley, frame->document, box);
}

/* The room, style and tag that a block inherits from those around it. */
#pragma once

#include "renderers/pdf/paragraph.h"

typedef struct {
    Typesetter *typesetter;
    Document *document;
    double width;
    double page_height;
    TextStyle style;
    double gap; /* between blocks */
    bool compact;
    StructureTag *tag;
} Frame;

Frame frame_new(Typesetter *typesetter, double width, double page_height);

/* A new element below the frame's. */
StructureTag *frame_tag(const Frame *frame, const char *name);

/* The frame of the content of such an element. */
Frame frame_within(const Frame *frame, const char *name);

/* That multiple of the type's size. */
double frame_ems(const Frame *frame, double multiple);

/* It keeps room for a few characters. */
Frame frame_narrowed(const Frame *frame, double by);

/* That of tables, captions and small print. */
TextStyle frame_secondary_style(const Frame *frame);

/* Wrapped to the frame, in its style and under its tag. */
Galley frame_text(const Frame *frame, Text text);
Box frame_text_box(const Frame *frame, Text text);

/* A number or bullet, likewise but never wrapped. */
Box frame_label(const Frame *frame, const char *characters);

/* Whether the strips are short enough to be bound into one that no page break divides. */
bool frame_can_bind(const Frame *frame, const Galley *galley);

void frame_add_rule(Galley *galley, const Frame *frame, Colour colour, double thickness);

/* Boxes onto a Cairo PDF surface, with their tags and links. */
#pragma once

#include "renderers/pdf/paragraph.h"

typedef struct {
    cairo_t *cairo;
    Typesetter *typesetter;
    GHashTable *anchors; /* the Placement of each id */
    const StructureTag *open_tag;
    GArray *tagged; /* TaggedItems */
    size_t page;    /* from 1 */
    double page_height;
    bool is_repeating; /* a table's header, which is an artifact after its first page */
    GString *missing;  /* characters of the text that no font has, each once */
    size_t missing_in_charts;
} Painter;

void paint_box(Painter *painter, const Box *box, double x, double y);

/* Ends the stretch of the open tag, and starts one for this tag unless it is NULL. */
void paint_enter_tag(Painter *painter, const StructureTag *tag);

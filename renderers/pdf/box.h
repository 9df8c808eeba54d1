/* What layout makes: marks, gathered in boxes. Nothing is drawn until they have their pages. */
#pragma once

#include "renderers/pdf/shaping.h"
#include "renderers/pdf/structure.h"
#include "renderers/pdf/theme.h"
#include "renderers/tree/tree.h"

typedef enum {
    MARK_TEXT, /* its origin is on the baseline; that of the others is at their top left */
    MARK_PAGE_NUMBER,
    MARK_PICTURE,
    MARK_LINK,
    MARK_ANCHOR,
    MARK_RECTANGLE,
    MARK_DOTS,
    MARK_STATUS,
    MARK_ROOT,
    MARK_ROUND_BRACKET, /* a negative width makes it a closing one */
    MARK_SQUARE_BRACKET,
} MarkKind;

typedef struct Mark Mark;

struct Mark {
    MarkKind kind;
    Colour colour;
    double x;
    double y;
    double width;
    double height;
    double scale;            /* about its origin; 0 stands for 1 */
    const StructureTag *tag; /* NULL for ornament */
    union {
        const ShapedPiece *piece; /* NULL for an empty line */
        const Picture *picture;
        const char *target; /* an id, or for a link "#id" or a URL */
        Status status;
    };
    Mark *next;
};

typedef struct {
    Mark *first;
    Mark *last;
    double width;
    double height;
    double baseline;
} Box;

void box_add(Box *box, Document *document, Mark mark);
void box_add_rectangle(Box *box, Document *document, Colour colour, cairo_rectangle_t area);

/* Moves the part's marks into the box, and enlarges the box to hold it. */
void box_place(Box *box, Box part, double x, double y);

/* Sets `part` after the line, on the same baseline. */
Box box_join(Box line, double space, Box part);

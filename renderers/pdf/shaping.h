/* Text into glyphs, through Pango. A text is shaped once, whatever its size, colour and width. */
#pragma once

#include <pango/pango.h>

#include "renderers/pdf/theme.h"
#include "renderers/tree/tree.h"

/* In ems: the room before a run that starts a status. */
#define STATUS_ADVANCE 1.35

/* Owns the glyphs that marks of text point into. */
typedef struct {
    Document *document;
    PangoContext *context;
    GHashTable *shapings; /* by text and style */
    GPtrArray *items;     /* these two hold what Pango has allocated for the pieces */
    GPtrArray *glyphs;
} Typesetter;

Typesetter typesetter_open(Document *document);
void typesetter_close(Typesetter *typesetter);

/* Glyphs of one run, font and direction, at FONT_SHAPED_SIZE. */
typedef struct {
    PangoItem item; /* its bytes of `characters`; first, so that Pango can reorder pieces */
    PangoGlyphString glyphs;
    const char *characters; /* of the whole text */
    size_t run;
    double scale;   /* its size, as a share of the text's */
    double rise;    /* in ems */
    bool is_marked; /* STATUS_ADVANCE comes before it */
} ShapedPiece;

/* Where a line may end. */
typedef enum {
    JOINT_NONE,
    JOINT_LETTER, /* only in a word that is too long for a line */
    JOINT_WORD,
} Joint;

typedef struct {
    const char *characters; /* of all the runs */
    size_t length;
    ShapedPiece *pieces; /* in reading order */
    size_t piece_count;
    double *positions; /* for each byte and the end, the width in ems of all before it */
    Joint *joints;     /* NULL until shaping_joints is called */
} Shaping;

Shaping *shaping_find(Typesetter *typesetter, Text text, TextStyle style);

/* For each byte, whether a line may end before it. */
const Joint *shaping_joints(Shaping *shaping, const Typesetter *typesetter);

/* The pieces from byte `start` up to `end`, from left to right. Free the list alone. */
GList *shaping_line(const Shaping *shaping, Document *document, size_t start, size_t end);

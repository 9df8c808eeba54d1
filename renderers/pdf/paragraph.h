/* Text into lines, through Pango. */
#pragma once

#include "renderers/pdf/galley.h"

/* Owns the layouts that marks of text point into. */
typedef struct {
    Document *document;
    PangoContext *context;
    GHashTable *layouts; /* by text, style and width, so that each is shaped once */
} Typesetter;

Typesetter typesetter_open(Document *document);
void typesetter_close(Typesetter *typesetter);

typedef struct {
    Typesetter *typesetter;
    const char *key;     /* of its text and style */
    PangoLayout *layout; /* shared with every paragraph like it, so never changed */
    Text text;
    TextStyle style;
} Paragraph;

Paragraph paragraph_new(Typesetter *typesetter, Text text, TextStyle style);

/* The three measures are for a paragraph that has not been wrapped or cut. */
double paragraph_width(const Paragraph *paragraph);
double paragraph_longest_word(const Paragraph *paragraph);
double paragraph_width_before(const Paragraph *paragraph, size_t byte);

/* Breaks lines between words, and within a word that is too long for one. */
void paragraph_wrap(Paragraph *paragraph, double width);

/* Keeps one line, and ends it with an ellipsis if it is too long. */
void paragraph_cut(Paragraph *paragraph, double width);

/* A strip for each line, with no widow or orphan. Lines are aligned within `width`. */
Galley paragraph_lines(const Paragraph *paragraph, const StructureTag *tag, Alignment alignment,
                       double width);

/* The lines, aligned left, as one box. */
Box paragraph_box(const Paragraph *paragraph, const StructureTag *tag);

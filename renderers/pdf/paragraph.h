/* Shaped text into lines. Pango's own layouts would shape it again for each width. */
#pragma once

#include "renderers/pdf/galley.h"
#include "renderers/pdf/shaping.h"

typedef struct {
    Typesetter *typesetter;
    Shaping *shaping; /* shared with every paragraph like it */
    Text text;
    TextStyle style;
    double room; /* for a line; infinite until it is wrapped */
} Paragraph;

Paragraph paragraph_new(Typesetter *typesetter, Text text, TextStyle style);

/* One line, which ends with an ellipsis if the characters are too many for `width`. */
Paragraph paragraph_cut(Typesetter *typesetter, const char *characters, TextStyle style,
                        double width);

/* That of its widest line. */
double paragraph_width(const Paragraph *paragraph);
double paragraph_longest_word(const Paragraph *paragraph);
double paragraph_width_before(const Paragraph *paragraph, size_t byte);

/* Breaks lines between words, and within a word that is too long for one. */
void paragraph_wrap(Paragraph *paragraph, double width);

/* A strip for each line, with no widow or orphan. Lines are aligned within `width`. */
Galley paragraph_lines(const Paragraph *paragraph, const StructureTag *tag, Alignment alignment,
                       double width);

/* The lines, aligned left, as one box. */
Box paragraph_box(const Paragraph *paragraph, const StructureTag *tag);

/* The logical structure that screen readers follow. Cairo has no call for languages or
 * descriptions, and cannot carry an element over a page break. So it is given only the elements
 * that hold content, and the tree above them is written into its finished file. */
#pragma once

#include "renderers/pdf/objects/file.h"

typedef struct Tag Tag;

struct Tag {
    const char *name;
    Tag *parent;
    const char *description; /* of a figure or formula */
};

/* `painted` holds a Tag for each element given to Cairo, in order. False if the file lacks one. */
bool structure_complete(PdfFile *file, const char *language, const GArray *painted);

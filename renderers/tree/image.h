/* A user's PNG or JPEG file, made ready for the PDF and the HTML. */
#pragma once

#include "renderers/tree/tree.h"

enum {
    LONGEST_PRINTED_SIDE = 2000, /* pixels: 300 dots an inch across a page */
};

#define POINTS_PER_PIXEL 0.75

/* Each fills in the picture's pixels, file, format and size, and returns NULL, or why the file is
 * refused. `file` must have that format's signature. */
const char *png_read(Picture *picture, Document *document, Bytes file);
const char *jpeg_read(Picture *picture, Document *document, Bytes file);

bool png_has_signature(Bytes file);
bool jpeg_has_signature(Bytes file);

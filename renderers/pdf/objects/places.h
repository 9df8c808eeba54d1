/* Where the objects of a PDF stand, from the cross-reference tables or streams of all its revisions
 * (ISO 32000-1, 7.5.4 and 7.5.8).
 *
 * What two readers might take differently is refused: an object listed twice in one revision, a row
 * of the wrong length, an ambiguous trailer, and a table that is also a stream. An object of a
 * later generation than 0 counts as free. */
#pragma once

#include <glib.h>

#include "renderers/pdf/objects/syntax.h"

typedef struct {
    size_t offset;    /* of the object; 0 if it has none of its own */
    size_t container; /* the number of the object stream that holds it, or 0 */
    size_t index;     /* in that container */
    int revision;     /* that lists it, from 1 for the latest; 0 if none does */
} PdfPlace;

typedef struct {
    PdfPlace *items; /* by object number; the caller frees them, also on failure */
    size_t count;
    PdfValue trailer; /* these two are of the latest revision */
    size_t table_offset;
} PdfPlaces;

bool pdf_places_read(PdfPlaces *places, Bytes pdf);

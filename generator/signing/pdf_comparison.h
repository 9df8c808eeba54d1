/* Whether two revisions of a PDF are the same document. */
#pragma once

#include "renderers/pdf/objects/file.h"

/* The objects of a new signature. */
typedef struct {
    size_t field;
    size_t widget; /* its annotation, which may be the same object */
} PdfAddition;

/* Follows every reference from the catalog in both. All must be equal, however it is spelled, but
 * for that addition and what signing programs note with it: their name, the date, and data for
 * checking certificates. */
bool pdf_adds_only(const PdfFile *before, const PdfFile *after, PdfAddition addition);

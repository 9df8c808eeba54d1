/* The logical structure that screen readers follow (ISO 32000-1, 14.7 and 14.8), and the links.
 *
 * Cairo has no call for descriptions or artifacts, cannot carry an element over a page break, and
 * treats links differently in each version. So it only marks the stretches of a page that belong
 * to a tag, and all else is written into its finished file. */
#pragma once

#include <cairo.h>

#include "renderers/pdf/objects/file.h"

typedef struct StructureTag StructureTag;

struct StructureTag {
    const char *name;
    StructureTag *parent;
    const char *description; /* of a figure or formula */
    const char *scope;       /* of a header cell: "Row" or "Column" */
};

/* A stretch that Cairo has marked, or a link. */
typedef struct {
    const StructureTag *tag;
    size_t page;            /* from 1 */
    const char *target;     /* of a link: "#id" or a URL */
    cairo_rectangle_t area; /* of a link, in points from the foot of the page */
} TaggedItem;

/* `items` are TaggedItems in the order of painting. What lies outside them becomes an artifact.
 * False if the pages do not hold just those stretches. */
bool structure_write(PdfFile *file, const GArray *items);

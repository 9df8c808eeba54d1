/* What PDF/A-3b (ISO 19005-3) asks for and Cairo does not write: the metadata in XMP, the colour
 * space in which to show the pages, and a few entries of images and fonts. */
#pragma once

#include "renderers/document.h"
#include "renderers/pdf/objects/file.h"

/* False if the file has no information dictionary, or the colour profile cannot be made. */
bool archive_complete(PdfFile *file, const DocumentSettings *settings);

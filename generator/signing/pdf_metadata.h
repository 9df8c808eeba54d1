/* The XMP metadata of a PDF, which signing programs write anew, and from which a reader's window
 * takes its title. */
#pragma once

#include "renderers/pdf/objects/file.h"

/* Whether they state no other title, author or subject than the information dictionary does. */
bool pdf_metadata_agree(const PdfFile *file);

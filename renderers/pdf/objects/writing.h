/* An open PDF, with its edits, as bytes. Equal objects give equal bytes. The caller frees them. */
#pragma once

#include "renderers/pdf/objects/file.h"

/* As a single revision, without the objects that nothing refers to. */
GString *pdf_write_whole(const PdfFile *file);

/* The file's own bytes, and then the edits as an incremental update (ISO 32000-1, 7.5.6). */
GString *pdf_write_update(const PdfFile *file);

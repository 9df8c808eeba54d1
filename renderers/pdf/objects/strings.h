/* What a string of a PDF holds (ISO 32000-1, 7.3.4 and 7.9.2), however it is spelled. */
#pragma once

#include "renderers/pdf/objects/syntax.h"
#include "renderers/pool.h"

/* Both are empty for any other kind of value. */
Bytes pdf_string_bytes(Pool *pool, PdfValue string);
const char *pdf_string_text(Pool *pool, PdfValue string); /* as UTF-8 */

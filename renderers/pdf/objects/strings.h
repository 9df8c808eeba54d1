/* What a string of a PDF holds (ISO 32000-1, 7.3.4 and 7.9.2), however it is spelled. */
#pragma once

#include "renderers/pdf/objects/syntax.h"
#include "renderers/pool.h"

/* As UTF-8; empty for any other kind of value. */
const char *pdf_string_text(Pool *pool, PdfValue string);

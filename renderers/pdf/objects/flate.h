/* The one filter of streams that is read and written here (ISO 32000-1, 7.4.4). The caller frees
 * each result. */
#pragma once

#include <glib.h>

#include "renderers/pdf/objects/syntax.h"

#define FLATE_FILTER "/Filter /FlateDecode"

GString *flate_pack(Bytes content);

/* The content of a stream, which may also be stored plain. NULL if it is damaged, has another
 * filter or is longer than `limit`. */
GString *flate_unpack(PdfValue dictionary, Bytes stored, size_t limit);

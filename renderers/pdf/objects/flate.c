#include "renderers/pdf/objects/flate.h"

#define ZLIB_CONST
#include <zlib.h>

enum {
    /* The best of zlib's quick method. Its default takes twice as long, to save a tenth. */
    PACKING_LEVEL = 3,
    CHUNK_BYTES = 16 * 1024,
    FIRST_PNG_PREDICTOR = 10,
    LAST_PNG_PREDICTOR = 15,
};

typedef enum {
    ROW_PLAIN = 0,
    ROW_FROM_LEFT = 1,
    ROW_FROM_ABOVE = 2,
} PngFilter;

GString *flate_pack(Bytes content)
{
    uLongf length = compressBound(content.length);
    GString *packed = g_string_sized_new(length);
    if (compress2((Bytef *)packed->str, &length, (const Bytef *)content.data, content.length,
                  PACKING_LEVEL) != Z_OK) {
        g_error("out of memory"); /* with this much room, nothing else makes zlib fail */
    }
    return g_string_set_size(packed, length);
}

static bool append_inflated(GString *content, Bytes packed, size_t limit)
{
    z_stream stream = {.next_in = (const Bytef *)packed.data, .avail_in = (uInt)packed.length};
    int status = inflateInit(&stream);
    while (status == Z_OK && content->len <= limit) {
        Bytef chunk[CHUNK_BYTES];
        stream.next_out = chunk;
        stream.avail_out = sizeof chunk;
        status = inflate(&stream, Z_NO_FLUSH);
        g_string_append_len(content, (const char *)chunk, stream.next_out - chunk);
    }
    inflateEnd(&stream);
    return status == Z_STREAM_END;
}

/* Cross-reference streams store each row as its difference from the last, as PNG does. */
static bool undo_prediction(GString *content, PdfValue parameters)
{
    const size_t predictor = pdf_integer_entry(parameters, "/Predictor", 1);
    const size_t width = pdf_integer_entry(parameters, "/Columns", 1);
    if (!pdf_is_unambiguous(parameters) || predictor < FIRST_PNG_PREDICTOR ||
        predictor > LAST_PNG_PREDICTOR || pdf_integer_entry(parameters, "/Colors", 1) != 1 ||
        pdf_integer_entry(parameters, "/BitsPerComponent", 8) != 8 || width > content->len ||
        content->len % (width + 1) != 0) {
        return false;
    }
    guint8 *data = (guint8 *)content->str;
    size_t length = 0;
    for (size_t row = 0; row < content->len; row += width + 1) {
        const guint8 filter = data[row];
        if (filter > ROW_FROM_ABOVE) {
            return false;
        }
        for (size_t column = 0; column < width; column++, length++) {
            const guint8 left = filter == ROW_FROM_LEFT && column > 0 ? data[length - 1] : 0;
            const guint8 above = filter == ROW_FROM_ABOVE && row > 0 ? data[length - width] : 0;
            data[length] = (guint8)(data[row + 1 + column] + left + above);
        }
    }
    g_string_truncate(content, length);
    return true;
}

/* A filter and its parameters may each stand in a list of one. */
static PdfValue only_item(PdfValue value)
{
    Bytes items = pdf_inside(value);
    const PdfValue first = pdf_next(&items);
    return value.kind == PDF_ARRAY && pdf_next(&items).kind == PDF_NONE ? first : value;
}

GString *flate_unpack(PdfValue dictionary, Bytes stored, size_t limit)
{
    const PdfValue filter = only_item(pdf_entry(dictionary, "/Filter"));
    const PdfValue parameters = only_item(pdf_entry(dictionary, "/DecodeParms"));

    GString *content = g_string_new("");
    bool is_read = stored.data != NULL && pdf_is_unambiguous(dictionary);
    if (filter.kind == PDF_NONE) {
        g_string_append_len(content, stored.data, (gssize)stored.length);
    } else {
        is_read =
            is_read && pdf_is(filter, "/FlateDecode") && append_inflated(content, stored, limit);
    }
    if (is_read && parameters.kind != PDF_NONE) {
        is_read = filter.kind != PDF_NONE && undo_prediction(content, parameters);
    }
    if (!is_read || content->len > limit) {
        g_string_free(content, TRUE);
        return NULL;
    }
    return content;
}

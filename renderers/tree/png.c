#include <math.h>
#include <string.h>

#include "renderers/tree/image.h"

#define PNG_START "\x89PNG\r\n\x1A\n\0\0\0\rIHDR"

enum {
    PNG_SIZE_OFFSET = sizeof PNG_START - 1,
    MOST_PIXELS = 25000000,
};

static double read_side(const char *bytes)
{
    uint32_t side = 0;
    memcpy(&side, bytes, sizeof side);
    return GUINT32_FROM_BE(side);
}

static cairo_status_t read_bytes(void *closure, unsigned char *data, unsigned int length)
{
    Bytes *rest = closure;
    if (length > rest->length) {
        return CAIRO_STATUS_READ_ERROR;
    }

    memcpy(data, rest->data, length);
    *rest = (Bytes){rest->data + length, rest->length - length};
    return CAIRO_STATUS_SUCCESS;
}

/* Opaque, and no finer than a printer can show, to keep the PDF small. */
static cairo_surface_t *prepare_for_print(cairo_surface_t *original, double width, double height)
{
    double scale = fmin(1, LONGEST_PRINTED_SIDE / fmax(width, height));
    cairo_surface_t *pixels = cairo_image_surface_create(
        CAIRO_FORMAT_RGB24, (int)fmax(1, width * scale), (int)fmax(1, height * scale));
    cairo_t *cairo = cairo_create(pixels);
    cairo_set_source_rgb(cairo, 1, 1, 1);
    cairo_paint(cairo);
    cairo_scale(cairo, scale, scale);
    cairo_set_source_surface(cairo, original, 0, 0);
    cairo_pattern_set_extend(cairo_get_source(cairo), CAIRO_EXTEND_PAD);
    cairo_paint(cairo);
    cairo_destroy(cairo);
    return pixels;
}

bool png_has_signature(Bytes file)
{
    return file.length >= PNG_SIZE_OFFSET + 8 && memcmp(file.data, PNG_START, PNG_SIZE_OFFSET) == 0;
}

const char *png_read(Picture *picture, Document *document, Bytes file)
{
    double width = read_side(file.data + PNG_SIZE_OFFSET);
    double height = read_side(file.data + PNG_SIZE_OFFSET + 4);
    if (width * height > MOST_PIXELS) {
        return "it has over 25 million pixels; scale it down";
    }

    Bytes rest = file;
    cairo_surface_t *original = cairo_image_surface_create_from_png_stream(read_bytes, &rest);
    bool is_whole = cairo_surface_status(original) == CAIRO_STATUS_SUCCESS;
    if (is_whole) {
        *picture = (Picture){
            .format = "png",
            .pixels = prepare_for_print(original, width, height),
            .file = {{document_copy(document, file.data, file.length), file.length},
                     width * POINTS_PER_PIXEL,
                     height * POINTS_PER_PIXEL},
        };
    }
    cairo_surface_destroy(original);
    return is_whole ? NULL : "the PNG image is damaged; save it again";
}

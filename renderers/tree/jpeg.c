/* A photograph is decoded, turned upright by its EXIF orientation (CIPA DC-008, tag 274), and
 * encoded again at the size for print. PDF readers ignore EXIF, and PDF/A allows only some kinds of
 * JPEG, so the camera's own bytes are never shown. */
#include <string.h>

#include <libexif/exif-data.h>
#include <turbojpeg.h>

#include "renderers/tree/image.h"

#define DAMAGED "the JPEG image is damaged; save it again"

/* Cairo's pixels are 32-bit words, whose bytes lie in the processor's order. */
#define CAIRO_PIXELS (G_BYTE_ORDER == G_LITTLE_ENDIAN ? TJPF_BGRX : TJPF_XRGB)

enum {
    MOST_PIXELS = 120000000, /* a phone's camera has up to 108 million */
    QUALITY = 88,
};

/* What makes the stored pixels upright: exchange rows and columns, then mirror. */
typedef struct {
    bool transposes;
    bool mirrors_x;
    bool mirrors_y;
} Turn;

static const Turn turns[] = {
    [1] = {false, false, false}, [2] = {false, true, false}, [3] = {false, true, true},
    [4] = {false, false, true},  [5] = {true, false, false}, [6] = {true, true, false},
    [7] = {true, true, true},    [8] = {true, false, true},
};

bool jpeg_has_signature(Bytes file)
{
    return file.length >= 3 && memcmp(file.data, "\xFF\xD8\xFF", 3) == 0;
}

static Turn turn_of(Bytes file)
{
    ExifData *exif =
        exif_data_new_from_data((const unsigned char *)file.data, (unsigned int)file.length);
    if (exif == NULL) {
        return turns[1];
    }
    const ExifEntry *entry = exif_content_get_entry(exif->ifd[EXIF_IFD_0], EXIF_TAG_ORIENTATION);
    size_t orientation = 1;
    if (entry != NULL && entry->format == EXIF_FORMAT_SHORT && entry->size >= sizeof(ExifShort)) {
        orientation = exif_get_short(entry->data, exif_data_get_byte_order(exif));
    }
    exif_data_unref(exif);
    return turns[orientation < G_N_ELEMENTS(turns) ? orientation : 1];
}

static uint32_t *pixels_of(cairo_surface_t *surface)
{
    return (uint32_t *)(void *)cairo_image_surface_get_data(surface);
}

static cairo_surface_t *upright_copy(cairo_surface_t *stored, Turn turn)
{
    const int stored_width = cairo_image_surface_get_width(stored);
    const int stored_height = cairo_image_surface_get_height(stored);
    const int width = turn.transposes ? stored_height : stored_width;
    const int height = turn.transposes ? stored_width : stored_height;
    cairo_surface_t *upright = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
    const uint32_t *from = pixels_of(stored);
    uint32_t *to = pixels_of(upright);
    for (int y = 0; y < height && to != NULL; y++) {
        for (int x = 0; x < width; x++) {
            const int across = turn.mirrors_x ? width - 1 - x : x;
            const int down = turn.mirrors_y ? height - 1 - y : y;
            *to++ = turn.transposes ? from[across * stored_width + down]
                                    : from[down * stored_width + across];
        }
    }
    cairo_surface_mark_dirty(upright);
    return upright;
}

/* The decoder scales by eighths, at no cost. */
static tjscalingfactor scale_for_print(int longest_side)
{
    return (tjscalingfactor){CLAMP(8 * LONGEST_PRINTED_SIDE / longest_side, 1, 8), 8};
}

/* Cameras leave stray bytes that draw a warning and do no harm. A file cut short draws one too. */
static bool is_harmless(tjhandle decoder)
{
    return tjGetErrorCode(decoder) == TJERR_WARNING &&
           strstr(tjGetErrorStr2(decoder), "extraneous bytes") != NULL;
}

static const char *decode(cairo_surface_t **stored, tjhandle decoder, Bytes file)
{
    const unsigned char *bytes = (const unsigned char *)file.data;
    int width = 0;
    int height = 0;
    int subsampling = 0;
    int colours = 0;
    const int status =
        tjDecompressHeader3(decoder, bytes, file.length, &width, &height, &subsampling, &colours);
    if ((status != 0 && !is_harmless(decoder)) || width <= 0 || height <= 0) {
        return DAMAGED;
    }
    if (colours == TJCS_CMYK || colours == TJCS_YCCK) {
        return "its colours are CMYK, for a printing press; save it in RGB";
    }
    if ((double)width * height > MOST_PIXELS) {
        return "it has over 120 million pixels; scale it down";
    }

    const tjscalingfactor scale = scale_for_print(MAX(width, height));
    width = TJSCALED(width, scale);
    height = TJSCALED(height, scale);
    *stored = cairo_image_surface_create(CAIRO_FORMAT_RGB24, width, height);
    unsigned char *pixels = cairo_image_surface_get_data(*stored);
    if (pixels == NULL) {
        return DAMAGED;
    }
    const bool is_decoded = tjDecompress2(decoder, bytes, file.length, pixels, width, 0, height,
                                          CAIRO_PIXELS, TJFLAG_LIMITSCANS) == 0;
    return is_decoded || is_harmless(decoder) ? NULL : DAMAGED;
}

/* Its data is NULL if that fails. */
static Bytes encode(Document *document, cairo_surface_t *surface)
{
    tjhandle encoder = tjInitCompress();
    unsigned char *bytes = NULL;
    unsigned long length = 0;
    Bytes file = {0};
    if (tjCompress2(encoder, cairo_image_surface_get_data(surface),
                    cairo_image_surface_get_width(surface), 0,
                    cairo_image_surface_get_height(surface), CAIRO_PIXELS, &bytes, &length,
                    TJSAMP_444, QUALITY, TJFLAG_ACCURATEDCT) == 0) {
        file = (Bytes){document_copy(document, (const char *)bytes, length), length};
    }
    tjFree(bytes);
    tjDestroy(encoder);
    return file;
}

const char *jpeg_read(Picture *picture, Document *document, Bytes file)
{
    tjhandle decoder = tjInitDecompress();
    cairo_surface_t *stored = NULL;
    const char *refusal = decode(&stored, decoder, file);
    tjDestroy(decoder);
    cairo_surface_t *upright = refusal == NULL ? upright_copy(stored, turn_of(file)) : NULL;
    cairo_surface_destroy(stored);
    if (refusal != NULL) {
        return refusal;
    }

    const Bytes printed = encode(document, upright);
    if (printed.data == NULL) {
        cairo_surface_destroy(upright);
        return DAMAGED;
    }
    /* Cairo puts these bytes in the PDF as they are. */
    cairo_surface_set_mime_data(upright, CAIRO_MIME_TYPE_JPEG, (const unsigned char *)printed.data,
                                printed.length, NULL, NULL);
    *picture =
        (Picture){.format = "jpeg",
                  .pixels = upright,
                  .file = {printed, cairo_image_surface_get_width(upright) * POINTS_PER_PIXEL,
                           cairo_image_surface_get_height(upright) * POINTS_PER_PIXEL}};
    return NULL;
}

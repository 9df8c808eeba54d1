/* The charts and images that figures show. */
#include <string.h>

#include "renderers/chart/chart.h"
#include "renderers/tree/image.h"

bool document_is_image(Bytes file)
{
    return png_has_signature(file) || jpeg_has_signature(file);
}

static const char *read_image(Picture **picture, Document *document, Bytes file)
{
    if (!document_is_image(file)) {
        return "it is not a PNG or JPEG image; save it as one";
    }
    Picture *read = document_allocate(document, 1, sizeof *read);
    const char *refusal =
        png_has_signature(file) ? png_read(read, document, file) : jpeg_read(read, document, file);
    *picture = refusal == NULL ? read : NULL;
    return refusal;
}

const char *document_add_image(Document *document, const char *name, Bytes file)
{
    Picture *picture = NULL;
    const char *refusal = read_image(&picture, document, file);
    if (refusal != NULL) {
        return refusal;
    }

    /* Named after its content, as `name` may be any path. */
    char *hash =
        g_compute_checksum_for_data(G_CHECKSUM_SHA256, (const guchar *)file.data, file.length);
    picture->path = document_format(document, "images/%.12s.%s", hash, picture->format);
    g_free(hash);
    g_hash_table_insert(document->pictures, g_strdup(name), picture);
    return NULL;
}

const char *document_set_logo(Document *document, Bytes file)
{
    picture_release(document->logo);
    document->logo = NULL;
    return read_image(&document->logo, document, file);
}

void document_add_chart(Document *document, const char *name, const Chart *chart)
{
    Picture *picture = document_allocate(document, 1, sizeof *picture);
    picture->path = document_format(document, "charts/%s.svg", name);
    picture->format = "svg+xml";
    picture->chart = chart;
    g_hash_table_insert(document->pictures, g_strconcat("chart:", name, NULL), picture);
}

double picture_chart_height(Picture *picture)
{
    if (picture->chart_height == 0) {
        picture->chart_height = chart_height(picture->chart, CHART_WIDTH);
    }
    return picture->chart_height;
}

void document_draw_charts(Document *document)
{
    for (size_t i = 0; i < document->shown->len; i++) {
        Picture *picture = g_ptr_array_index(document->shown, i);
        if (picture->chart == NULL || picture->file.bytes.data != NULL) {
            continue;
        }
        const Chart narrow = chart_for_phone(picture->chart);
        if (!chart_to_svg(&picture->file, document->pool, picture->chart, CHART_WIDTH) ||
            !chart_to_svg(&picture->phone_file, document->pool, &narrow, CHART_PHONE_WIDTH)) {
            document_error(document, 0, "%s could not be drawn", picture->path);
        }
    }
}

void picture_release(void *picture)
{
    if (picture != NULL) {
        cairo_surface_destroy(((Picture *)picture)->pixels);
    }
}

const DocumentFile *document_markdown_files(size_t *count, Document *document)
{
    DocumentFile *files = document_allocate(document, document->shown->len, sizeof *files);
    document_draw_charts(document);
    *count = 0;
    for (size_t i = 0; i < document->shown->len; i++) {
        Picture *picture = g_ptr_array_index(document->shown, i);
        bool is_new = true;
        for (size_t earlier = 0; earlier < *count; earlier++) {
            is_new &= strcmp(files[earlier].path, picture->path) != 0;
        }
        if (is_new) {
            files[(*count)++] = (DocumentFile){picture->path, picture->file.bytes};
        }
    }
    return files;
}

/* Documents for the renderers' tests: each test gets one, as its state. */
#pragma once

#include <string.h>

#include "renderers/tree/tree.h"
#include "tests/support/testing.h"

#define document_test(test) cmocka_unit_test_setup_teardown(test, document_up, document_down)

#define assert_holds(text, part)                                                                   \
    do {                                                                                           \
        const char *whole = (text);                                                                \
        if (strstr(whole, (part)) == NULL)                                                         \
            fail_msg("'%s' is not in:\n%s", (part), whole);                                        \
    } while (0)

static inline Document *test_document(void)
{
    return document_new(&(DocumentSettings){
        .title = "Title",
        .language = "en",
        .labels = {"Contents", "Figure {n}", "Table {n}", "page {n} of {m}"},
    });
}

static inline int document_up(void **state)
{
    *state = test_document();
    return 0;
}

static inline int document_down(void **state)
{
    document_free(*state);
    return 0;
}

static inline const Block *parsed(Document *document, const char *markdown)
{
    size_t count = 0;
    if (!document_parse(document, markdown)) {
        fail_msg("%s", document_problems(&count, document)->message);
    }
    return document->blocks;
}

static inline cairo_status_t append_png(void *out, const unsigned char *data, unsigned int length)
{
    g_string_append_len(out, (const char *)data, length);
    return CAIRO_STATUS_SUCCESS;
}

static inline Bytes blank_png(Document *document, int width, int height)
{
    GString *png = g_string_new("");
    cairo_surface_t *surface = cairo_image_surface_create(CAIRO_FORMAT_A1, width, height);
    cairo_surface_write_to_png_stream(surface, append_png, png);
    cairo_surface_destroy(surface);
    return document_keep(document, png);
}

static inline const char *repeated(Document *document, const char *piece, size_t times)
{
    GString *text = g_string_new("");
    for (size_t i = 0; i < times; i++) {
        g_string_append(text, piece);
    }
    return document_keep(document, text).data;
}

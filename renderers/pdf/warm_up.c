#include "renderers/pdf/warm_up.h"

#include "renderers/chart/lettering.h"
#include "renderers/pdf/paragraph.h"

/* Pango seeks fonts anew for each style, and for each script in it. */
#define SAMPLE "Aa 0.1 σ"

struct WarmUp {
    Document *document;
    GThread *thread;
};

static void shape_prose(Document *document)
{
    static const RunStyle styles[] = {
        {.strong = false},
        {.strong = true},
        {.emphasis = true},
        {.script = SCRIPT_SUB},
        {.script = SCRIPT_SUB, .emphasis = true},
        {.code = true},
    };
    Typesetter typesetter = typesetter_open(document);
    for (size_t i = 0; i < G_N_ELEMENTS(styles); i++) {
        const Paragraph paragraph = paragraph_new(&typesetter, text_of(document, SAMPLE, styles[i]),
                                                  (TextStyle){.size = BODY_SIZE});
        paragraph_width(&paragraph);
    }
    typesetter_close(&typesetter);
}

static gpointer load_fonts(gpointer document)
{
    shape_prose(document);
    for (LetteringFace face = LETTERING_REGULAR; face <= LETTERING_SMALL; face++) {
        lettering_shape("Aa 0.1", (LetteringStyle){.face = face});
    }
    return g_object_ref(pango_cairo_font_map_get_default());
}

WarmUp *warm_up_start(const char *language)
{
    WarmUp *warm_up = g_new(WarmUp, 1);
    warm_up->document = document_new(&(DocumentSettings){.language = language});
    warm_up->thread = g_thread_new("fonts", load_fonts, warm_up->document);
    return warm_up;
}

void warm_up_finish(WarmUp *warm_up)
{
    if (warm_up == NULL) {
        return;
    }
    PangoCairoFontMap *fonts = g_thread_join(warm_up->thread);
    pango_cairo_font_map_set_default(fonts);
    g_object_unref(fonts);
    document_free(warm_up->document);
    g_free(warm_up);
}

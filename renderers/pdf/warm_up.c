#include "renderers/pdf/warm_up.h"

#include "renderers/fonts.h"
#include "renderers/pdf/paragraph.h"

/* Pango seeks fonts anew for each style and script, and loads each glyph when it first meets it. */
#define LETTERS "abcdefghiklmnoprstuvwxy ACDEFLMNPRST"
#define FIGURES "0123456789.,()%×⁻"
#define SYMBOLS "m s L U σ"

struct WarmUp {
    Document *document;
    GThread *thread;
};

static gpointer load_fonts(gpointer document)
{
    static const Run samples[] = {
        {.characters = LETTERS FIGURES SYMBOLS},
        {.characters = LETTERS FIGURES, .style = {.strong = true}},
        {.characters = SYMBOLS, .style = {.emphasis = true}},
        {.characters = SYMBOLS, .style = {.script = SCRIPT_SUB}},
        {.characters = SYMBOLS, .style = {.script = SCRIPT_SUB, .emphasis = true}},
        {.characters = "0123456789abcdef", .style = {.code = true}},
    };
    Typesetter typesetter = typesetter_open(document);
    for (size_t i = 0; i < G_N_ELEMENTS(samples); i++) {
        const Text text = text_of(document, samples[i].characters, samples[i].style);
        const Paragraph paragraph =
            paragraph_new(&typesetter, text, (TextStyle){.size = BODY_SIZE});
        pango_layout_get_extents(paragraph.layout, NULL, &(PangoRectangle){0});
    }
    typesetter_close(&typesetter);
    return g_object_ref(pango_cairo_font_map_get_default());
}

WarmUp *warm_up_start(void)
{
    WarmUp *warm_up = g_new(WarmUp, 1);
    warm_up->document = document_new(&(DocumentSettings){0});
    warm_up->thread = g_thread_new("fonts", load_fonts, warm_up->document);
    return warm_up;
}

void warm_up_finish(WarmUp *warm_up)
{
    if (warm_up->thread == NULL) {
        return;
    }
    PangoCairoFontMap *fonts = g_thread_join(warm_up->thread);
    warm_up->thread = NULL;
    pango_cairo_font_map_set_default(fonts);
    g_object_unref(fonts);
}

void warm_up_free(WarmUp *warm_up)
{
    if (warm_up != NULL) {
        warm_up_finish(warm_up);
        document_free(warm_up->document);
        g_free(warm_up);
    }
}

#include "renderers/fonts.h"

#include <stdbool.h>

#define TEXT_FAMILIES "Inter,DejaVu Sans,WenQuanYi Micro Hei"

/* Languages in the Latin script need the same fonts, so they share the search for them. */
static PangoLanguage *language_for_fonts(const char *code)
{
    PangoLanguage *language = pango_language_from_string(code);
    const bool is_latin = pango_language_includes_script(language, PANGO_SCRIPT_LATIN);
    return is_latin ? pango_language_from_string("en") : language;
}

PangoContext *fonts_context_new(const char *language)
{
    PangoContext *context = pango_font_map_create_context(pango_cairo_font_map_get_default());
    pango_context_set_language(context, language_for_fonts(language));
    pango_context_set_round_glyph_positions(context, FALSE);

    PangoFontDescription *font = pango_font_description_new();
    pango_font_description_set_family_static(font, TEXT_FAMILIES);
    pango_font_description_set_absolute_size(font, FONT_SHAPED_SIZE * PANGO_SCALE);
    pango_context_set_font_description(context, font);
    pango_font_description_free(font);

    cairo_font_options_t *options = cairo_font_options_create();
    cairo_font_options_set_hint_style(options, CAIRO_HINT_STYLE_NONE);
    cairo_font_options_set_hint_metrics(options, CAIRO_HINT_METRICS_OFF);
    pango_cairo_context_set_font_options(context, options);
    cairo_font_options_destroy(options);
    return context;
}

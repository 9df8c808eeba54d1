#include "renderers/chart/lettering.h"

#include <string.h>

#include "renderers/fonts.h"

enum {
    MOST_KEPT_LAYOUTS = 600,
    MOST_CHARACTERS = 600, /* more than any label has room for */
};

typedef struct {
    PangoContext *context;
    GHashTable *layouts; /* by style and text */
} LayoutStore;

static void store_free(gpointer data)
{
    LayoutStore *store = data;
    g_hash_table_unref(store->layouts);
    g_object_unref(store->context);
    g_free(store);
}

static LayoutStore *this_threads_store(void)
{
    static GPrivate key = G_PRIVATE_INIT(store_free);
    LayoutStore *store = g_private_get(&key);
    if (store == NULL) {
        store = g_new(LayoutStore, 1);
        store->context = fonts_context_new("en");
        store->layouts = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_object_unref);
        g_private_set(&key, store);
    }
    return store;
}

void lettering_tidy(void)
{
    GHashTable *layouts = this_threads_store()->layouts;
    if (g_hash_table_size(layouts) > MOST_KEPT_LAYOUTS) {
        g_hash_table_remove_all(layouts);
    }
}

static double scale_of(LetteringFace face)
{
    return (face == LETTERING_SMALL ? 7 : 8) / FONT_SHAPED_SIZE;
}

static void set_face(PangoLayout *layout, LetteringFace face)
{
    /* A hyphen added at a break would alter a name. */
    PangoAttrList *attributes = pango_attr_list_new();
    pango_attr_list_insert(attributes, pango_attr_font_features_new(FONT_FEATURES));
    pango_attr_list_insert(attributes, pango_attr_insert_hyphens_new(FALSE));
    if (face == LETTERING_STRONG) {
        pango_attr_list_insert(attributes, pango_attr_weight_new(PANGO_WEIGHT_SEMIBOLD));
    }
    pango_layout_set_attributes(layout, attributes);
    pango_attr_list_unref(attributes);
}

static void break_in_the_middle(GString *line)
{
    const char *middle = line->str + line->len / 2;
    const char *best = NULL;
    for (const char *space = strchr(line->str, ' '); space != NULL;
         space = strchr(space + 1, ' ')) {
        if (best == NULL || ABS(space - middle) < ABS(best - middle)) {
            best = space;
        }
    }
    if (best != NULL) {
        line->str[best - line->str] = '\n';
    }
}

/* As one paragraph of valid UTF-8: anything else would fail the whole Cairo context. */
static void set_text(PangoLayout *layout, const char *text, bool halved)
{
    char *valid = g_utf8_make_valid(text, -1);
    GString *line = g_string_new(NULL);
    const char *next = valid;
    for (int count = 0; *next != '\0' && count < MOST_CHARACTERS; count++) {
        const gunichar character = g_utf8_get_char(next);
        const bool breaks = character == 0x2028 || character == 0x2029;
        g_string_append_unichar(line, breaks || g_unichar_iscntrl(character) ? ' ' : character);
        next = g_utf8_next_char(next);
    }
    g_string_append(line, *next == '\0' ? "" : "…");
    if (halved) {
        break_in_the_middle(line);
    }
    pango_layout_set_text(layout, line->str, -1);
    g_string_free(line, TRUE);
    g_free(valid);
}

static PangoLayout *layout_for(const char *text, LetteringStyle style)
{
    LayoutStore *store = this_threads_store();
    const int width = (int)ceil(style.width);
    char *key = g_strdup_printf("%d %d %d %d %d %s", (int)style.face, width, style.lines,
                                (int)style.alignment, style.halved, text);
    PangoLayout *layout = g_hash_table_lookup(store->layouts, key);
    if (layout != NULL) {
        g_free(key);
        return layout;
    }

    layout = pango_layout_new(store->context);
    set_face(layout, style.face);
    set_text(layout, text, style.halved);
    pango_layout_set_auto_dir(layout, FALSE);
    pango_layout_set_alignment(layout, style.alignment);
    if (width > 0) {
        pango_layout_set_width(layout, pango_units_from_double((width - 1) / scale_of(style.face)));
        pango_layout_set_height(layout, -MAX(style.lines, 1));
        pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
        pango_layout_set_ellipsize(layout, PANGO_ELLIPSIZE_MIDDLE);
    }
    g_hash_table_insert(store->layouts, key, layout);
    return layout;
}

static Lettering measured(const char *text, LetteringStyle style)
{
    PangoLayout *layout = layout_for(text, style);
    PangoRectangle box;
    pango_layout_get_extents(layout, NULL, &box);
    const double scale = scale_of(style.face);
    return (Lettering){layout, scale, scale * pango_units_to_double(box.x),
                       scale * pango_units_to_double(box.width),
                       scale * pango_units_to_double(box.height)};
}

static bool fits(Lettering lettering, LetteringStyle style)
{
    return style.width <= 0 || lettering.width <= style.width;
}

Lettering lettering_shape(const char *text, LetteringStyle style)
{
    if (text == NULL || text[0] == '\0') {
        return (Lettering){0};
    }
    /* Most texts fit on a line, and then one layout serves at every width. */
    const Lettering line = measured(text, (LetteringStyle){.face = style.face});
    if (!style.halved && fits(line, style)) {
        return line;
    }
    if (style.halved || style.lines >= 2) {
        const Lettering halves = measured(
            text,
            (LetteringStyle){.face = style.face, .alignment = style.alignment, .halved = true});
        if (fits(halves, style)) {
            return halves;
        }
    }
    style.halved = false;
    return measured(text, style);
}

size_t lettering_draw(cairo_t *cairo, Lettering lettering, Spot top_left)
{
    if (lettering.layout == NULL) {
        return 0;
    }
    cairo_save(cairo);
    cairo_translate(cairo, top_left.x - lettering.indent, top_left.y);
    cairo_scale(cairo, lettering.scale, lettering.scale);
    cairo_move_to(cairo, 0, 0);
    pango_cairo_show_layout(cairo, lettering.layout);
    cairo_new_path(cairo);
    cairo_restore(cairo);
    return (size_t)pango_layout_get_unknown_glyphs_count(lettering.layout);
}

size_t lettering_draw_upright(cairo_t *cairo, Lettering lettering, Spot top_left)
{
    const cairo_matrix_t quarter_turn = {0, -1, 1, 0, top_left.x, top_left.y + lettering.width};
    cairo_save(cairo);
    cairo_transform(cairo, &quarter_turn);
    const size_t missing = lettering_draw(cairo, lettering, (Spot){0, 0});
    cairo_restore(cairo);
    return missing;
}

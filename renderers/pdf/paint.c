#include "renderers/pdf/paint.h"

#include <math.h>

#include <pango/pangocairo.h>

#include "renderers/chart/chart.h"
#include "renderers/pdf/pages.h"
#include "renderers/pdf/shapes.h"

#define ROOM_ABOVE_ANCHOR 12.0

void paint_enter_tag(Painter *painter, const StructureTag *tag)
{
    if (tag == painter->open_tag) {
        return;
    }

    if (painter->open_tag != NULL) {
        cairo_tag_end(painter->cairo, painter->open_tag->name);
    }
    painter->open_tag = tag;
    if (tag != NULL) {
        cairo_tag_begin(painter->cairo, tag->name, "");
        g_array_append_vals(painter->tagged, &(TaggedItem){.tag = tag, .page = painter->page}, 1);
    }
}

static void note_missing_glyphs(Painter *painter, const PangoGlyphString *glyphs)
{
    for (int i = 0; i < glyphs->num_glyphs; i++) {
        PangoGlyph glyph = glyphs->glyphs[i].glyph;
        gunichar character = glyph & ~PANGO_GLYPH_UNKNOWN_FLAG;
        if (character != glyph && g_unichar_validate(character) &&
            g_utf8_strchr(painter->missing->str, -1, character) == NULL) {
            g_string_append_unichar(painter->missing, character);
        }
    }
}

static void paint_text(Painter *painter, const Mark *mark)
{
    if (mark->piece == NULL || mark->piece->glyphs.num_glyphs == 0) {
        return;
    }
    ShapedPiece piece = *mark->piece;
    note_missing_glyphs(painter, &piece.glyphs);
    shape_set_colour(painter->cairo, mark->colour);
    cairo_move_to(painter->cairo, 0, 0);
    pango_cairo_show_glyph_item(painter->cairo, piece.characters,
                                &(PangoGlyphItem){.item = &piece.item, .glyphs = &piece.glyphs});
    cairo_new_path(painter->cairo);
}

/* Ends at the origin, on the baseline. */
static void paint_page_number(Painter *painter, const Mark *mark)
{
    Document *document = painter->typesetter->document;
    const Placement *placement = g_hash_table_lookup(painter->anchors, mark->target);
    Text number = text_unstyled(document, document_format(document, "%zu", placement->page));
    TextStyle style = {.size = mark->height, .leading = 1, .colour = PDF_INK, .tabular = true};
    Paragraph paragraph = paragraph_new(painter->typesetter, number, style);
    Box box = paragraph_box(&paragraph, mark->tag);
    paint_box(painter, &box, -box.width, -box.baseline);
}

static void paint_picture(Painter *painter, const Mark *mark)
{
    cairo_t *cairo = painter->cairo;
    const Picture *picture = mark->picture;
    if (picture->chart != NULL) {
        painter->missing_in_charts += chart_draw(cairo, picture->chart, mark->width, mark->height);
        return;
    }
    cairo_scale(cairo, mark->width / cairo_image_surface_get_width(picture->pixels),
                mark->height / cairo_image_surface_get_height(picture->pixels));
    cairo_set_source_surface(cairo, picture->pixels, 0, 0);
    cairo_paint(cairo);
}

static void paint_link(Painter *painter, const Mark *mark)
{
    if (painter->is_repeating || g_str_has_prefix(mark->target, "./")) {
        return;
    }

    cairo_rectangle_t area = {0, 0, mark->width, mark->height};
    cairo_user_to_device(painter->cairo, &area.x, &area.y);
    cairo_user_to_device_distance(painter->cairo, &area.width, &area.height);
    area.y = painter->page_height - area.y - area.height;
    const TaggedItem link = {mark->tag, painter->page, mark->target, area};
    g_array_append_val(painter->tagged, link);
}

/* Ids are plain, and need no escaping. Whole points keep the attributes free of the locale. */
static void paint_anchor(Painter *painter, const Mark *mark)
{
    double x = 0;
    double y = 0;
    cairo_user_to_device(painter->cairo, &x, &y);
    char *attributes =
        g_strdup_printf("name='%s' x=0 y=%ld", mark->target, lround(y - ROOM_ABOVE_ANCHOR));
    cairo_identity_matrix(painter->cairo);
    cairo_tag_begin(painter->cairo, CAIRO_TAG_DEST, attributes);
    cairo_tag_end(painter->cairo, CAIRO_TAG_DEST);
    g_free(attributes);
}

static void paint_mark(Painter *painter, const Mark *mark)
{
    switch (mark->kind) {
    case MARK_TEXT:
        paint_text(painter, mark);
        break;
    case MARK_PAGE_NUMBER:
        paint_page_number(painter, mark);
        break;
    case MARK_PICTURE:
        paint_picture(painter, mark);
        break;
    case MARK_LINK:
        paint_link(painter, mark);
        break;
    case MARK_ANCHOR:
        paint_anchor(painter, mark);
        break;
    default:
        shape_draw(painter->cairo, mark);
    }
}

void paint_box(Painter *painter, const Box *box, double x, double y)
{
    cairo_t *cairo = painter->cairo;
    for (const Mark *mark = box->first; mark != NULL; mark = mark->next) {
        if (mark->kind != MARK_LINK && mark->kind != MARK_ANCHOR) {
            paint_enter_tag(painter, painter->is_repeating ? NULL : mark->tag);
        }
        cairo_save(cairo);
        cairo_translate(cairo, x + mark->x, y + mark->y);
        cairo_scale(cairo, mark->scale, mark->scale);
        paint_mark(painter, mark);
        cairo_restore(cairo);
    }
}

#include "renderers/pdf/shaping.h"

#include <string.h>

#include "renderers/fonts.h"

#define CODE_FAMILIES "DejaVu Sans Mono,WenQuanYi Micro Hei"

#define EM (FONT_SHAPED_SIZE * PANGO_SCALE)
#define SCRIPT_SIZE 0.72
#define CODE_SIZE 0.92

static const double script_rises[] = {
    [SCRIPT_SUB] = -0.17,
    [SCRIPT_SUPER] = 0.36,
    [SCRIPT_SUB_IN_SUPER] = 0.2,
};

Typesetter typesetter_open(Document *document)
{
    const char *language = document->settings.language;
    return (Typesetter){
        .document = document,
        .context = fonts_context_new(*language ? language : "en"),
        .shapings = g_hash_table_new_full(g_str_hash, g_str_equal, g_free, NULL),
        .items = g_ptr_array_new_with_free_func((GDestroyNotify)pango_item_free),
        .glyphs = g_ptr_array_new_with_free_func((GDestroyNotify)pango_glyph_string_free),
    };
}

void typesetter_close(Typesetter *typesetter)
{
    g_hash_table_destroy(typesetter->shapings);
    g_ptr_array_unref(typesetter->items);
    g_ptr_array_unref(typesetter->glyphs);
    g_object_unref(typesetter->context);
}

/* All that the glyphs depend on. Text holds no such control character as parts the runs here. */
static GString *key_of(Text text, TextStyle base)
{
    GString *key = g_string_new("");
    g_string_append_c(key, (char)('0' + base.strong + 2 * base.monospace + 4 * base.tabular));
    for (size_t i = 0; i < text.count; i++) {
        const RunStyle *style = &text.runs[i].style;
        const int flags = style->strong + 2 * style->emphasis + 4 * style->code;
        const char mark[] = {'\x1F', (char)('0' + flags), (char)('0' + style->script),
                             (char)('0' + style->status)};
        g_string_append_len(key, mark, sizeof mark);
        g_string_append(key, text.runs[i].characters);
    }
    return key;
}

static void apply(PangoAttrList *attributes, PangoAttribute *attribute, size_t start, size_t end)
{
    attribute->start_index = (guint)start;
    attribute->end_index = (guint)end;
    pango_attr_list_insert(attributes, attribute);
}

/* Every run gets a weight of its own, so that no item spans two. */
static PangoAttrList *join_runs(GString *characters, Text text, TextStyle base)
{
    PangoAttrList *attributes = pango_attr_list_new();
    const char *features = base.tabular ? FONT_FEATURES ",tnum=1" : FONT_FEATURES;
    pango_attr_list_insert(attributes, pango_attr_font_features_new(features));
    for (size_t i = 0; i < text.count; i++) {
        const RunStyle *style = &text.runs[i].style;
        const size_t start = characters->len;
        const size_t end = g_string_append(characters, text.runs[i].characters)->len;
        const bool is_strong = base.strong || style->strong || style->status != STATUS_NONE;
        const PangoWeight weight = is_strong ? PANGO_WEIGHT_SEMIBOLD : PANGO_WEIGHT_NORMAL;
        apply(attributes, pango_attr_weight_new(weight), start, end);
        if (style->emphasis) {
            apply(attributes, pango_attr_style_new(PANGO_STYLE_ITALIC), start, end);
        }
        if (base.monospace || style->code) {
            apply(attributes, pango_attr_family_new(CODE_FAMILIES), start, end);
        }
    }
    return attributes;
}

static void place_in_run(ShapedPiece *piece, Text text, TextStyle base, size_t run_start)
{
    const RunStyle *style = &text.runs[piece->run].style;
    const bool continues =
        piece->run > 0 && text.runs[piece->run - 1].style.status == style->status;
    const double plain_scale = base.monospace || style->code ? CODE_SIZE : 1;
    piece->scale = style->script != SCRIPT_NONE ? SCRIPT_SIZE : plain_scale;
    piece->rise = script_rises[style->script];
    piece->is_marked =
        style->status != STATUS_NONE && !continues && (size_t)piece->item.offset == run_start;
}

/* Takes the item over. */
static ShapedPiece shape_item(Typesetter *typesetter, const Shaping *shaping, PangoItem *item)
{
    PangoGlyphString *glyphs = pango_glyph_string_new();
    pango_shape_with_flags(shaping->characters + item->offset, item->length, shaping->characters,
                           (int)shaping->length, &item->analysis, glyphs, PANGO_SHAPE_NONE);
    g_ptr_array_add(typesetter->items, item);
    g_ptr_array_add(typesetter->glyphs, glyphs);
    return (ShapedPiece){.item = *item, .glyphs = *glyphs, .characters = shaping->characters};
}

static void measure(Shaping *shaping)
{
    for (size_t i = 0; i < shaping->piece_count; i++) {
        const ShapedPiece *piece = &shaping->pieces[i];
        double *widths = shaping->positions + piece->item.offset + 1;
        widths[0] = piece->is_marked ? STATUS_ADVANCE : 0;
        for (int glyph = 0; glyph < piece->glyphs.num_glyphs; glyph++) {
            widths[piece->glyphs.log_clusters[glyph]] +=
                piece->glyphs.glyphs[glyph].geometry.width * piece->scale / EM;
        }
    }
    for (size_t byte = 0; byte < shaping->length; byte++) {
        shaping->positions[byte + 1] += shaping->positions[byte];
    }
}

static Shaping *shaping_new(Typesetter *typesetter, Text text, TextStyle style)
{
    Pool *pool = typesetter->document->pool;
    GString *characters = g_string_new("");
    g_autoptr(PangoAttrList) attributes = join_runs(characters, text, style);
    Shaping *shaping = POOL_NEW(pool, Shaping, 1);
    shaping->length = characters->len;
    shaping->characters = pool_keep(pool, characters);
    shaping->positions = POOL_NEW(pool, double, shaping->length + 1);

    g_autoptr(GList) items =
        pango_itemize_with_base_dir(typesetter->context, PANGO_DIRECTION_LTR, shaping->characters,
                                    0, (int)shaping->length, attributes, NULL);
    shaping->pieces = POOL_NEW(pool, ShapedPiece, g_list_length(items));
    size_t next_run = 0;
    size_t run_start = 0;
    size_t run_end = 0;
    for (const GList *item = items; item != NULL; item = item->next) {
        ShapedPiece *piece = &shaping->pieces[shaping->piece_count++];
        *piece = shape_item(typesetter, shaping, item->data);
        while (run_end <= (size_t)piece->item.offset) {
            run_start = run_end;
            run_end += strlen(text.runs[next_run++].characters);
        }
        piece->run = next_run - 1;
        place_in_run(piece, text, style, run_start);
    }
    measure(shaping);
    return shaping;
}

Shaping *shaping_find(Typesetter *typesetter, Text text, TextStyle style)
{
    GString *key = key_of(text, style);
    Shaping *shaping = g_hash_table_lookup(typesetter->shapings, key->str);
    if (shaping != NULL) {
        g_string_free(key, TRUE);
        return shaping;
    }
    shaping = shaping_new(typesetter, text, style);
    g_hash_table_insert(typesetter->shapings, g_string_free(key, FALSE), shaping);
    return shaping;
}

const Joint *shaping_joints(Shaping *shaping, const Typesetter *typesetter)
{
    if (shaping->joints != NULL) {
        return shaping->joints;
    }
    const int count = (int)g_utf8_strlen(shaping->characters, -1);
    PangoLogAttr *letters = g_new0(PangoLogAttr, (gsize)count + 1);
    pango_get_log_attrs(shaping->characters, (int)shaping->length, -1,
                        pango_context_get_language(typesetter->context), letters, count + 1);

    shaping->joints = POOL_NEW(typesetter->document->pool, Joint, shaping->length + 1);
    const char *at = shaping->characters;
    for (int i = 0; i < count; i++, at = g_utf8_next_char(at)) {
        const Joint in_word = letters[i].is_char_break ? JOINT_LETTER : JOINT_NONE;
        shaping->joints[at - shaping->characters] = letters[i].is_line_break ? JOINT_WORD : in_word;
    }
    g_free(letters);
    return shaping->joints;
}

static bool runs_leftwards(const ShapedPiece *piece)
{
    return piece->item.analysis.level % 2 == 1;
}

/* The index of the glyph that stands to the right of a cut before that byte of the piece. */
static int glyph_at_cut(const ShapedPiece *piece, int byte)
{
    int low = 0;
    int high = piece->glyphs.num_glyphs;
    while (low < high) {
        const int middle = low + (high - low) / 2;
        if ((piece->glyphs.log_clusters[middle] < byte) != runs_leftwards(piece)) {
            low = middle + 1;
        } else {
            high = middle;
        }
    }
    return low;
}

/* Bytes count from the piece's start. */
static ShapedPiece *part_of(const ShapedPiece *piece, Pool *pool, int start, int end)
{
    const int first = MIN(glyph_at_cut(piece, start), glyph_at_cut(piece, end));
    const int count = ABS(glyph_at_cut(piece, end) - glyph_at_cut(piece, start));
    ShapedPiece *part = POOL_NEW(pool, ShapedPiece, 1);
    *part = *piece;
    part->is_marked = piece->is_marked && start == 0;
    part->item.offset += start;
    part->item.length = end - start;
    part->item.num_chars = (int)g_utf8_strlen(piece->characters + part->item.offset, end - start);
    part->glyphs.num_glyphs = count;
    part->glyphs.glyphs += first;
    part->glyphs.log_clusters = POOL_NEW(pool, int, (size_t)count);
    for (int i = 0; i < count; i++) {
        part->glyphs.log_clusters[i] = piece->glyphs.log_clusters[first + i] - start;
    }
    return part;
}

GList *shaping_line(const Shaping *shaping, Document *document, size_t start, size_t end)
{
    g_autoptr(GList) pieces = NULL;
    for (size_t i = 0; i < shaping->piece_count; i++) {
        ShapedPiece *piece = &shaping->pieces[i];
        const int from = MAX((int)start - piece->item.offset, 0);
        /* Leftwards, the space at a break would push the line along. */
        const bool drops_space =
            end > 0 && shaping->characters[end - 1] == ' ' && runs_leftwards(piece);
        const int to = MIN((int)end - drops_space - piece->item.offset, piece->item.length);
        if (from < to) {
            const bool is_whole = to - from == piece->item.length;
            pieces =
                g_list_prepend(pieces, is_whole ? piece : part_of(piece, document->pool, from, to));
        }
    }
    pieces = g_list_reverse(pieces);
    return pango_reorder_items(pieces);
}

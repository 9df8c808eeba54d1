#include "renderers/pdf/paragraph.h"

#include <math.h>
#include <string.h>

#include "renderers/fonts.h"

#define CODE_FAMILIES "DejaVu Sans Mono,WenQuanYi Micro Hei"

/* Holds the place of a status mark. */
#define PLACEHOLDER "\u00A0"

/* The lengths below are shares of this. */
#define EM (FONT_SHAPED_SIZE * PANGO_SCALE)
#define CAPITAL_HEIGHT 0.727
#define SCRIPT_SIZE 0.72
#define CODE_SIZE 0.92
#define MARK_SIZE 0.98
#define MARK_ADVANCE 1.35
#define USUAL_ADVANCE 0.55 /* of a character */

static const double script_rises[] = {
    [SCRIPT_SUB] = -0.17,
    [SCRIPT_SUPER] = 0.36,
    [SCRIPT_SUB_IN_SUPER] = 0.2,
};

Typesetter typesetter_open(Document *document)
{
    const char *language = document->settings.language;
    PangoContext *context = fonts_context_new(*language ? language : "en");
    pango_context_set_base_dir(context, PANGO_DIRECTION_LTR);
    return (Typesetter){document, context,
                        g_hash_table_new_full(g_str_hash, g_str_equal, g_free, g_object_unref)};
}

void typesetter_close(Typesetter *typesetter)
{
    g_hash_table_destroy(typesetter->layouts);
    g_object_unref(typesetter->context);
}

static double to_points(const Paragraph *paragraph, int units)
{
    return units * paragraph->style.size / EM;
}

static int to_units(const Paragraph *paragraph, double points)
{
    return (int)ceil(fmax(points, 1) * EM / paragraph->style.size);
}

static bool starts_status(Text text, size_t index)
{
    Status status = text.runs[index].style.status;
    return status != STATUS_NONE && (index == 0 || text.runs[index - 1].style.status != status);
}

/* Text with its attributes; `start` is where the piece being styled begins. */
typedef struct {
    GString *characters;
    PangoAttrList *attributes;
    size_t start;
} Styled;

static void apply(Styled *styled, PangoAttribute *attribute)
{
    attribute->start_index = (guint)styled->start;
    attribute->end_index = (guint)styled->characters->len;
    pango_attr_list_insert(styled->attributes, attribute);
}

static void append(Styled *styled, const char *characters)
{
    styled->start = styled->characters->len;
    g_string_append(styled->characters, characters);
}

static PangoAttribute *colour_attribute(Colour colour)
{
    return pango_attr_foreground_new((guint16)((colour >> 16) * 0x101),
                                     (guint16)((colour >> 8 & 0xFF) * 0x101),
                                     (guint16)((colour & 0xFF) * 0x101));
}

static void append_run(Styled *styled, const Run *run, TextStyle base)
{
    const RunStyle *style = &run->style;
    append(styled, run->characters);
    if (base.strong || style->strong || style->status != STATUS_NONE) {
        apply(styled, pango_attr_weight_new(PANGO_WEIGHT_SEMIBOLD));
    }
    if (style->emphasis) {
        apply(styled, pango_attr_style_new(PANGO_STYLE_ITALIC));
    }
    if (base.monospace || style->code) {
        apply(styled, pango_attr_family_new(CODE_FAMILIES));
    }
    if (style->script != SCRIPT_NONE) {
        apply(styled, pango_attr_size_new_absolute((int)(SCRIPT_SIZE * EM)));
        apply(styled, pango_attr_rise_new((int)(script_rises[style->script] * EM)));
    } else if (base.monospace || style->code) {
        apply(styled, pango_attr_size_new_absolute((int)(CODE_SIZE * EM)));
    }
    if (style->status != STATUS_NONE) {
        apply(styled, colour_attribute(status_colour(style->status)));
    } else if (style->link != NULL) {
        apply(styled, colour_attribute(PDF_ACCENT));
    }
}

/* All that its shape depends on. Sizes and the plain colour apply only as it is drawn. Text holds
 * no control character, so one can part the runs. */
static char *key_of(Text text, TextStyle base)
{
    GString *key = g_string_new("");
    g_string_append_c(key, (char)('0' + base.strong + 2 * base.monospace + 4 * base.tabular));
    for (size_t i = 0; i < text.count; i++) {
        const RunStyle *style = &text.runs[i].style;
        const int flags =
            style->strong + 2 * style->emphasis + 4 * style->code + 8 * (style->link != NULL);
        const char mark[] = {'\x1F', (char)('0' + flags), (char)('0' + style->script),
                             (char)('0' + style->status)};
        g_string_append_len(key, mark, sizeof mark);
        g_string_append(key, text.runs[i].characters);
    }
    return g_string_free(key, FALSE);
}

static PangoLayout *new_layout(const Typesetter *typesetter, Text text, TextStyle style)
{
    Styled styled = {g_string_new(""), pango_attr_list_new(), 0};
    for (size_t i = 0; i < text.count; i++) {
        if (starts_status(text, i)) {
            PangoRectangle room = {.width = (int)(MARK_ADVANCE * EM)};
            append(&styled, PLACEHOLDER);
            apply(&styled, pango_attr_shape_new(&room, &room));
        }
        append_run(&styled, &text.runs[i], style);
    }
    styled.start = 0;
    apply(&styled,
          pango_attr_font_features_new(style.tabular ? FONT_FEATURES ",tnum=1" : FONT_FEATURES));
    apply(&styled, pango_attr_insert_hyphens_new(FALSE));

    PangoLayout *layout = pango_layout_new(typesetter->context);
    pango_layout_set_auto_dir(layout, FALSE);
    pango_layout_set_wrap(layout, PANGO_WRAP_WORD_CHAR);
    pango_layout_set_text(layout, styled.characters->str, (int)styled.characters->len);
    pango_layout_set_attributes(layout, styled.attributes);
    pango_attr_list_unref(styled.attributes);
    g_string_free(styled.characters, TRUE);
    return layout;
}

Paragraph paragraph_new(Typesetter *typesetter, Text text, TextStyle style)
{
    char *key = key_of(text, style);
    gpointer known_key = NULL;
    gpointer layout = NULL;
    if (g_hash_table_lookup_extended(typesetter->layouts, key, &known_key, &layout)) {
        g_free(key);
    } else {
        known_key = key;
        layout = new_layout(typesetter, text, style);
        g_hash_table_insert(typesetter->layouts, key, layout);
    }
    return (Paragraph){typesetter, known_key, layout, text, style};
}

/* Pango's own extents would also measure the ink and height of every glyph. */
static int line_width(const PangoLayoutLine *line)
{
    int width = 0;
    for (const GSList *run = line->runs; run != NULL; run = run->next) {
        width += pango_glyph_string_get_width(((PangoGlyphItem *)run->data)->glyphs);
    }
    return width;
}

static int widest_line(PangoLayout *layout)
{
    int widest = 0;
    for (const GSList *line = pango_layout_get_lines_readonly(layout); line; line = line->next) {
        widest = MAX(widest, line_width(line->data));
    }
    return widest;
}

double paragraph_width(const Paragraph *paragraph)
{
    return to_points(paragraph, widest_line(paragraph->layout));
}

double paragraph_longest_word(const Paragraph *paragraph)
{
    PangoLayout *narrow = pango_layout_copy(paragraph->layout);
    pango_layout_set_wrap(narrow, PANGO_WRAP_WORD);
    pango_layout_set_width(narrow, 1);
    int widest = widest_line(narrow);
    g_object_unref(narrow);
    return to_points(paragraph, widest);
}

static double position_in_line(const Paragraph *paragraph, PangoLayoutLine *line, size_t byte)
{
    int x = 0;
    pango_layout_line_index_to_x(line, (int)byte, FALSE, &x);
    return to_points(paragraph, x);
}

double paragraph_width_before(const Paragraph *paragraph, size_t byte)
{
    return position_in_line(paragraph, pango_layout_get_line_readonly(paragraph->layout, 0), byte);
}

/* Pango shapes a text again whenever its width is set, so a text that fits keeps its one line. A
 * long one is not measured first, as it would then be shaped twice. */
static void confine(Paragraph *paragraph, double width, PangoEllipsizeMode ellipsis)
{
    const int units = to_units(paragraph, width);
    const double guess = pango_layout_get_character_count(paragraph->layout) * USUAL_ADVANCE * EM;
    if (guess <= units && widest_line(paragraph->layout) <= units) {
        return;
    }
    char *key = g_strdup_printf("%s\x1F%d %d", paragraph->key, units, (int)ellipsis);
    PangoLayout *layout = g_hash_table_lookup(paragraph->typesetter->layouts, key);
    if (layout != NULL) {
        g_free(key);
    } else {
        layout = pango_layout_copy(paragraph->layout);
        pango_layout_set_ellipsize(layout, ellipsis);
        pango_layout_set_width(layout, units);
        g_hash_table_insert(paragraph->typesetter->layouts, key, layout);
    }
    paragraph->layout = layout;
}

void paragraph_wrap(Paragraph *paragraph, double width)
{
    confine(paragraph, width, PANGO_ELLIPSIZE_NONE);
}

void paragraph_cut(Paragraph *paragraph, double width)
{
    confine(paragraph, width, PANGO_ELLIPSIZE_END);
}

/* Adds the status marks and the links of the runs that lie on this line. */
static void mark_runs(Box *box, const Paragraph *paragraph, PangoLayoutLine *line,
                      const StructureTag *tag)
{
    size_t line_start = (size_t)line->start_index;
    size_t line_end = line_start + (size_t)line->length;
    double size = paragraph->style.size;
    for (size_t i = 0, start = 0; i < paragraph->text.count && start < line_end; i++) {
        const Run *run = &paragraph->text.runs[i];
        bool has_mark = starts_status(paragraph->text, i);
        size_t end = start + strlen(run->characters) + (has_mark ? strlen(PLACEHOLDER) : 0);
        if (has_mark && start >= line_start) {
            box_add(box, paragraph->typesetter->document,
                    (Mark){.kind = MARK_STATUS,
                           .x = position_in_line(paragraph, line, start),
                           .y = (box->height - MARK_SIZE * size) / 2,
                           .width = MARK_SIZE * size,
                           .status = run->style.status});
        }
        if (run->style.link != NULL && end > line_start) {
            double left = position_in_line(paragraph, line, MAX(start, line_start));
            double right = end < line_end ? position_in_line(paragraph, line, end) : box->width;
            box_add(box, paragraph->typesetter->document,
                    (Mark){.kind = MARK_LINK,
                           .x = left,
                           .width = right - left,
                           .height = box->height,
                           .tag = tag,
                           .target = run->style.link});
        }
        start = end;
    }
}

/* Every line has the style's height, whatever scripts and fallback fonts it holds. */
static Box line_box(const Paragraph *paragraph, PangoLayoutLine *line, const StructureTag *tag)
{
    const TextStyle *style = &paragraph->style;
    Box box = {
        .width = to_points(paragraph, line_width(line)),
        .height = style->size * style->leading,
        .baseline = style->size * (style->leading + CAPITAL_HEIGHT) / 2,
    };
    box_add(&box, paragraph->typesetter->document,
            (Mark){.kind = MARK_TEXT,
                   .colour = style->colour,
                   .y = box.baseline,
                   .scale = to_points(paragraph, PANGO_SCALE),
                   .tag = tag,
                   .line = line});
    mark_runs(&box, paragraph, line, tag);
    return box;
}

Galley paragraph_lines(const Paragraph *paragraph, const StructureTag *tag, Alignment alignment,
                       double width)
{
    static const double shares[] = {[ALIGN_LEFT] = 0, [ALIGN_CENTRE] = 0.5, [ALIGN_RIGHT] = 1};
    Galley lines = {0};
    const GSList *first = pango_layout_get_lines_readonly(paragraph->layout);
    for (const GSList *line = first; line != NULL; line = line->next) {
        Box text = line_box(paragraph, line->data, tag);
        Box aligned = {.baseline = text.baseline};
        box_place(&aligned, text, shares[alignment] * (width - text.width), 0);
        Strip *strip = galley_add(&lines, paragraph->typesetter->document, aligned);
        if (line->next != NULL) {
            bool precedes_last = line->next->next == NULL;
            strip->bond = line == first || precedes_last ? BOND_FIRM : BOND_NONE;
        }
    }
    return lines;
}

Box paragraph_box(const Paragraph *paragraph, const StructureTag *tag)
{
    Galley lines = paragraph_lines(paragraph, tag, ALIGN_LEFT, 0);
    return galley_bind(&lines);
}

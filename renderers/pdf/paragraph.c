#include "renderers/pdf/paragraph.h"

#include <math.h>
#include <string.h>

#include "renderers/fonts.h"

#define ELLIPSIS "…"

/* In ems. */
#define CAPITAL_HEIGHT 0.727
#define STATUS_SIZE 0.98

/* In points. A text fits the width that was measured for it, whatever the rounding since. */
#define ROUNDING 1e-3

/* Bytes of the shaped text. */
typedef struct {
    size_t start;
    size_t end;
    size_t next; /* the start of the next line; beyond the text after the last */
    double width;
} TextLine;

Paragraph paragraph_new(Typesetter *typesetter, Text text, TextStyle style)
{
    return (Paragraph){typesetter, shaping_find(typesetter, text, style), text, style, INFINITY};
}

void paragraph_wrap(Paragraph *paragraph, double width)
{
    paragraph->room = width + ROUNDING;
}

double paragraph_width_before(const Paragraph *paragraph, size_t byte)
{
    return paragraph->shaping->positions[byte] * paragraph->style.size;
}

static double width_between(const Paragraph *paragraph, size_t start, size_t end)
{
    return paragraph_width_before(paragraph, end) - paragraph_width_before(paragraph, start);
}

/* The space at which a line is broken takes no room. */
static TextLine broken_before(const Paragraph *paragraph, size_t start, size_t end)
{
    const size_t spaces = paragraph->shaping->characters[end - 1] == ' ';
    return (TextLine){start, end, end, width_between(paragraph, start, end - spaces)};
}

/* The longest line that fits and ends at such a joint; failing that, the shortest. */
static TextLine line_ending_at(Joint least, const Paragraph *paragraph, size_t start)
{
    const size_t end = start + strcspn(paragraph->shaping->characters + start, "\n");
    const TextLine whole = {start, end, end + 1, width_between(paragraph, start, end)};
    if (whole.width <= paragraph->room) {
        return whole;
    }
    const Joint *joints = shaping_joints(paragraph->shaping, paragraph->typesetter);
    TextLine best = whole;
    for (size_t byte = start + 1; byte < end; byte++) {
        if (joints[byte] < least) {
            continue;
        }
        const TextLine line = broken_before(paragraph, start, byte);
        if (line.width > paragraph->room) {
            return best.end < end ? best : line;
        }
        best = line;
    }
    return best;
}

static TextLine line_from(const Paragraph *paragraph, size_t start)
{
    const TextLine line = line_ending_at(JOINT_WORD, paragraph, start);
    return line.width <= paragraph->room ? line : line_ending_at(JOINT_LETTER, paragraph, start);
}

double paragraph_width(const Paragraph *paragraph)
{
    double widest = 0;
    for (size_t start = 0; start <= paragraph->shaping->length;) {
        const TextLine line = line_ending_at(JOINT_WORD, paragraph, start);
        widest = fmax(widest, line.width);
        start = line.next;
    }
    return widest;
}

double paragraph_longest_word(const Paragraph *paragraph)
{
    Paragraph narrow = *paragraph;
    narrow.room = 0;
    return paragraph_width(&narrow);
}

Paragraph paragraph_cut(Typesetter *typesetter, const char *characters, TextStyle style,
                        double width)
{
    Document *document = typesetter->document;
    Paragraph whole = paragraph_new(typesetter, text_unstyled(document, characters), style);
    if (paragraph_width(&whole) <= width + ROUNDING) {
        return whole;
    }
    const Paragraph ellipsis = paragraph_new(typesetter, text_unstyled(document, ELLIPSIS), style);
    paragraph_wrap(&whole, width - paragraph_width(&ellipsis));
    const size_t end = line_ending_at(JOINT_LETTER, &whole, 0).end;
    const int kept = (int)end - (end > 0 && characters[end - 1] == ' ');
    const char *cut = document_format(document, "%.*s" ELLIPSIS, kept, characters);
    return paragraph_new(typesetter, text_unstyled(document, cut), style);
}

static Colour colour_of(const RunStyle *run, Colour plain)
{
    if (run->status != STATUS_NONE) {
        return status_colour(run->status);
    }
    return run->link != NULL ? PDF_ACCENT : plain;
}

/* A line's status marks and links are painted after its text, so as not to part it. */
typedef struct {
    Box text;
    Box ornaments;
    double x;
} LineMarks;

static void add_piece(LineMarks *line, const Paragraph *paragraph, const ShapedPiece *piece,
                      const StructureTag *tag)
{
    Document *document = paragraph->typesetter->document;
    const RunStyle *run = &paragraph->text.runs[piece->run].style;
    const double size = paragraph->style.size;
    const size_t start = (size_t)piece->item.offset;
    const double width = width_between(paragraph, start, start + (size_t)piece->item.length);
    box_add(&line->text, document,
            (Mark){.kind = MARK_TEXT,
                   .colour = colour_of(run, paragraph->style.colour),
                   .x = line->x + (piece->is_marked ? STATUS_ADVANCE * size : 0),
                   .y = line->text.baseline - piece->rise * size,
                   .scale = piece->scale * size / FONT_SHAPED_SIZE,
                   .tag = tag,
                   .piece = piece});
    if (piece->is_marked) {
        box_add(&line->ornaments, document,
                (Mark){.kind = MARK_STATUS,
                       .x = line->x,
                       .y = (line->text.height - STATUS_SIZE * size) / 2,
                       .width = STATUS_SIZE * size,
                       .status = run->status});
    }
    if (run->link != NULL) {
        box_add(&line->ornaments, document,
                (Mark){.kind = MARK_LINK,
                       .x = line->x,
                       .width = width,
                       .height = line->text.height,
                       .tag = tag,
                       .target = run->link});
    }
    line->x += width;
}

/* Every line has the style's height, whatever scripts and fallback fonts it holds. */
static Box line_box(const Paragraph *paragraph, TextLine line, const StructureTag *tag)
{
    Document *document = paragraph->typesetter->document;
    const TextStyle *style = &paragraph->style;
    LineMarks marks = {.text = {
                           .width = line.width,
                           .height = style->size * style->leading,
                           .baseline = style->size * (style->leading + CAPITAL_HEIGHT) / 2,
                       }};
    g_autoptr(GList) pieces = shaping_line(paragraph->shaping, document, line.start, line.end);
    for (const GList *piece = pieces; piece != NULL; piece = piece->next) {
        add_piece(&marks, paragraph, piece->data, tag);
    }
    if (pieces == NULL) {
        /* An empty cell keeps its place in the structure. */
        box_add(&marks.text, document, (Mark){.kind = MARK_TEXT, .tag = tag});
    }
    box_place(&marks.text, marks.ornaments, 0, 0);
    return marks.text;
}

Galley paragraph_lines(const Paragraph *paragraph, const StructureTag *tag, Alignment alignment,
                       double width)
{
    static const double shares[] = {[ALIGN_LEFT] = 0, [ALIGN_CENTRE] = 0.5, [ALIGN_RIGHT] = 1};
    Galley lines = {0};
    for (size_t start = 0; start <= paragraph->shaping->length;) {
        const TextLine line = line_from(paragraph, start);
        const Box text = line_box(paragraph, line, tag);
        Box aligned = {.baseline = text.baseline};
        box_place(&aligned, text, shares[alignment] * (width - text.width), 0);
        galley_add(&lines, paragraph->typesetter->document, aligned);
        start = line.next;
    }
    if (lines.count > 1) {
        lines.strips[0].bond = BOND_FIRM;
        lines.strips[lines.count - 2].bond = BOND_FIRM;
    }
    return lines;
}

Box paragraph_box(const Paragraph *paragraph, const StructureTag *tag)
{
    Galley lines = paragraph_lines(paragraph, tag, ALIGN_LEFT, 0);
    return galley_bind(&lines);
}

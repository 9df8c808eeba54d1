/* Displayed formulas: lines aligned on their relations. Lengths are multiples of the type's size.
 */
#include <math.h>

#include "renderers/pdf/layout.h"
#include "renderers/pdf/terms.h"

#define INDENT 1.6
#define LINE_GAP 0.6
#define REMARK_GAP 1.8
#define WIDEST_ALIGNED_SIDE 0.35 /* shares of the frame */
#define WIDEST_LEFT_SIDE 0.75
#define TALLEST_KEPT_WHOLE 0.25
#define REMARK_COLUMN 0.42

/* On the last line if there is room. */
static void add_remark(Galley *lines, const Frame *frame, Text text)
{
    Frame small = *frame;
    small.style.size *= 0.84;
    small.style.colour = PDF_MUTED;
    Box remark = frame_text_box(&small, text);
    Box *last = &lines->strips[lines->count - 1].box;
    if (last->width + frame_ems(frame, REMARK_GAP) + remark.width > frame->width) {
        last = &galley_add(lines, frame->document, (Box){0})->box;
    }
    double x = fmin(fmax(REMARK_COLUMN * frame->width, last->width + frame_ems(frame, REMARK_GAP)),
                    frame->width - remark.width);
    *last = box_join(*last, x - last->width, remark);
}

static Galley formula_line(const Frame *frame, const FormulaLine *line, Box left, double column)
{
    double space = frame_ems(frame, TERM_SPACE);
    if (left.width > 0 && left.width <= WIDEST_LEFT_SIDE * frame->width) {
        column = fmax(column, left.width + space);
    }
    Frame right = frame_narrowed(frame, column);
    Galley lines = terms_lines(&right, line->right);
    if (line->remark.count > 0) {
        add_remark(&lines, &right, line->remark);
    }

    /* A left side that leaves too little room has a line to itself. */
    Galley whole = {0};
    if (left.width > 0 && left.width + space > column + 0.1) {
        galley_add(&whole, frame->document, left);
        left = (Box){0};
    }
    for (size_t i = 0; i < lines.count; i++) {
        Box margin = box_join((Box){0}, column - space - left.width, left);
        margin.width = column;
        galley_space(&whole, lines.strips[i].space_before);
        galley_add(&whole, frame->document, box_join(margin, 0, lines.strips[i].box));
        left = (Box){0};
    }
    return whole;
}

/* No page break can divide a fraction. */
static void shrink_to_page(Galley *lines, const Frame *frame)
{
    double tallest = 0;
    for (size_t i = 0; i < lines->count; i++) {
        tallest = fmax(tallest, lines->strips[i].box.height);
    }
    if (tallest > frame->page_height) {
        galley_scale(lines, frame->page_height / tallest);
    }
}

static void describe_run(GString *out, const Run *run)
{
    g_string_append(out, run->characters);
}

static void describe_span(GString *out, const TextSpan *span)
{
    if (span->layer == LAYER_SUPERSCRIPT) {
        g_string_append_printf(out, "^(%s)", span->content);
    } else {
        g_string_append_printf(out, "%s%s", span->layer == LAYER_SUBSCRIPT ? "_" : "",
                               span->content);
    }
}

/* A screen reader cannot see a fraction's bar, or how high a script stands. */
static const char *describe(Document *document, const Formula *formula)
{
    static const TextFormat format = {describe_run, describe_span};
    GString *description = g_string_new("");
    for (size_t i = 0; i < formula->count; i++) {
        if (i > 0) {
            g_string_append(description, formula->lines[i].left != NULL ? "; " : " ");
        }
        formula_write_line(description, &formula->lines[i], &format);
    }
    return document_keep(document, description).data;
}

void layout_formula(Galley *galley, const Frame *frame, const Formula *formula)
{
    Frame inside = frame_within(frame, "Formula");
    inside.tag->description = describe(frame->document, formula);
    inside.style.leading = 1.3;
    inside.width -= frame_ems(frame, INDENT);

    Box *lefts = document_allocate(frame->document, formula->count, sizeof *lefts);
    double column = 0;
    for (size_t i = 0; i < formula->count; i++) {
        lefts[i] = terms_box(&inside, formula->lines[i].left);
        if (lefts[i].width > 0 && lefts[i].width <= WIDEST_ALIGNED_SIDE * inside.width) {
            column = fmax(column, lefts[i].width + frame_ems(frame, TERM_SPACE));
        }
    }
    Galley lines = {0};
    Galley equation = {0};
    for (size_t i = 0; i < formula->count; i++) {
        Galley line = formula_line(&inside, &formula->lines[i], lefts[i], column);
        galley_append(&equation, frame->document, &line);
        galley_space(&equation, frame_ems(frame, LINE_GAP));
        if (i + 1 == formula->count || formula->lines[i + 1].left != NULL) {
            galley_keep_loosely(&equation);
            galley_append(&lines, frame->document, &equation);
            galley_space(&lines, frame_ems(frame, LINE_GAP));
            equation = (Galley){0};
        }
    }
    if (galley_height(&lines) <= TALLEST_KEPT_WHOLE * frame->page_height) {
        galley_keep_loosely(&lines);
    }
    shrink_to_page(&lines, frame);
    galley_indent(&lines, frame_ems(frame, INDENT));
    galley_append(galley, frame->document, &lines);
}

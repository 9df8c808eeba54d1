#include "renderers/pdf/margins.h"

#include <math.h>

#define HEADER_RULE 56.0 /* from the top of the page */
#define MARGIN_SIZE 7.5
#define NOTICE_TOP 20.0
#define MARGIN_PADDING 4.0
#define MARGIN_GAP 14.0
#define LOGO_HEIGHT 20.0
#define LOGO_WIDTH 110.0

static const TextStyle margin_style = {
    .size = MARGIN_SIZE, .leading = TIGHT_LEADING, .colour = PDF_MUTED};

static Box margin_text(Typesetter *typesetter, const char *characters, TextStyle style,
                       double width)
{
    const Paragraph paragraph = paragraph_cut(typesetter, characters, style, width);
    return paragraph_box(&paragraph, NULL);
}

/* The right-hand text may take half the line; the left-hand one has the rest. */
static Box margin_line(Typesetter *typesetter, const char *left, const char *right, double width)
{
    Box end = margin_text(typesetter, right, margin_style, width / 2);
    Box line = margin_text(typesetter, left, margin_style, width - end.width - MARGIN_GAP);
    box_place(&line, end, width - end.width, 0);
    return line;
}

/* Returns the width that it takes. */
static double add_logo(Box *header, Document *document)
{
    const Picture *logo = document->logo;
    if (logo == NULL) {
        return 0;
    }

    double scale = fmin(LOGO_HEIGHT / logo->file.height, LOGO_WIDTH / logo->file.width);
    Mark mark = {.kind = MARK_PICTURE,
                 .width = logo->file.width * scale,
                 .height = logo->file.height * scale,
                 .picture = logo};
    mark.y = HEADER_RULE - MARGIN_PADDING - mark.height;
    box_add(header, document, mark);
    return mark.width + MARGIN_GAP;
}

static void add_notice(Box *header, Typesetter *typesetter)
{
    Document *document = typesetter->document;
    if (*document->settings.notice == '\0') {
        return;
    }

    TextStyle style = {
        .size = MARGIN_SIZE, .leading = 1.6, .colour = status_colour(STATUS_OPEN), .strong = true};
    double padding = 2 * MARGIN_PADDING;
    Box notice =
        margin_text(typesetter, document->settings.notice, style, TEXT_WIDTH - 2 * padding);
    double x = TEXT_WIDTH - notice.width - 2 * padding;
    box_add_rectangle(header, document, status_tint(STATUS_OPEN),
                      (cairo_rectangle_t){x, NOTICE_TOP, TEXT_WIDTH - x, notice.height});
    box_place(header, notice, x + padding, NOTICE_TOP);
}

Box margins_header(Typesetter *typesetter)
{
    Document *document = typesetter->document;
    const DocumentSettings *settings = &document->settings;
    Box header = {0};
    add_notice(&header, typesetter);
    double x = add_logo(&header, document);
    Box line =
        margin_line(typesetter, settings->header_left, settings->header_right, TEXT_WIDTH - x);
    box_place(&header, line, x, HEADER_RULE - MARGIN_PADDING - line.height);
    box_add_rectangle(&header, document, PDF_RULE,
                      (cairo_rectangle_t){0, HEADER_RULE, TEXT_WIDTH, HAIRLINE});
    return header;
}

Box margins_footer(Typesetter *typesetter, size_t page, size_t page_count)
{
    Document *document = typesetter->document;
    const DocumentSettings *settings = &document->settings;
    const char *number = document_label(document, settings->labels.page, page, page_count);
    Box footer = {0};
    box_add_rectangle(&footer, document, PDF_RULE, (cairo_rectangle_t){0, 0, TEXT_WIDTH, HAIRLINE});
    box_place(&footer, margin_line(typesetter, settings->footer, number, TEXT_WIDTH), 0,
              MARGIN_PADDING);
    return footer;
}

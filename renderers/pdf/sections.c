/* Headings, and the contents that list them. */
#include <math.h>

#include "renderers/pdf/layout.h"

enum {
    LONG_TITLE = 60 /* characters */
};

/* Sizes and spaces are multiples of the text's size. */
typedef struct {
    const char *tag;
    double size;
    double above;
    double below;
    Colour colour;
} HeadingStyle;

static const HeadingStyle heading_styles[] = {
    {"H1", 2.3, 1.6, 0.3, PDF_INK},   {"H2", 1.47, 2.0, 0.6, PDF_ACCENT},
    {"H3", 1.14, 1.4, 0.45, PDF_INK}, {"H4", 1.0, 1.3, 0.3, PDF_INK},
    {"H5", 1.0, 1.1, 0.2, PDF_MUTED}, {"H6", 0.9, 1.1, 0.2, PDF_MUTED},
};

static Galley labelled_text(const Frame *frame, const char *label, double least_indent, Text text)
{
    Box number = frame_label(frame, label);
    double indent = fmax(least_indent, number.width + 0.7 * frame->style.size);
    Frame beside = *frame;
    beside.width -= indent;
    Galley lines = frame_text(&beside, text);
    galley_indent(&lines, indent);
    galley_hang_label(&lines, number, 0);
    return lines;
}

void layout_heading(Galley *galley, const Frame *frame, const Block *block)
{
    HeadingStyle look = heading_styles[block->level - 1];
    if (frame->compact && block->level > 1) {
        look = (HeadingStyle){look.tag, 1.08, 1.1, 0.3, PDF_ACCENT};
    }
    if (block->level == 1 &&
        g_utf8_strlen(text_plain(frame->document, block->text), -1) > LONG_TITLE) {
        look.size *= 0.7;
    }

    double size = frame->style.size;
    Frame inside = frame_within(frame, look.tag);
    inside.style = (TextStyle){
        .size = look.size * size, .leading = 1.22, .colour = look.colour, .strong = true};
    Galley lines = block->label != NULL ? labelled_text(&inside, block->label, 0, block->text)
                                        : frame_text(&inside, block->text);
    layout_anchor(&lines, frame, block);
    galley_keep(&lines, 0);
    for (size_t i = 0; i < lines.count; i++) {
        lines.strips[i].is_heading = true;
    }

    galley_space(galley, look.above * size);
    galley_append(galley, frame->document, &lines);
    galley_space(galley, look.below * size);
}

static void add_contents_entry(Galley *galley, const Frame *list, const Block *section)
{
    Document *document = list->document;
    double size = list->style.size;
    bool is_main = section->level == 2;
    double indent = is_main ? 0 : 2 * size;
    double leader_end = list->width - 2.2 * size;

    Frame entry = frame_within(list, "TOCI");
    entry.style.strong = is_main;
    entry.width = leader_end - indent - size;
    Galley lines = labelled_text(&entry, section->label, (is_main ? 2 : 2.8) * size,
                                 text_without_links(document, section->text));
    galley_indent(&lines, indent);

    Box *last = &lines.strips[lines.count - 1].box;
    Mark dots = {
        .kind = MARK_DOTS,
        .colour = PDF_MUTED,
        .x = leader_end,
        .y = last->baseline,
        .width = leader_end - last->width - size / 2,
    };
    Mark page_number = {
        .kind = MARK_PAGE_NUMBER,
        .x = list->width,
        .y = last->baseline,
        .height = size,
        .tag = entry.tag,
        .target = section->id,
    };
    box_add(last, document, dots);
    box_add(last, document, page_number);

    Box box = galley_bind(&lines);
    Mark link = {
        .kind = MARK_LINK,
        .width = list->width,
        .height = box.height,
        .tag = entry.tag,
        .target = document_format(document, "#%s", section->id),
    };
    box_add(&box, document, link);
    galley_space(galley, is_main ? 0.3 * size : 0);
    galley_add(galley, document, box);
}

void layout_contents(Galley *galley, const Frame *frame)
{
    Document *document = frame->document;
    Text title = text_unstyled(document, document->settings.labels.contents);
    layout_heading(galley, frame, &(Block){.kind = BLOCK_HEADING, .text = title, .level = 2});

    Frame list = frame_within(frame, "TOC");
    list.style.size *= 0.95;
    list.style.leading = 1.4;
    for (size_t i = 0; i < document->sections->len; i++) {
        add_contents_entry(galley, &list, g_ptr_array_index(document->sections, i));
    }
}

/* Hands each block to the file that lays out its kind, and spaces the blocks. */
#include "renderers/pdf/layout.h"

void layout_anchor(Galley *galley, const Frame *frame, const Block *block)
{
    if (block->id != NULL) {
        box_add(&galley->strips[0].box, frame->document,
                (Mark){.kind = MARK_ANCHOR, .target = block->id});
    }
}

Galley layout_caption(const Frame *frame, const Block *block)
{
    Frame inside = frame_within(frame, "Caption");
    inside.style = frame_secondary_style(frame);
    inside.style.colour = PDF_MUTED;
    return frame_text(&inside, block_labelled_text(frame->document, block));
}

static void layout_block(Galley *galley, const Frame *frame, const Block *block)
{
    switch (block->kind) {
    case BLOCK_PARAGRAPH:
        layout_paragraph(galley, frame, block);
        break;
    case BLOCK_HEADING:
        layout_heading(galley, frame, block);
        break;
    case BLOCK_CODE:
        layout_code(galley, frame, block);
        break;
    case BLOCK_RULE:
        frame_add_rule(galley, frame, PDF_RULE, HAIRLINE);
        break;
    case BLOCK_LIST:
        layout_list(galley, frame, block);
        break;
    case BLOCK_TABLE:
        layout_table(galley, frame, block);
        break;
    case BLOCK_FIGURE:
        layout_figure(galley, frame, block);
        break;
    case BLOCK_FORMULA:
        layout_formula(galley, frame, &block->formula);
        break;
    case BLOCK_CONTENTS:
        layout_contents(galley, frame);
        break;
    case BLOCK_PAGE_BREAK:
        galley->pending_page = true;
        break;
    case BLOCK_PAGE:
        layout_page(galley, frame, block);
        break;
    case BLOCK_SUBTITLE:
    case BLOCK_SMALL:
        layout_muted(galley, frame, block);
        break;
    case BLOCK_FACTS:
    case BLOCK_SIGNATURES:
        layout_fields(galley, frame, block);
        break;
    case BLOCK_VERDICT:
        layout_verdict(galley, frame, block);
        break;
    case BLOCK_COLUMNS:
        layout_columns(galley, frame, block);
        break;
    case BLOCK_NOTE:
        layout_note(galley, frame, block);
        break;
    case BLOCK_ITEM:
    case BLOCK_COLUMN:
    case BLOCK_CHAPTER:
        layout_blocks(galley, frame, block->children);
        break;
    }
}

/* Running text takes one gap above and below; what is set apart from it takes more. */
static double space_around(const Frame *frame, const Block *block)
{
    switch (block->kind) {
    case BLOCK_HEADING:
        return 0;
    case BLOCK_PARAGRAPH:
    case BLOCK_LIST:
    case BLOCK_SMALL:
    case BLOCK_SUBTITLE:
        return frame->gap;
    case BLOCK_FORMULA:
    case BLOCK_CODE:
    case BLOCK_NOTE:
        return 1.3 * frame->gap;
    default:
        return 1.7 * frame->gap;
    }
}

void layout_blocks(Galley *galley, const Frame *frame, const Block *first)
{
    bool follows_heading = false;
    for (const Block *block = first; block != NULL; block = block->next) {
        double space = space_around(frame, block);
        if (block != first) {
            galley_space(galley, follows_heading ? space - frame->gap : space);
        }
        layout_block(galley, frame, block);
        galley_space(galley, space);
        follows_heading = block->kind == BLOCK_HEADING;
    }
}

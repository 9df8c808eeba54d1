#include "renderers/pdf/galley.h"

#include <math.h>

static Strip *add_strip(Galley *galley, Document *document, Strip strip)
{
    if (galley->count == galley->capacity) {
        galley->capacity = 2 * galley->capacity + 1;
        Strip *strips = document_allocate(document, galley->capacity, sizeof *strips);
        for (size_t i = 0; i < galley->count; i++) {
            strips[i] = galley->strips[i];
        }
        galley->strips = strips;
    }
    if (galley->count > 0) {
        strip.space_before = fmax(strip.space_before, galley->pending_space);
    }
    strip.starts_page |= galley->pending_page;
    galley->pending_space = 0;
    galley->pending_page = false;
    galley->strips[galley->count] = strip;
    return &galley->strips[galley->count++];
}

Strip *galley_add(Galley *galley, Document *document, Box box)
{
    return add_strip(galley, document, (Strip){.box = box});
}

void galley_append(Galley *galley, Document *document, const Galley *other)
{
    for (size_t i = 0; i < other->count; i++) {
        add_strip(galley, document, other->strips[i]);
    }
}

void galley_space(Galley *galley, double space)
{
    galley->pending_space = fmax(galley->pending_space, space);
}

void galley_keep(Galley *galley, size_t first)
{
    for (size_t i = first; i < galley->count; i++) {
        galley->strips[i].bond = BOND_FIRM;
    }
}

void galley_keep_whole(Galley *galley)
{
    for (size_t i = 0; i < galley->count; i++) {
        galley->strips[i].bond = i + 1 < galley->count ? BOND_FIRM : BOND_NONE;
    }
}

void galley_keep_loosely(Galley *galley)
{
    for (size_t i = 0; i + 1 < galley->count; i++) {
        Strip *strip = &galley->strips[i];
        if (i == 0 || i + 2 == galley->count) {
            strip->bond = BOND_FIRM;
        } else if (strip->bond == BOND_NONE) {
            strip->bond = BOND_LOOSE;
        }
    }
}

double galley_height(const Galley *galley)
{
    double height = 0;
    for (size_t i = 0; i < galley->count; i++) {
        height += galley->strips[i].space_before + galley->strips[i].box.height;
    }
    return height;
}

void galley_scale(Galley *galley, double factor)
{
    for (size_t i = 0; i < galley->count; i++) {
        Strip *strip = &galley->strips[i];
        strip->space_before *= factor;
        strip->give[SQUEEZE_GENTLE] *= factor;
        strip->give[SQUEEZE_HARD] *= factor;
        strip->box.width *= factor;
        strip->box.height *= factor;
        strip->box.baseline *= factor;
        for (Mark *mark = strip->box.first; mark != NULL; mark = mark->next) {
            mark->x *= factor;
            mark->y *= factor;
            mark->scale *= factor;
        }
    }
}

double galley_give(const Galley *galley, Squeeze squeeze)
{
    double give = 0;
    for (size_t i = 0; i < galley->count; i++) {
        give += galley->strips[i].give[squeeze];
    }
    return give;
}

bool galley_squeeze(Galley *galley, double excess, Squeeze squeeze)
{
    if (excess <= 0) {
        return true;
    }
    const double give = galley_give(galley, squeeze);
    if (excess > give) {
        return false;
    }

    for (size_t i = 0; i < galley->count; i++) {
        Strip *strip = &galley->strips[i];
        double lost = excess * strip->give[squeeze] / give;
        for (Mark *mark = strip->box.first; mark != NULL; mark = mark->next) {
            if (mark->kind == MARK_PICTURE) {
                mark->height -= lost / mark->scale;
            }
        }
        strip->box.height -= lost;
        strip->give[SQUEEZE_GENTLE] = fmax(0, strip->give[SQUEEZE_GENTLE] - lost);
        strip->give[SQUEEZE_HARD] -= lost;
    }
    return true;
}

Box galley_bind(const Galley *galley)
{
    Box bound = {.baseline = galley->count > 0 ? galley->strips[0].box.baseline : 0};
    for (size_t i = 0; i < galley->count; i++) {
        const Strip *strip = &galley->strips[i];
        box_place(&bound, strip->box, 0, bound.height + strip->space_before);
    }
    return bound;
}

void galley_indent(Galley *galley, double indent)
{
    for (size_t i = 0; i < galley->count; i++) {
        Box *box = &galley->strips[i].box;
        Box moved = {.baseline = box->baseline};
        box_place(&moved, *box, indent, 0);
        *box = moved;
    }
}

void galley_hang_label(Galley *galley, Box label, double x)
{
    Box *first = &galley->strips[0].box;
    double baseline = first->baseline > 0 ? first->baseline : label.baseline;
    Box line = {.baseline = baseline};
    box_place(&line, label, x, baseline - label.baseline);
    box_place(&line, *first, 0, 0);
    *first = line;
}

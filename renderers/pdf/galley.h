/* Boxes stacked as the strips of one long column, with what says where a page may end. */
#pragma once

#include "renderers/pdf/box.h"

/* Whether a page may end between a strip and the next. */
typedef enum {
    BOND_NONE,
    BOND_LOOSE, /* only if much of the page would otherwise be empty */
    BOND_FIRM,  /* only if no page can hold them both */
} Bond;

typedef enum {
    SQUEEZE_GENTLE,
    SQUEEZE_HARD, /* to save a large part of a page */
    SQUEEZE_COUNT,
} Squeeze;

typedef struct {
    Box box;
    double space_before; /* dropped at the top of a page */
    Bond bond;
    bool starts_page;
    bool is_heading;
    bool floats;                /* a figure: the text after it may move ahead to fill a page */
    bool sinks;                 /* signatures: the spare room of a page block goes above them */
    double give[SQUEEZE_COUNT]; /* how much height its chart may lose to fit a page */
    const Box *header;          /* repeated above it at the top of a page */
} Strip;

typedef struct {
    Strip *strips;
    size_t count;
    size_t capacity;
    double pending_space;
    bool pending_page;
} Galley;

/* The strip is valid until the next is added. */
Strip *galley_add(Galley *galley, Document *document, Box box);
void galley_append(Galley *galley, Document *document, const Galley *other);

/* Neighbouring spaces merge into the larger. */
void galley_space(Galley *galley, double space);

/* Keeps the strips from `first` on together with whatever is added next. */
void galley_keep(Galley *galley, size_t first);

/* Keeps all its strips on one page, and leaves what follows free. */
void galley_keep_whole(Galley *galley);

/* Likewise, but a page may end where it could before, with at least two strips on each side, rather
 * than be left with a wide gap. */
void galley_keep_loosely(Galley *galley);

double galley_height(const Galley *galley);
void galley_scale(Galley *galley, double factor);

/* How much height its charts can lose. */
double galley_give(const Galley *galley, Squeeze squeeze);

/* Takes `excess` off the height of its charts. False, and no change, if they cannot spare it. */
bool galley_squeeze(Galley *galley, double excess, Squeeze squeeze);

/* All the strips as one box, with the baseline of the first. */
Box galley_bind(const Galley *galley);

void galley_indent(Galley *galley, double indent);

/* Sets a number or bullet in the indent of the first strip, ahead of it in reading order. */
void galley_hang_label(Galley *galley, Box label, double x);

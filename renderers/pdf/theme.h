/* The PDF's colours and sizes, in points. templates/style.css gives the HTML the same look. */
#pragma once

#include "renderers/tree/text.h"

/* 0xRRGGBB */
typedef uint32_t Colour;

#define PDF_INK 0x1C2430U
#define PDF_MUTED 0x5B6573U
#define PDF_ACCENT 0x1F4E79U
#define PDF_RULE 0xCDD3DBU
#define PDF_TINT 0xF1F4F8U
#define PDF_WHITE 0xFFFFFFU

#define TEXT_WIDTH 480.0
#define BODY_SIZE 9.2
#define COMPACT_SIZE 8.8
#define BODY_LEADING 1.38
#define TIGHT_LEADING 1.32
#define SECONDARY_SIZE 0.9 /* tables and captions, as a share of the text's size */
#define HAIRLINE 0.4
#define RULE_WIDTH 0.8

typedef struct {
    double size;
    double leading; /* a line's height over the size */
    Colour colour;
    bool strong;
    bool monospace;
    bool tabular; /* digits of one width */
} TextStyle;

Colour status_colour(Status status);
Colour status_tint(Status status);

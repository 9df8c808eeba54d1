/* The fonts that pages and charts share. */
#pragma once

#include <pango/pangocairo.h>

/* Ligatures would hide words from a search of the PDF, and Inter's contextual forms would turn a
 * name such as "3x4->5" into other signs. */
#define FONT_FEATURES "liga=0,clig=0,calt=0"

/* All text is shaped at this size, in points, and scaled as it is drawn: each new size would cost a
 * search through the installed fonts, and a new set of glyphs. */
#define FONT_SHAPED_SIZE 10.0

/* On this thread's fonts, in the usual family at FONT_SHAPED_SIZE. Unhinted, so that a text
 * measures the same on every surface and at every zoom. */
PangoContext *fonts_context_new(const char *language);

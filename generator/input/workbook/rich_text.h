/* A cell whose letters are in several fonts, as plain text that shows the same. */
#pragma once

#include <stdbool.h>

#include <glib.h>

#include "estimators/core/arena.h"

typedef struct {
    bool is_raised;
    bool is_lowered;
    bool is_struck_out;
} RunFont;

typedef struct {
    GString *kept;
    GString *struck_out;
} RichText;

RichText rich_text_new(void);
void rich_text_free(RichText *text);

/* Raised letters become Unicode's superscripts, so that 10 with a raised 6 is never 106. */
void rich_text_add(RichText *text, const char *run, RunFont font);

/* Gives the text, trimmed, and starts a new one. What is struck out is left out, unless that is all
 * of it. */
const char *rich_text_take(RichText *text, Arena *arena);

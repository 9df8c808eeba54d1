#pragma once

#include <stdbool.h>

#include "estimators/core/arena.h"

typedef struct {
    const char **items;
    size_t count;
} Texts;

/* Moves a text that GLib allocated to the arena. */
const char *text_adopt(Arena *arena, char *text);

/* Users' text made fit for one line of a terminal: valid UTF-8 with no control character, and
 * with a space in whatever a CI server would take for a command. */
const char *text_printable(Arena *arena, const char *text);

/* The place of a text, which may be NULL, among `names`; `count` if it is none of them. */
size_t text_place(const char *text, const char *const *names, size_t count);
bool text_is_among(const char *text, const char *const *names, size_t count);

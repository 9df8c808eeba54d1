#pragma once

#include "estimators/core/arena.h"

/* Moves a text that GLib allocated to the arena. */
const char *text_adopt(Arena *arena, char *text);

/* Users' text made fit for one line of a terminal: valid UTF-8 with no control character, and
 * with a space in whatever a CI server would take for a command. */
const char *text_printable(Arena *arena, const char *text);

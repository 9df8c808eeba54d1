/* Small steps between Bytes and the buffers that build them. */
#pragma once

#include <glib.h>

#include "generator/support/files.h"

/* Takes only what buffer_append_hex writes: pairs of upper-case digits. */
bool bytes_from_hex(Bytes *bytes, Arena *arena, Bytes digits);

void buffer_append(GString *buffer, Bytes bytes);
void buffer_append_hex(GString *buffer, Bytes bytes);

/* Moves the content to the arena and frees the buffer. */
Bytes buffer_finish(Arena *arena, GString *buffer);

/* Whole files in memory, with every failure reported. */
#pragma once

#include <stdio.h>

#include "generator/support/diagnostics.h"
#include "renderers/bytes.h"

#define MEGABYTE ((size_t)1024 * 1024)

/* The bytes live in the arena and are followed by a NUL. A file of more than `limit` bytes is
 * refused. Errors point at `named_at`, the place that asked for the file. */
bool file_read(Bytes *content, Arena *arena, const char *path, size_t limit, Location named_at,
               Diagnostics *diagnostics);

/* 64 hexadecimal digits. */
const char *bytes_sha256(Arena *arena, Bytes bytes);
const char *stream_sha256(Arena *arena, FILE *stream); /* NULL if it cannot be read */
const char *sha256_text(Arena *arena, const unsigned char *digest);

/* For reading; NULL sets errno. A named pipe that soon finds no writer reads as empty. */
FILE *file_open(const char *path);

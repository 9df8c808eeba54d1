/* GLib allocations that are freed together: those of a document and its charts, or of a drawing. */
#pragma once

#include <glib.h>

typedef struct Pool Pool;

/* Zeroed room for `count` values. */
#define POOL_NEW(pool, Type, count) ((Type *)pool_allocate((pool), (count), sizeof(Type)))

/* Adds a value to the end of a list, which may move. It must start empty and grow only this way. */
#define POOL_APPEND(pool, items, count, ...)                                                       \
    ((items) = pool_grow((pool), (items), (count), sizeof(__typeof__(*(items)))),                  \
     (items)[count] = (__VA_ARGS__), (void)(count)++)

Pool *pool_new(void);
void pool_free(Pool *pool);

void *pool_allocate(Pool *pool, size_t count, size_t size) G_GNUC_WARN_UNUSED_RESULT;
void *pool_grow(Pool *pool, void *items, size_t count, size_t size) G_GNUC_WARN_UNUSED_RESULT;

/* Takes the string over, and returns its characters. */
const char *pool_keep(Pool *pool, GString *taken);
const char *pool_format(Pool *pool, const char *format, ...) G_GNUC_PRINTF(2, 3);
const char *pool_format_list(Pool *pool, const char *format, va_list arguments) G_GNUC_PRINTF(2, 0);

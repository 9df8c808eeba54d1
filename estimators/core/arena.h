/* Memory that lives as long as one run, so that almost nothing needs a clean-up path.
 * An arena belongs to one thread. */
#pragma once

#include <stddef.h>

typedef struct Arena Arena;

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Zeroed room for `count` values. */
#define ARENA_NEW(arena, Type, count) ((Type *)arena_allocate((arena), (count), sizeof(Type)))

/* Gives back `items`, or a moved copy, with room for one more than its `count`. The list must
 * start empty and grow only this way. */
#define ARENA_GROW(arena, Type, items, count)                                                      \
    ((Type *)arena_grow((arena), (items), (count), sizeof(Type)))

/* Adds a value to the end of such a list. */
#define ARENA_APPEND(arena, items, count, ...)                                                     \
    ((items) = ARENA_GROW(arena, __typeof__(*(items)), items, count),                              \
     (items)[count] = (__VA_ARGS__), (void)(count)++)

Arena *arena_new(void);
void arena_free(Arena *arena);

/* Forgets everything but keeps the memory, so that a loop stops allocating after its first turn. */
void arena_reset(Arena *arena);

/* Never NULL: without memory the program exits with status 2. */
void *arena_allocate(Arena *arena, size_t count, size_t size) __attribute__((returns_nonnull));
void *arena_grow(Arena *arena, void *items, size_t count, size_t size)
    __attribute__((returns_nonnull));

/* Both end in a NUL. */
char *arena_copy(Arena *arena, const char *bytes, size_t length);
char *arena_format(Arena *arena, const char *format, ...) __attribute__((format(printf, 2, 3)));

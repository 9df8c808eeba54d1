#include "estimators/core/arena.h"

#include <stdalign.h>
#include <stdarg.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/asan_interface.h>
#define GUARD_BYTES 16
#else
#define ASAN_POISON_MEMORY_REGION(start, size) ((void)0)
#define ASAN_UNPOISON_MEMORY_REGION(start, size) ((void)0)
#define GUARD_BYTES 0
#endif

enum {
    BLOCK_BYTES = 64 * 1024,
    FIRST_LIST_CAPACITY = 4,
};

typedef struct ArenaBlock {
    struct ArenaBlock *next;
    size_t capacity;
    size_t used;
    alignas(max_align_t) unsigned char bytes[];
} ArenaBlock;

struct Arena {
    ArenaBlock *in_use; /* the first is being filled */
    ArenaBlock *spare;
};

static _Noreturn void out_of_memory(void)
{
    fputs("qualify: error: out of memory\n", stderr);
    _Exit(2);
}

static void *allocate_or_exit(size_t size)
{
    void *memory = malloc(size);
    if (memory == NULL) {
        out_of_memory();
    }
    return memory;
}

Arena *arena_new(void)
{
    Arena *arena = allocate_or_exit(sizeof *arena);
    *arena = (Arena){0};
    return arena;
}

void arena_reset(Arena *arena)
{
    while (arena->in_use != NULL) {
        ArenaBlock *block = arena->in_use;
        arena->in_use = block->next;
        block->next = arena->spare;
        block->used = 0;
        arena->spare = block;
        ASAN_POISON_MEMORY_REGION(block->bytes, block->capacity);
    }
}

void arena_free(Arena *arena)
{
    if (arena == NULL) {
        return;
    }
    arena_reset(arena);
    while (arena->spare != NULL) {
        ArenaBlock *block = arena->spare;
        arena->spare = block->next;
        free(block);
    }
    free(arena);
}

static ArenaBlock *empty_block(Arena *arena, size_t capacity)
{
    for (ArenaBlock **link = &arena->spare; *link != NULL; link = &(*link)->next) {
        ArenaBlock *block = *link;
        if (block->capacity >= capacity) {
            *link = block->next;
            return block;
        }
    }
    ArenaBlock *block = allocate_or_exit(sizeof *block + capacity);
    *block = (ArenaBlock){.capacity = capacity};
    ASAN_POISON_MEMORY_REGION(block->bytes, capacity);
    return block;
}

static ArenaBlock *block_with_room(Arena *arena, size_t size)
{
    ArenaBlock *current = arena->in_use;
    if (current != NULL && current->capacity - current->used >= size) {
        return current;
    }

    /* A large request gets a block of its own, and the current one goes on being filled. */
    const bool is_large = size > BLOCK_BYTES / 4;
    ArenaBlock *block = empty_block(arena, is_large ? size : BLOCK_BYTES);
    ArenaBlock **link = is_large && current != NULL ? &current->next : &arena->in_use;
    block->next = *link;
    *link = block;
    return block;
}

void *arena_allocate(Arena *arena, size_t count, size_t size)
{
    if (size != 0 && count > SIZE_MAX / 2 / size) {
        out_of_memory();
    }
    const size_t wanted = count * size;
    const size_t alignment = alignof(max_align_t);
    const size_t reserved = (wanted + GUARD_BYTES + alignment - 1) / alignment * alignment;

    ArenaBlock *block = block_with_room(arena, reserved);
    unsigned char *memory = block->bytes + block->used;
    block->used += reserved;
    ASAN_UNPOISON_MEMORY_REGION(memory, wanted);
    return memset(memory, 0, wanted);
}

void *arena_grow(Arena *arena, void *items, size_t count, size_t size)
{
    if (count == 0) {
        return arena_allocate(arena, FIRST_LIST_CAPACITY, size);
    }
    const bool is_power_of_two = (count & (count - 1)) == 0;
    if (count < FIRST_LIST_CAPACITY || !is_power_of_two) {
        return items;
    }
    return memcpy(arena_allocate(arena, 2 * count, size), items, count * size);
}

char *arena_copy(Arena *arena, const char *bytes, size_t length)
{
    char *copy = ARENA_NEW(arena, char, length + 1);
    return length == 0 ? copy : memcpy(copy, bytes, length);
}

char *arena_format(Arena *arena, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *formatted = NULL;
    const int length = vasprintf(&formatted, format, arguments);
    va_end(arguments);
    if (length < 0) {
        out_of_memory();
    }

    char *text = arena_copy(arena, formatted, (size_t)length);
    free(formatted);
    return text;
}

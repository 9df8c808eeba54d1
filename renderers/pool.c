#include "renderers/pool.h"

#include <stdalign.h>

enum {
    BLOCK_BYTES = 16 * 1024,
#ifdef __SANITIZE_ADDRESS__
    MOST_SHARED_BYTES = 0, /* so that the sanitizer sees the ends of each value */
#else
    MOST_SHARED_BYTES = 1024,
#endif
};

struct Pool {
    GPtrArray *allocations;
    char *unused; /* in the block that small values share */
    size_t room;
};

Pool *pool_new(void)
{
    Pool *pool = g_new(Pool, 1);
    *pool = (Pool){.allocations = g_ptr_array_new_with_free_func(g_free)};
    return pool;
}

void pool_free(Pool *pool)
{
    g_ptr_array_unref(pool->allocations);
    g_free(pool);
}

static void *adopt(Pool *pool, void *memory)
{
    g_ptr_array_add(pool->allocations, memory);
    return memory;
}

void *pool_allocate(Pool *pool, size_t count, size_t size)
{
    count = MAX(count, 1);
    if (count > MOST_SHARED_BYTES / size) {
        return adopt(pool, g_malloc0_n(count, size));
    }
    const size_t alignment = alignof(max_align_t);
    const size_t taken = (count * size + alignment - 1) / alignment * alignment;
    if (taken > pool->room) {
        pool->unused = adopt(pool, g_malloc0(BLOCK_BYTES));
        pool->room = BLOCK_BYTES;
    }
    pool->unused += taken;
    pool->room -= taken;
    return pool->unused - taken;
}

/* A list is full when its length is zero or a power of two. It shares no block, so it can move. */
void *pool_grow(Pool *pool, void *items, size_t count, size_t size)
{
    if ((count & (count - 1)) != 0) {
        return items;
    }
    if (count == 0) {
        return adopt(pool, g_malloc0(size));
    }
    gpointer *allocations = pool->allocations->pdata;
    for (guint place = pool->allocations->len; place-- > 0;) {
        if (allocations[place] == items) {
            return allocations[place] = g_realloc_n(items, 2 * count, size);
        }
    }
    g_error("a list grows in a pool that does not hold it");
}

const char *pool_keep(Pool *pool, GString *taken)
{
    const size_t size = taken->len + 1;
    return adopt(pool, g_realloc(g_string_free(taken, FALSE), size));
}

const char *pool_format_list(Pool *pool, const char *format, va_list arguments)
{
    return adopt(pool, g_strdup_vprintf(format, arguments));
}

const char *pool_format(Pool *pool, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    const char *text = pool_format_list(pool, format, arguments);
    va_end(arguments);
    return text;
}

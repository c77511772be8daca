#include "base/arena.h"

#include <string.h>

enum { BLOCK_SIZE = 8192, ALIGNMENT = 16 };

/* Small allocations share a block. The address sanitizer sees an overrun only at the end of a block, so under
 * it each allocation has its own. */
#if defined(__SANITIZE_ADDRESS__)
#define MAX_SHARED_SIZE 0
#elif defined(__has_feature)
#define MAX_SHARED_SIZE (__has_feature(address_sanitizer) ? 0 : BLOCK_SIZE / 4)
#else
#define MAX_SHARED_SIZE (BLOCK_SIZE / 4)
#endif

typedef struct {
    void *data;
    GDestroyNotify destroy;
} Owned;

struct Arena {
    GArray *owned;
    char *next;
    size_t left, size;
};

Arena *arena_new(void)
{
    Arena *arena = g_new0(Arena, 1);
    arena->owned = g_array_new(FALSE, FALSE, sizeof(Owned));
    return arena;
}

void arena_free(Arena *arena)
{
    if (!arena)
        return;
    /* The newest goes first, so that an object is destroyed before the block that holds it. */
    for (guint i = arena->owned->len; i-- > 0;) {
        Owned owned = g_array_index(arena->owned, Owned, i);
        owned.destroy(owned.data);
    }
    g_array_unref(arena->owned);
    g_free(arena);
}

void *arena_own(Arena *arena, void *data, GDestroyNotify destroy)
{
    Owned owned = {.data = data, .destroy = destroy};
    g_array_append_val(arena->owned, owned);
    return data;
}

void *arena_alloc(Arena *arena, size_t size)
{
    size = MAX(size, 1);
    arena->size += size;
    if (size > MAX_SHARED_SIZE)
        return arena_own(arena, g_malloc0(size), g_free);
    size = (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (size > arena->left) {
        arena->next = arena_own(arena, g_malloc0(BLOCK_SIZE), g_free);
        arena->left = BLOCK_SIZE;
    }
    void *memory = arena->next;
    arena->next += size;
    arena->left -= size;
    return memory;
}

size_t arena_size(const Arena *arena)
{
    return arena->size;
}

void *arena_copy(Arena *arena, const void *data, size_t size)
{
    void *copy = arena_alloc(arena, size);
    return size ? memcpy(copy, data, size) : copy;
}

double *arena_doubles(Arena *arena, const double *values, int count)
{
    return arena_copy(arena, values, sizeof(double) * (size_t)count);
}

char *arena_strndup(Arena *arena, const char *text, size_t length)
{
    return memcpy(arena_alloc(arena, length + 1), text, length);
}

char *arena_printf(Arena *arena, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *text = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    return arena_own(arena, text, g_free);
}

GArray *arena_list(Arena *arena, size_t item_size)
{
    return arena_own(arena, g_array_sized_new(FALSE, TRUE, item_size, 1), (GDestroyNotify)g_array_unref);
}

GPtrArray *arena_pointers(Arena *arena)
{
    return arena_own(arena, g_ptr_array_sized_new(1), (GDestroyNotify)g_ptr_array_unref);
}

static void free_string(void *string)
{
    g_string_free(string, TRUE);
}

GString *arena_string(Arena *arena)
{
    return arena_own(arena, g_string_new(NULL), free_string);
}

GHashTable *arena_name_table(Arena *arena)
{
    return arena_own(arena, g_hash_table_new(g_str_hash, g_str_equal), (GDestroyNotify)g_hash_table_unref);
}

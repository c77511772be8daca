/* Memory that is freed all at once. A problem, a trace and a scene each live in one arena. */
#pragma once

#include <glib.h>
#include <stdbool.h>

typedef struct Arena Arena;

Arena *arena_new(void);
void arena_free(Arena *arena);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Arena, arena_free)

/* Returns zeroed memory, which lives as long as the arena. So does all that the functions below return. */
void *arena_alloc(Arena *arena, size_t size) G_GNUC_MALLOC __attribute__((returns_nonnull));
#define arena_array(arena, Type, count) ((Type *)arena_alloc((arena), sizeof(Type) * (size_t)(count)))
#define arena_item(arena, Type) arena_array(arena, Type, 1)
/* Returns the number of bytes that arena_alloc has handed out. */
size_t arena_size(const Arena *arena);

void *arena_copy(Arena *arena, const void *data, size_t size);
double *arena_doubles(Arena *arena, const double *values, int count);
char *arena_strndup(Arena *arena, const char *text, size_t length);
char *arena_printf(Arena *arena, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Hands `data` to the arena, which destroys it when it is freed. Returns `data`. */
void *arena_own(Arena *arena, void *data, GDestroyNotify destroy);

/* These return growing containers that the arena frees. Even an empty array has data, since NULL + 0 is
 * undefined. */
GArray *arena_list(Arena *arena, size_t item_size);
GPtrArray *arena_pointers(Arena *arena);
GString *arena_string(Arena *arena);
GHashTable *arena_name_table(Arena *arena);

#include "problem/read/families.h"

enum { MAX_DIGITS = 9 };

Families families_new(Arena *arena)
{
    return (Families){.arena = arena, .members = arena_name_table(arena), .names = arena_name_table(arena)};
}

size_t stem_length(const char *name)
{
    size_t length = strlen(name);
    while (length > 0 && (g_ascii_isdigit(name[length - 1]) ||
                          (name[length - 1] == '_' && length > 1 && g_ascii_isdigit(name[length - 2]) &&
                           g_ascii_isdigit(name[length]))))
        length--;
    return length;
}

void families_add(Families *families, const char *name)
{
    size_t length = stem_length(name);
    if (!name[length] || length == 0 || g_hash_table_contains(families->names, name))
        return;
    char *copy = arena_printf(families->arena, "%s", name),
         *stem = arena_strndup(families->arena, name, length);
    g_hash_table_add(families->names, copy);
    if (!g_hash_table_contains(families->members, stem))
        g_hash_table_insert(families->members, stem, arena_pointers(families->arena));
    g_ptr_array_add(g_hash_table_lookup(families->members, stem), copy + length);
}

void families_learn(Families *families, Run run)
{
    for (const Token *token = run.first; token < run.end; token++) {
        for (const char *p = token->text; token->kind == TOKEN_WORD && !token->is_function && *p;) {
            size_t letters = strcspn(p, G_CSET_DIGITS),
                   length = letters + strspn(p + letters, G_CSET_DIGITS "_");
            g_autofree char *piece = g_strndup(p, length);
            families_add(families, piece);
            p += length;
        }
    }
}

const GPtrArray *families_members(const Families *families, const char *stem)
{
    return g_hash_table_lookup(families->members, stem);
}

bool ending_as_subscripts(const char *ending, int count, long *subscripts)
{
    bool is_packed = count > 1 && !strchr(ending, '_');
    for (int k = 0; k < count; k++) {
        size_t digits = is_packed ? (size_t)g_ascii_isdigit(*ending) : strspn(ending, G_CSET_DIGITS);
        if (digits == 0 || digits > MAX_DIGITS)
            return false;
        for (subscripts[k] = 0; digits > 0; digits--)
            subscripts[k] = 10 * subscripts[k] + (*ending++ - '0');
        ending += k + 1 < count && *ending == '_';
    }
    return !*ending;
}

#include "problem/import/rename.h"

#include "math/operator.h"
#include "problem/read/lexer.h"

/* Returns how the reader spells this text, as x1 for x_1, or NULL unless it is one word. */
static const Token *as_word(Arena *arena, const char *text)
{
    const Token *token = (const Token *)tokenize(arena, text)->data;
    return token->kind == TOKEN_WORD && token[1].kind == TOKEN_END ? token : NULL;
}

static bool is_usable(Arena *arena, const char *name)
{
    const Token *word = as_word(arena, name);
    g_autofree char *lower = g_utf8_strdown(name, -1);
    return word && g_str_equal(word->text, name) && word->keyword == KEYWORD_NONE && !operator_named(name) &&
           !setting_word_is_reserved(lower) && !g_str_equal(lower, "st") && !g_str_equal(name, "e") &&
           !g_str_equal(name, "pi");
}

/* buy[milk] gives buy_milk, and x(1) gives x1. */
static const char *plain_form(Arena *arena, const char *original, const char *initial)
{
    g_autoptr(GString) plain = g_string_new(NULL);
    bool gap = false;
    for (const char *p = original; *p; p = g_utf8_next_char(p)) {
        gunichar c = g_utf8_get_char(p);
        bool kept = g_unichar_isalnum(c);
        if (kept && plain->len == 0 && !g_unichar_isalpha(c))
            g_string_append(plain, initial);
        else if (kept && gap && plain->len > 0)
            g_string_append_c(plain, '_');
        if (kept)
            g_string_append_unichar(plain, c);
        gap = !kept;
    }
    const Token *word = as_word(arena, plain->str);
    return word ? word->text : initial;
}

const char **rename_all(Arena *arena, const char *const *originals, int count, const char *initial)
{
    const char **names = arena_array(arena, const char *, count);
    GHashTable *taken = arena_name_table(arena);
    for (int i = 0; i < count; i++)
        if (originals[i] && is_usable(arena, originals[i]) && g_hash_table_add(taken, (char *)originals[i]))
            names[i] = originals[i];
    int serial = 0;
    for (int i = 0; i < count; i++) {
        if (names[i] || !originals[i])
            continue;
        const char *stem = plain_form(arena, originals[i], initial);
        names[i] = stem;
        for (int attempt = 0; !is_usable(arena, names[i]) || !g_hash_table_add(taken, (char *)names[i]);
             attempt++)
            names[i] = arena_printf(arena, "%s_%s%d", attempt < 2 ? stem : initial, initial, ++serial);
    }
    return names;
}

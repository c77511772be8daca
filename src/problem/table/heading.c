#include "problem/table/heading.h"

#include "problem/read/lexer.h"
#include "problem/table/cell.h"

enum { MAX_WORDS = 8 };

/* Returns the reader's spelling of a text that is one word, or NULL. */
static const char *as_word(Arena *arena, const char *text)
{
    const Token *token = (const Token *)tokenize(arena, text)->data;
    return token->kind == TOKEN_WORD && token[1].kind == TOKEN_END ? token->text : NULL;
}

Heading heading_of(Arena *arena, const char *text)
{
    Heading heading = {.parts = arena_array(arena, const char *, MAX_WORDS + 2), .unit = ""};
    if (g_str_has_prefix(text, "Unnamed:")) /* This is pandas' heading for a column that had none. */
        return heading;
    size_t length = strcspn(text, "([/,;:=");
    heading.unit = text + length;
    char *front = g_strstrip(g_strdelimit(arena_strndup(arena, text, length), "$", ' '));
    heading.name = as_word(arena, front);
    int count = 0;
    const char *symbol =
        *heading.unit == '('
            ? as_word(arena, arena_strndup(arena, heading.unit + 1, strcspn(heading.unit + 1, ")")))
            : NULL;
    if (symbol && !cell_is_common_unit(symbol))
        heading.parts[count++] = symbol;
    /* In t_s and t_i, a unit or an index follows the name. */
    const char *ending = heading.name ? strrchr(heading.name, '_') : NULL;
    if (ending && (cell_is_common_unit(ending + 1) || (strchr("ijk", ending[1]) && strlen(ending) == 2)))
        heading.parts[count] = arena_strndup(arena, heading.name, ending - heading.name);
    if (heading.name)
        return heading;
    g_auto(GStrv) words = g_strsplit_set(front, " .-#%*", -1);
    GString *joined = arena_string(arena);
    for (char **word = words; *word && count < MAX_WORDS; word++) {
        const char *part = as_word(arena, *word);
        if (part && (word == words || !cell_is_common_unit(part)))
            heading.parts[count++] = part;
        if (part || (joined->len > 0 && g_ascii_isdigit(**word)))
            g_string_append_printf(joined, "%s%s", joined->len ? "_" : "", part ? part : *word);
    }
    heading.name = as_word(arena, joined->str);
    return heading;
}

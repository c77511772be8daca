#include "problem/edit_swedish.h"

#include "base/i18n.h"
#include "problem/read/lexer.h"

/* `min`, `max`, `start:` and `data:` belong to both languages. */
static bool is_english(const Token *token)
{
    if (token->kind == TOKEN_SETTING)
        return !g_str_equal(setting_name(token->key, false), setting_name(token->key, true));
    if (token->keyword == KEYWORD_MIN || token->keyword == KEYWORD_MAX)
        return strlen(token->text) > strlen("min");
    return token->kind == TOKEN_SUBJECT_TO || token->keyword != KEYWORD_NONE;
}

bool text_takes_swedish(Arena *arena, const char *text)
{
    if (outline_of(arena, text).swedish)
        return true;
    if (!g_str_equal(language_code(), "sv"))
        return false;
    for (const Token *token = (const Token *)tokenize(arena, text)->data; token->kind != TOKEN_END; token++)
        if (is_english(token))
            return false;
    /* The first Swedish word could turn a comma between digits into a decimal comma. */
    return !g_regex_match_simple("[0-9],[0-9]", text, 0, 0);
}

const char *numbers_in_swedish(Arena *arena, const char *numbers)
{
    if (!strchr(numbers, '.') ||
        !g_regex_match_simple("^(?:[-+()\\[\\]/ex0-9 ]|, |(?<=[0-9])\\.(?=[0-9]))*$", numbers, 0, 0))
        return numbers;
    return g_strdelimit(g_strdelimit(arena_printf(arena, "%s", numbers), ",", ';'), ".", ',');
}

const char *formula_in_swedish(Arena *arena, const char *formula, const char *text)
{
    for (const Token *token = (const Token *)tokenize(arena, text)->data; token->kind != TOKEN_END; token++)
        if (token->kind == TOKEN_NUMBER && strchr(token->text, '.'))
            return formula;
    return g_strdelimit(arena_printf(arena, "%s", formula), ".", ',');
}

const char *value_in_swedish(Arena *arena, SettingKey key, const char *value)
{
    if (!setting_is_text(key))
        return numbers_in_swedish(arena, value);
    if (!setting_type(key)->choices)
        return value;
    g_auto(GStrv) words = g_strsplit(value, ", ", -1);
    GString *list = arena_string(arena);
    for (char **word = words; *word; word++) {
        const char *swedish = setting_choice_in_swedish(key, setting_choice_of(key, *word));
        g_string_append_printf(list, "%s%s", word > words ? ", " : "", swedish ? swedish : *word);
    }
    return list->str;
}

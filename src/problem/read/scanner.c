#include "problem/read/scanner.h"

Token *lexer_emit(Lexer *lexer, TokenKind kind, const char *from, const char *text)
{
    Token token = {.kind = kind,
                   .span = {(int)(from - lexer->text), (int)(lexer->at - lexer->text)},
                   .text = text ? text : "",
                   .spaced = lexer->spaced,
                   .wide = lexer->wide};
    lexer->spaced = lexer->wide = false;
    g_array_append_val(lexer->tokens, token);
    return &g_array_index(lexer->tokens, Token, lexer->tokens->len - 1);
}

void lexer_emit_spelling(Lexer *lexer, const Spelling *spelling, const char *from)
{
    if (spelling->kind == TOKEN_OPEN && spelling->text) /* ⟨c, x⟩ is dot(c, x). */
        lexer_emit(lexer, TOKEN_WORD, from, spelling->text)->is_function = true;
    lexer_emit(lexer, spelling->kind, from, spelling->text);
}

const Token *lexer_earlier(const Lexer *lexer, guint back)
{
    static const Token none = {.kind = TOKEN_NEWLINE, .text = ""};
    return lexer->tokens->len >= back ? &g_array_index(lexer->tokens, Token, lexer->tokens->len - back)
                                      : &none;
}

bool is_line_end(gunichar c)
{
    return c == '\n' || c == '\r' || c == 0x2028 || c == 0x2029;
}

bool is_blank(gunichar c)
{
    return !is_line_end(c) && (g_unichar_isspace(c) || g_unichar_type(c) == G_UNICODE_FORMAT || c == '\v');
}

bool is_letter(gunichar c)
{
    return g_unichar_isalpha(c) && g_unichar_type(c) != G_UNICODE_MODIFIER_LETTER;
}

const char *skip_blanks(const char *p)
{
    while (is_blank(g_utf8_get_char(p)))
        p = g_utf8_next_char(p);
    return p;
}

void lexer_skip_line(Lexer *lexer)
{
    while (*lexer->at && !is_line_end(g_utf8_get_char(lexer->at)))
        lexer->at = g_utf8_next_char(lexer->at);
}

const char *lexer_composed(Lexer *lexer, const char *from, const char *to)
{
    const char *p = from;
    while (p < to && (guchar)*p < 0x80)
        p++;
    if (p == to)
        return arena_strndup(lexer->arena, from, to - from);
    return arena_own(lexer->arena, g_utf8_normalize(from, to - from, G_NORMALIZE_NFC), g_free);
}

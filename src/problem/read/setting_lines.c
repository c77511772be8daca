#include "problem/read/setting_lines.h"

#include "problem/read/spellings.h"

/* The end of what the line says: before its comment and its last blanks. */
static const char *content_end(const char *p)
{
    const char *end = p;
    for (; *p && *p != '#' && !is_line_end(g_utf8_get_char(p)); p = g_utf8_next_char(p))
        if (!is_blank(g_utf8_get_char(p)))
            end = g_utf8_next_char(p);
    return end;
}

static void lex_text(Lexer *lexer)
{
    const char *from = lexer->at;
    lexer->at = content_end(from);
    lexer_emit(lexer, TOKEN_TEXT, from, lexer_composed(lexer, from, lexer->at));
    lexer_skip_line(lexer);
}

/* The lower-case word at p, with hyphens. */
static char *leading_word(const char *p, const char **end)
{
    GString *word = g_string_new(NULL);
    for (gunichar c = 0; c = g_utf8_get_char(p), is_letter(c) || g_unichar_ismark(c) || c == '-';) {
        g_string_append_unichar(word, g_unichar_tolower(plain_letter(c)));
        p = g_utf8_next_char(p);
    }
    *end = p;
    g_autofree char *raw = g_string_free(word, FALSE);
    return g_utf8_normalize(raw, -1, G_NORMALIZE_NFC);
}

/* Whether the rest of the line has ≤ or ≥, or = if that counts. */
static bool has_relation(const char *p, bool equality_counts)
{
    for (const char *end = content_end(p); p < end; p++) {
        const Spelling *symbol = spelling_of_symbol(p);
        if (symbol && (symbol->kind == TOKEN_AT_MOST || symbol->kind == TOKEN_AT_LEAST ||
                       (equality_counts && symbol->kind == TOKEN_EQUAL)))
            return true;
    }
    return false;
}

/* `key:` or `key[sv]:` at the start of a line. `p: x <= 1` is a named constraint, but `start: x = 1` is not.
 */
static bool lex_setting(Lexer *lexer)
{
    const char *from = skip_blanks(lexer->at), *p = NULL, *language = "";
    g_autofree char *word = leading_word(from, &p);
    SettingKey key = setting_key_of(word);
    bool is_prose = key == SETTING_TITLE || key == SETTING_NOTE;
    if (is_prose && *p == '[' && g_ascii_isalpha(p[1]) && g_ascii_isalpha(p[2]) && p[3] == ']') {
        language = arena_own(lexer->arena, g_ascii_strdown(p + 1, 2), g_free);
        p += 4;
    }
    p = skip_blanks(p);
    if (key == SETTING_COUNT || *p != ':' || (!is_prose && has_relation(p, strlen(word) == 1)))
        return false;
    lexer->at = p + 1;
    Token *token = lexer_emit(lexer, TOKEN_SETTING, from, language);
    token->key = key;
    token->swedish =
        !g_str_equal(word, setting_name(key, false)) && g_str_equal(word, setting_name(key, true));
    lexer->at = skip_blanks(lexer->at);
    if (setting_is_text(key))
        lex_text(lexer);
    return true;
}

/* #N/A and #DIV/0! must not pass for comments, or their rows would vanish. */
static bool is_spreadsheet_error(const char *p)
{
    size_t length = *p == '#' ? strspn(p + 1, G_CSET_A_2_Z "ÅÄÖ/0") : 0;
    return length >= 3 && (p[length + 1] == '!' || p[length + 1] == '?' || starts_with(p, "#N/A"));
}

/* The table runs on until a line that begins a statement. */
static void lex_data(Lexer *lexer)
{
    for (bool has_header = false; *lexer->at;) {
        const char *line = lexer->at, *after = NULL;
        g_autofree char *word = leading_word(skip_blanks(line), &after);
        bool swedish = false;
        Keyword keyword = spelling_of_keyword(word, &swedish);
        bool is_setting = *word && strchr(":[", *skip_blanks(after)) && *skip_blanks(after);
        if (has_header && (is_setting || keyword != KEYWORD_NONE || has_relation(line, true))) {
            lexer_emit(lexer, TOKEN_NEWLINE, line, NULL);
            return;
        }
        if (is_spreadsheet_error(skip_blanks(line))) {
            lexer_skip_line(lexer);
            lexer_emit(lexer, TOKEN_TEXT, line, lexer_composed(lexer, line, lexer->at));
        } else if (content_end(line) > line) {
            lex_text(lexer);
            has_header = true;
        }
        lexer_skip_line(lexer);
        if (*lexer->at)
            lexer->at = g_utf8_next_char(lexer->at);
    }
}

bool lex_setting_line(Lexer *lexer)
{
    if (!lex_setting(lexer))
        return false;
    if (g_array_index(lexer->tokens, Token, lexer->tokens->len - 1).key == SETTING_DATA)
        lex_data(lexer);
    return true;
}

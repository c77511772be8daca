#include "problem/read/lexer.h"

#include "problem/read/latex.h"
#include "problem/read/setting_lines.h"
#include "problem/read/unwrap.h"
#include "problem/read/word_lexer.h"

#include <string.h>

static const char *skip_digits(const char *p)
{
    return p + strspn(p, "0123456789");
}

/* Steps over a plus or a minus, if there is one. Returns whether it was a minus. */
static bool skip_sign(const char **at)
{
    const Spelling *symbol = spelling_of_symbol(*at);
    if (!symbol)
        return false;
    if (symbol->kind == TOKEN_PLUS || symbol->kind == TOKEN_MINUS)
        *at += strlen(symbol->written);
    return symbol->kind == TOKEN_MINUS;
}

static void lex_number(Lexer *lexer)
{
    const char *from = lexer->at, *p = skip_digits(from);
    /* 1{,}5 is a decimal, but 1{,}500 is as doubtful as 1,500. */
    bool tex_comma =
        starts_with(p, "{,}") && g_ascii_isdigit(p[3]) && (*from == '0' || skip_digits(p + 3) != p + 6);
    const char *point = p;
    if (tex_comma || (*p == '.' && p[1] != '.'))
        p = skip_digits(p + (tex_comma ? 3 : 1));
    const char *mantissa_end = p, *sign = "";
    if (g_ascii_tolower(*p) == 'e') {
        const char *digits = p + 1;
        bool is_negative = skip_sign(&digits);
        if (g_ascii_isdigit(*digits)) {
            sign = is_negative ? "e-" : "e";
            p = digits;
        }
    }
    lexer->at = skip_digits(p);
    GString *text = g_string_new_len(from, mantissa_end - from);
    if (tex_comma)
        g_string_insert_c(g_string_erase(text, point - from, 3), point - from, '.');
    g_string_append_len(g_string_append(text, sign), p, lexer->at - p);
    lexer_emit(lexer, TOKEN_NUMBER, from, arena_strndup(lexer->arena, text->str, text->len));
    g_string_free(text, TRUE);
}

/* x⁻² gives the tokens of x^{-2}, and xᵢ₊₁ those of x_{i+1}. */
static void lex_script(Lexer *lexer, TokenKind mark, char (*plain_script)(gunichar))
{
    const char *from = lexer->at;
    g_autoptr(GString) plain = g_string_new("{");
    for (char c = 0; (c = plain_script(g_utf8_get_char(lexer->at))); lexer->at = g_utf8_next_char(lexer->at))
        g_string_append_c(plain, c);
    g_string_append_c(plain, '}');
    lexer_emit(lexer, mark, from, NULL);
    for (const char *p = plain->str; *p;) {
        size_t length = g_ascii_isdigit(*p) ? (size_t)(skip_digits(p) - p) : 1;
        const Spelling *symbol = spelling_of_symbol(p);
        TokenKind kind = g_ascii_isdigit(*p) ? TOKEN_NUMBER : TOKEN_WORD;
        lexer_emit(lexer, symbol ? symbol->kind : kind, from,
                   symbol ? NULL : arena_strndup(lexer->arena, p, length));
        p += length;
    }
}

/* A bullet at the start of a line is skipped. Anything else is bad. */
static void lex_stray(Lexer *lexer)
{
    const char *from = lexer->at;
    TokenKind last = lexer_earlier(lexer, 1)->kind;
    lexer->at = g_utf8_next_char(from);
    bool is_bullet = g_utf8_strchr("•◦▪▸►●○■‣⁃➢\uf0b7\uf0a7⎧⎨⎩⎪", -1, g_utf8_get_char(from));
    if (is_bullet && (last == TOKEN_NEWLINE || last == TOKEN_SUBJECT_TO || last == TOKEN_COLON))
        lexer->spaced = true;
    else
        lexer_emit(lexer, TOKEN_BAD, from, NULL);
}

/* "over" and "with" join the parts of a problem, except inside the limits of a sum. */
static bool lex_joining_words(Lexer *lexer)
{
    const char *from = lexer->at;
    bool swedish = false, says_all = false;
    const Token *last = lexer_earlier(lexer, 1);
    /* In "Labour constraint:", the word belongs to a name. */
    bool ends_a_name =
        strchr("cbv", g_ascii_tolower(*from)) && last->kind != TOKEN_NEWLINE && !token_is_punctuation(last) &&
        !(last->kind == TOKEN_NUMBER && g_str_has_suffix(last->text, ".")) && last->kind != TOKEN_MINUS;
    int length = last->kind == TOKEN_SUM || ends_a_name ? 0 : spelling_of_subject_to(from, &swedish);
    TokenKind kind = length ? TOKEN_SUBJECT_TO : TOKEN_FOR_ALL;
    if (!length && !(length = spelling_of_for_all(from, &swedish, &says_all)))
        return false;
    lexer->at += length;
    const char *text = says_all ? "" : arena_own(lexer->arena, g_utf8_strdown(from, length), g_free);
    lexer_emit(lexer, kind, from, kind == TOKEN_FOR_ALL && !says_all ? "for" : text)->swedish = swedish;
    return true;
}

/* The T of x^TAx stands alone. */
static bool at_transpose_mark(const Lexer *lexer)
{
    const Token *base = lexer_earlier(lexer, 2);
    return *lexer->at == 'T' && is_letter(g_utf8_get_char(lexer->at + 1)) &&
           lexer_earlier(lexer, 1)->kind == TOKEN_CARET &&
           (base->kind != TOKEN_NUMBER || g_str_equal(base->text, "1")) && !token_is_word(base, "e");
}

static void lex_token(Lexer *lexer)
{
    const char *from = lexer->at;
    gunichar c = g_utf8_get_char(from);
    const Spelling *symbol = NULL;
    if (c == '&' && lexer->in_matrix) {
        lexer->at++;
        lexer_emit(lexer, TOKEN_COMMA, from, NULL);
        lexer->spaced = true;
    } else if (is_blank(c) || c == '&' || c == '$' || c == '~' || (is_line_end(c) && lexer->in_matrix)) {
        lexer->at = g_utf8_next_char(from);
        lexer->wide = lexer->wide || c == '\t' || (c == ' ' && *lexer->at == ' ');
        lexer->spaced = true;
    } else if (is_line_end(c)) {
        lexer->at = g_utf8_next_char(from);
        lexer_emit(lexer, TOKEN_NEWLINE, from, "\n");
    } else if (c == '#') {
        lexer_skip_line(lexer);
    } else if (c == '\\') {
        lex_command(lexer);
    } else if (g_ascii_isdigit(*from) || (c == '.' && g_ascii_isdigit(from[1]))) {
        lex_number(lexer);
    } else if (plain_superscript(c)) {
        lex_script(lexer, TOKEN_CARET, plain_superscript);
    } else if (plain_subscript(c)) {
        lex_script(lexer, TOKEN_SUBSCRIPT, plain_subscript);
    } else if (c == '{' && !starts_with(from, "{,}")) {
        lex_open_brace(lexer);
    } else if (c == '}') {
        lex_close_brace(lexer);
    } else if ((symbol = spelling_of_symbol(from))) {
        lexer->at += strlen(symbol->written);
        lexer_emit_spelling(lexer, symbol, from);
    } else if (at_transpose_mark(lexer)) {
        lexer->at++;
        lexer_emit(lexer, TOKEN_WORD, from, "T");
    } else if (is_letter(c)) {
        if (!lex_joining_words(lexer))
            lex_word(lexer, from, "");
    } else {
        lex_stray(lexer);
    }
}

/* The span of np.exp is all of it, so that an edit of the text leaves no np. behind. */
static void include_qualifiers(GArray *tokens, const char *original, const char *unwrapped)
{
    for (Token *token = (Token *)tokens->data; token->kind != TOKEN_END; token++) {
        int start = token->span.start;
        if (start == 0 || original[start - 1] != '.' || unwrapped[start - 1] != ' ')
            continue;
        while (start > 0 && unwrapped[start - 1] == ' ' &&
               (g_ascii_isalpha(original[start - 1]) || original[start - 1] == '.'))
            start--;
        token->span.start = start;
    }
}

GArray *tokenize(Arena *arena, const char *original)
{
    const char *text = unwrap(arena, original);
    Lexer lexer = {.arena = arena, .text = text, .at = text, .tokens = arena_list(arena, sizeof(Token))};
    lexer.sigma_is_a_name = (strstr(text, "Σ") || strstr(text, "\\Sigma")) &&
                            g_regex_match_simple("(?:Σ|\\\\Sigma)[\\h&]*+=", text, 0, 0);
    while (*lexer.at && lexer.tokens->len <= MAX_TOKENS) {
        bool begins_line = lexer.at == text || is_line_end(g_utf8_get_char(g_utf8_prev_char(lexer.at)));
        if (!begins_line || !lex_setting_line(&lexer))
            lex_token(&lexer);
    }
    lexer_emit(&lexer, TOKEN_END, lexer.at, NULL);
    include_qualifiers(lexer.tokens, original, text);
    return lexer.tokens;
}

#include "problem/read/lexer.h"

#include "base/i18n.h"
#include "problem/read/setting_lines.h"
#include "problem/read/spellings.h"

#include <string.h>

/* The token `back` steps before the next one, or one that is nothing. */
static const Token *earlier(const Lexer *lexer, guint back)
{
    static const Token none = {.kind = TOKEN_NEWLINE, .text = ""};
    return lexer->tokens->len >= back ? &g_array_index(lexer->tokens, Token, lexer->tokens->len - back)
                                      : &none;
}

static const char *skip_digits(const char *p)
{
    return p + strspn(p, "0123456789");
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
        const Spelling *symbol = spelling_of_symbol(p + 1);
        bool has_sign = symbol && (symbol->kind == TOKEN_PLUS || symbol->kind == TOKEN_MINUS);
        const char *digits = p + 1 + (has_sign ? strlen(symbol->written) : 0);
        if (g_ascii_isdigit(*digits)) {
            sign = has_sign && symbol->kind == TOKEN_MINUS ? "e-" : "e";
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

/* x_1 and x_{1} are x1. Other subscripts keep their underscore: x_{max}, x1_2. */
static bool lex_subscript(Lexer *lexer, GString *word)
{
    const char *p = lexer->at + 1;
    bool braced = *p == '{', after_digit = g_ascii_isdigit(word->str[word->len - 1]);
    size_t length = braced ? strspn(p + 1, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS ", ") : 0;
    if (braced ? length == 0 || p[1 + length] != '}' : !g_unichar_isalnum(g_utf8_get_char(p)))
        return false;
    if (after_digit || !g_ascii_isdigit(p[braced]))
        g_string_append_c(word, '_');
    for (size_t i = 1; i <= length; i++)
        if (p[i] != ' ')
            g_string_append_c(word, p[i] == ',' ? '_' : p[i]);
    lexer->at = braced ? p + length + 2 : p;
    return true;
}

/* A word, which a symbol or a command may have begun with `stem`. */
static void lex_word(Lexer *lexer, const char *from, const char *stem)
{
    g_autoptr(GString) word = g_string_new(stem);
    bool takes_letters = !*stem, swedish = false;
    for (;;) {
        gunichar c = plain_letter(g_utf8_get_char(lexer->at));
        if (c == '_') {
            /* The subscript of \min_{x} only names the variables. */
            g_autofree char *lower = g_ascii_strdown(word->str, MIN(word->len, sizeof "minimize"));
            Keyword keyword = spelling_of_keyword(lower, &swedish);
            if (((keyword == KEYWORD_MIN || keyword == KEYWORD_MAX) && (*stem || lexer->at[1] == '{')) ||
                !lex_subscript(lexer, word))
                break;
            takes_letters = lexer->at[-1] == '_';
            continue;
        }
        if (plain_subscript(c))
            g_string_append_c(word, plain_subscript(c));
        else if (takes_letters && c != 0x3c0 &&
                 (is_letter(c) || g_unichar_ismark(c) || (c < 0x80 && g_ascii_isdigit(c))))
            g_string_append_unichar(word, c);
        else
            break;
        lexer->at = g_utf8_next_char(lexer->at);
    }
    const char *text = word->len ? lexer_composed(lexer, word->str, word->str + word->len) : "pi";
    if (!word->len) /* an italic π */
        lexer->at = g_utf8_next_char(lexer->at);
    g_autofree char *lower = g_utf8_strdown(text, -1);
    Token *token = lexer_emit(lexer, TOKEN_WORD, from, text);
    token->keyword = spelling_of_keyword(lower, &token->swedish);
}

/* x⁻² gives the tokens of x^{-2}. */
static void lex_superscript(Lexer *lexer)
{
    const char *from = lexer->at;
    g_autoptr(GString) plain = g_string_new("^{");
    for (char c = 0; (c = plain_superscript(g_utf8_get_char(lexer->at)));
         lexer->at = g_utf8_next_char(lexer->at))
        g_string_append_c(plain, c);
    g_string_append_c(plain, '}');
    for (const char *p = plain->str; *p;) {
        size_t length = g_ascii_isdigit(*p) ? (size_t)(skip_digits(p) - p) : 1;
        const Spelling *symbol = spelling_of_symbol(p);
        TokenKind kind = g_ascii_isdigit(*p) ? TOKEN_NUMBER : TOKEN_WORD;
        lexer_emit(lexer, symbol ? symbol->kind : kind, from, arena_strndup(lexer->arena, p, length));
        p += length;
    }
}

/* Skips {…} on this line, and returns what it held. */
static const char *skip_group(Lexer *lexer)
{
    const char *from = lexer->at, *p = from;
    if (*p != '{')
        return "";
    for (int depth = 0; *p && *p != '\n' && (p == from || depth > 0); p++)
        depth += (*p == '{') - (*p == '}');
    lexer->at = p;
    return arena_strndup(lexer->arena, from, p - from);
}

/* What is under min may name the variables and say that they are real, but a constraint there would be lost.
 */
static void skip_variables_under_min(Lexer *lexer)
{
    const char *from = lexer->at, *group = skip_group(lexer);
    if (g_regex_match_simple("[<>=≤≥+]|\\\\[lg][et](?!ft)|(?:∈|\\\\in)(?!.*[Rℝ])", group, 0, 0))
        lexer_emit(lexer, TOKEN_BAD, from,
                   _("a constraint cannot stand under min or max; write it after “s.t.”"));
}

/* The braces of \text{…} and the like give no tokens. */
static void mute_group(Lexer *lexer)
{
    if (*lexer->at == '{' && lexer->braces < 64) {
        lexer->mute_braces |= 1ULL << lexer->braces++;
        lexer->at++;
    }
}

static bool is_one_of(const char *name, const char *words)
{
    g_autofree char *padded = g_strdup_printf(" %s ", name);
    return strstr(words, padded);
}

static void lex_environment(Lexer *lexer, const char *from, bool begins)
{
    const char *environment = skip_group(lexer);
    if (strstr(environment, "matrix")) {
        lexer->in_matrix = begins;
        lexer_emit(lexer, begins ? TOKEN_OPEN_SQUARE : TOKEN_CLOSE_SQUARE, from, NULL);
    } else if (begins && (strstr(environment, "{array") || strstr(environment, "alignat"))) {
        skip_group(lexer);
    }
}

static void lex_command(Lexer *lexer)
{
    const char *from = lexer->at++;
    size_t length = strspn(lexer->at, G_CSET_a_2_z G_CSET_A_2_Z);
    if (length == 0 && *lexer->at && *lexer->at != '\n')
        length = g_utf8_next_char(lexer->at) - lexer->at;
    const char *name = arena_strndup(lexer->arena, lexer->at, length);
    lexer->at += length;
    const Spelling *command = spelling_of_command(name);

    if (command && command->kind == TOKEN_WORD) {
        lex_word(lexer, from, command->text);
    } else if (command) {
        lexer_emit(lexer, command->kind, from, command->text);
        for (int i = 0; command->kind == TOKEN_FRAC && i < 2 && g_ascii_isdigit(*lexer->at); i++) {
            const char *digit = lexer->at++; /* \frac12 */
            lexer_emit(lexer, TOKEN_NUMBER, digit, arena_strndup(lexer->arena, digit, 1));
        }
    } else if (*name == '\\') {
        if (*lexer->at == '[' && g_ascii_isdigit(lexer->at[1])) /* \\[2mm] */
            lexer->at += strcspn(lexer->at, "]\n") + (lexer->at[strcspn(lexer->at, "]\n")] == ']');
        lexer_emit(lexer, lexer->in_matrix ? TOKEN_SEMICOLON : TOKEN_NEWLINE, from, NULL);
    } else if (is_one_of(name, " begin end ")) {
        lex_environment(lexer, from, *name == 'b');
    } else if (is_one_of(name,
                         " text textrm textbf textit mbox mathrm mathbf mathit mathsf mathbb boldsymbol bm "
                         "operatorname ")) {
        lexer->at += *lexer->at == '*';
        mute_group(lexer);
    } else if (is_one_of(name, " underset ")) {
        skip_variables_under_min(lexer);
        mute_group(lexer);
    } else if (g_str_equal(name, "left") && starts_with(lexer->at, "\\{") &&
               starts_with(lexer->at + 2 + strspn(lexer->at + 2, " \t\n"), "\\begin{a")) {
        lexer->at += 2; /* the brace before an array of constraints */
    } else if (is_one_of(name, " label tag hspace phantom ")) {
        skip_group(lexer);
    } else if (is_one_of(name, " left right big Big bigl bigr Bigl Bigr bigg biggl biggr limits ")) {
        lexer->at += *lexer->at == '.';
    } else if (*name == ' ' || is_one_of(name, " , ; : ! [ ] ( ) quad qquad displaystyle nonumber notag ")) {
        lexer->spaced = true;
    } else {
        lexer_emit(lexer, TOKEN_BAD, from, NULL);
    }
}

static void lex_symbol(Lexer *lexer, const Spelling *symbol)
{
    const char *from = lexer->at;
    lexer->at += strlen(symbol->written);
    lexer->braces += symbol->kind == TOKEN_OPEN_BRACE;
    if (symbol->kind == TOKEN_CLOSE_BRACE && lexer->braces > 0 && --lexer->braces < 64 &&
        lexer->mute_braces >> lexer->braces & 1) {
        lexer->mute_braces &= ~(1ULL << lexer->braces);
        if (earlier(lexer, 1)->kind == TOKEN_WORD && *lexer->at == '_') { /* \mathbf{x}_1 */
            Token word = *earlier(lexer, 1);
            g_array_set_size(lexer->tokens, lexer->tokens->len - 1);
            lexer->spaced = word.spaced;
            lex_word(lexer, lexer->text + word.span.start, word.text);
        }
        return;
    }
    lexer_emit(lexer, symbol->kind, from, symbol->text);
}

/* Skips a bullet, the subscript of a Euclidean norm, and that of min. Anything else is bad. */
static void lex_stray(Lexer *lexer)
{
    const char *from = lexer->at;
    const Token *last = earlier(lexer, 1);
    lexer->at = g_utf8_next_char(from);
    if (starts_with(from, "•") && (last->kind == TOKEN_NEWLINE || last->kind == TOKEN_SUBJECT_TO))
        return;
    if (last->kind == TOKEN_BAR && starts_with(from, "₂"))
        return;
    if (last->kind == TOKEN_BAR && (starts_with(from, "_2") || starts_with(from, "_{2}")))
        lexer->at += *lexer->at == '{' ? 3 : 1;
    else if (*from != '_' || (last->keyword != KEYWORD_MIN && last->keyword != KEYWORD_MAX))
        lexer_emit(lexer, TOKEN_BAD, from, NULL);
    else if (g_ascii_isalpha(*lexer->at))
        lexer->at++;
    else
        skip_variables_under_min(lexer);
}

/* The T of x^TAx stands alone. */
static bool at_transpose_mark(const Lexer *lexer)
{
    const Token *base = earlier(lexer, 2);
    return *lexer->at == 'T' && is_letter(g_utf8_get_char(lexer->at + 1)) &&
           earlier(lexer, 1)->kind == TOKEN_CARET && base->kind != TOKEN_NUMBER && !token_is_word(base, "e");
}

static void lex_token(Lexer *lexer)
{
    const char *from = lexer->at;
    gunichar c = g_utf8_get_char(from);
    const Spelling *symbol = NULL;
    bool swedish = false;
    int length = 0;
    if (c == '&' && lexer->in_matrix) {
        lexer->at++;
        lexer_emit(lexer, TOKEN_COMMA, from, NULL);
        lexer->spaced = true;
    } else if (is_blank(c) || c == '&' || c == '$' || c == '~' || (is_line_end(c) && lexer->in_matrix)) {
        lexer->at = g_utf8_next_char(from);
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
        lex_superscript(lexer);
    } else if ((symbol = spelling_of_symbol(from))) {
        lex_symbol(lexer, symbol);
    } else if ((length = spelling_of_subject_to(from, &swedish))) {
        lexer->at += length;
        lexer_emit(lexer, TOKEN_SUBJECT_TO, from, NULL)->swedish = swedish;
    } else if (at_transpose_mark(lexer)) {
        lexer->at++;
        lexer_emit(lexer, TOKEN_WORD, from, "T");
    } else if (is_letter(c)) {
        lex_word(lexer, from, "");
    } else {
        lex_stray(lexer);
    }
}

GArray *tokenize(Arena *arena, const char *text)
{
    Lexer lexer = {.arena = arena, .text = text, .at = text, .tokens = arena_list(arena, sizeof(Token))};
    while (*lexer.at && lexer.tokens->len <= MAX_TOKENS) {
        bool begins_line = lexer.at == text || is_line_end(g_utf8_get_char(g_utf8_prev_char(lexer.at)));
        if (!begins_line || !lex_setting_line(&lexer))
            lex_token(&lexer);
    }
    lexer_emit(&lexer, TOKEN_END, lexer.at, NULL);
    return lexer.tokens;
}

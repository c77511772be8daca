#include "problem/read/word_lexer.h"

#include "problem/read/spellings.h"

enum { SMALL_PI = 0x3c0, CAPITAL_SIGMA = 0x3a3 };

/* x_1 and x_{1} are x1. Other subscripts keep their underscore: x_{max}, x1_2. */
static bool lex_subscript(Lexer *lexer, GString *word)
{
    const char *p = lexer->at + 1;
    bool braced = *p == '{', after_digit = g_ascii_isdigit(word->str[word->len - 1]);
    size_t length = braced ? strspn(p + 1, G_CSET_a_2_z G_CSET_A_2_Z G_CSET_DIGITS ", ") : 0;
    if (braced ? length == 0 || p[1 + length] != '}' : !g_unichar_isalnum(g_utf8_get_char(p)))
        return false;
    if (after_digit || !g_ascii_isdigit(*skip_blanks(p + braced)))
        g_string_append_c(word, '_');
    for (size_t i = 1; i <= length; i++)
        if (p[i] != ' ')
            g_string_append_c(word, p[i] == ',' ? '_' : p[i]);
    lexer->at = braced ? p + length + 2 : p;
    return true;
}

/* xᵢⱼ is x_ij. A subscript with a sign in it, as in xᵢ₊₁, is left to be read as tokens. */
static bool lex_lowered(Lexer *lexer, GString *word)
{
    const char *end = lexer->at;
    for (char c = 0; (c = plain_subscript(g_utf8_get_char(end))); end = g_utf8_next_char(end))
        if (!g_ascii_isalnum(c))
            return false;
    if (g_ascii_isalpha(plain_subscript(g_utf8_get_char(lexer->at))))
        g_string_append_c(word, '_');
    for (; lexer->at < end; lexer->at = g_utf8_next_char(lexer->at))
        g_string_append_c(word, plain_subscript(g_utf8_get_char(lexer->at)));
    return true;
}

static bool is_one_of(const char *word, const char *words)
{
    char padded[16];
    return strnlen(word, sizeof padded) < sizeof padded &&
           g_snprintf(padded, sizeof padded, " %s ", word) < (int)sizeof padded && strstr(words, padded);
}

static bool begins_operand(const char *p)
{
    gunichar c = g_utf8_get_char(p);
    return g_unichar_isalnum(c) || (c && g_utf8_strchr("([{|‖\\∑√〖", -1, c));
}

/* Whether a subscript of one or two letters stands at p, with a limit or a term after it. */
static bool begins_limits(const char *p)
{
    size_t letters = strspn(p + 1, G_CSET_a_2_z);
    const char *after = skip_blanks(p + 1 + letters);
    if (letters == 0)
        return !g_ascii_isalnum(p[1]);
    return letters <= 2 && (begins_operand(after) || *after == '^' || *after == ',' ||
                            (*after == '=' && after == p + 1 + letters));
}

/* Whether the word that has been read is a sum or a product with an index. Each could also be a name. */
static bool is_sum_sign(const Lexer *lexer, const char *word)
{
    if (g_str_equal(word, "Σ"))
        return !lexer->sigma_is_a_name;
    if (!is_one_of(word, " sum Sum SUM summa Summa prod Π "))
        return false;
    if (*lexer->at == '_')
        return begins_limits(lexer->at);
    const char *next = skip_blanks(lexer->at);
    if (!begins_operand(next) || (next == lexer->at && g_unichar_isalnum(g_utf8_get_char(next))))
        return false;
    g_autofree char *following = g_strndup(next, strspn(next, G_CSET_a_2_z));
    bool swedish = false;
    return strlen(following) < 2 || (spelling_of_keyword(following, &swedish) == KEYWORD_NONE &&
                                     !spelling_of_subject_to(next, &swedish));
}

/* The subscript of min_x names the variables, and that of log_b is the base; but max_x may be a name. */
static bool subscript_stands_apart(const Lexer *lexer, const GString *word, bool is_command)
{
    g_autofree char *lower = g_ascii_strdown(word->str, (gssize)MIN(word->len, sizeof "minimera"));
    bool swedish = false;
    Keyword keyword = spelling_of_keyword(lower, &swedish);
    if (g_str_equal(lower, "log"))
        return is_command || lexer->at[1] == '{' || g_ascii_isdigit(lexer->at[1]);
    if (keyword != KEYWORD_MIN && keyword != KEYWORD_MAX)
        return false;
    if (is_command || lexer->at[1] == '{')
        return true;
    if (lexer->has_goal || !is_letter(g_utf8_get_char(lexer->at + 1)))
        return false;
    const char *after = g_utf8_next_char(lexer->at + 1), *next = skip_blanks(after);
    return *after == ',' || starts_with(after, "∈") ||
           (next > after && (begins_operand(next) || *next == '-'));
}

static void emit_word(Lexer *lexer, const char *from, const char *text)
{
    if (is_sum_sign(lexer, text)) {
        lexer_emit(lexer, TOKEN_SUM, from, is_one_of(text, " prod Π ") ? PRODUCT_OF_ENTRIES : SUM_OF_ENTRIES);
        return;
    }
    g_autofree char *lower = g_utf8_strdown(text, -1);
    bool swedish = false;
    Token *token = lexer_emit(lexer, TOKEN_WORD, from, text);
    token->keyword = spelling_of_keyword(lower, &swedish);
    token->swedish = swedish;
    token->is_function = is_function_name(text);
    lexer->has_goal = lexer->has_goal || token_is_min_or_max(token);
}

void lex_word(Lexer *lexer, const char *from, const char *stem)
{
    g_autoptr(GString) word = g_string_new(stem);
    bool takes_letters = !*stem;
    while (!(g_str_equal(word->str, "Σ") && !lexer->sigma_is_a_name)) {
        gunichar c = plain_letter(g_utf8_get_char(lexer->at));
        if (c == '_') {
            if (is_sum_sign(lexer, word->str) || subscript_stands_apart(lexer, word, *stem) ||
                !lex_subscript(lexer, word))
                break;
            takes_letters = lexer->at[-1] == '_';
        } else if (word->len > 0 && plain_subscript(c)) {
            if (subscript_stands_apart(lexer, word, true) || !lex_lowered(lexer, word))
                break;
            if (!g_ascii_isdigit(word->str[word->len - 1]))
                break;
        } else if (takes_letters && c != SMALL_PI &&
                   !(c == CAPITAL_SIGMA && word->len > 0 && !lexer->sigma_is_a_name) &&
                   (is_letter(c) || g_unichar_ismark(c) || (c < 0x80 && g_ascii_isdigit(c)))) {
            g_string_append_unichar(word, c);
            lexer->at = g_utf8_next_char(lexer->at);
        } else {
            break;
        }
    }
    if (!word->len) /* This is an italic π. */
        lexer->at = g_utf8_next_char(lexer->at);
    emit_word(lexer, from, word->len ? lexer_composed(lexer, word->str, word->str + word->len) : "pi");
}

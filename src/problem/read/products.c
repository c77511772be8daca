#include "problem/read/products.h"

#include "base/i18n.h"
#include "base/spelling.h"

enum { LONGEST_PRODUCT = 64, DIGITS_OF_AN_INDEX = 6 };

typedef struct {
    Reading *reading;
    GHashTable *known;    /* the words that stand alone */
    GHashTable *declared; /* those that are never split */
    GHashTable *used;     /* those that stand somewhere else than before a bracket */
    GHashTable *arrays;   /* the parameters that are written in brackets */
    bool e_is_bare;       /* an e stands somewhere else than in e^x */
} Splitter;

static bool is_mathematics(const Statement *statement)
{
    return statement->kind != STATEMENT_SETTING;
}

/* The length of x12 at the start of `word`; 0 if it does not begin with one letter and digits. */
static size_t indexed_letter_length(const char *word)
{
    const char *digits = g_utf8_next_char(word);
    size_t count = g_unichar_isalpha(g_utf8_get_char(word)) ? strspn(digits, G_CSET_DIGITS) : 0;
    return count ? digits - word + count : 0;
}

/* x1x2 is a product whether or not x1 and x2 stand alone. */
static void learn_indexed_letters(Splitter *splitter, const char *word)
{
    const char *rest = word;
    while (*rest && indexed_letter_length(rest))
        rest += indexed_letter_length(rest);
    if (*rest && !operator_named(rest))
        return;
    for (const char *p = word; p < rest; p += indexed_letter_length(p))
        g_hash_table_add(splitter->known,
                         arena_strndup(splitter->reading->scratch, p, indexed_letter_length(p)));
}

static bool separates(const Token *token)
{
    return token->kind == TOKEN_COMMA || token->kind == TOKEN_END || token_is_relation(token) ||
           token_is_reserved(token);
}

/* e is a name where it is listed or bounded by numbers, as in `a, b, c, d, e >= 0`; in `x <= e` it is 2.718…
 */
static bool treats_e_as_a_name(const Token *token, const Token *first, int depth)
{
    if (depth > 0 || !separates(token + 1) || (token > first && !separates(token - 1)))
        return false;
    return token[1].kind != TOKEN_END || (token - first >= 2 && token[-2].kind == TOKEN_NUMBER);
}

static bool is_exponent(const Token *token, const Token *first)
{
    token -= token > first && token[-1].kind == TOKEN_OPEN_BRACE;
    return token > first && token[-1].kind == TOKEN_CARET;
}

static void learn_statement(Splitter *splitter, const Statement *statement)
{
    bool declares = statement->kind == STATEMENT_SETTING && statement->head->key == SETTING_VARIABLES;
    if (statement->kind == STATEMENT_PARAMETER && statement->name) {
        g_hash_table_add(splitter->declared, (char *)statement->name->text);
        if (token_nesting(statement->tokens) > 0)
            g_hash_table_add(splitter->arrays, (char *)statement->name->text);
    }
    int depth = 0;
    for (const Token *token = statement->tokens; token->kind != TOKEN_END; token++) {
        depth += token_nesting(token);
        if (token->kind != TOKEN_WORD || !(declares || is_mathematics(statement)) ||
            operator_named(token->text))
            continue;
        g_hash_table_add(declares ? splitter->declared : splitter->known, (char *)token->text);
        if (token[1].kind != TOKEN_OPEN)
            g_hash_table_add(splitter->used, (char *)token->text);
        if (declares)
            g_hash_table_add(splitter->reading->listed, (char *)token->text);
        else
            learn_indexed_letters(splitter, token->text);
        if (token_is_word(token, "T") && !is_exponent(token, statement->tokens))
            g_hash_table_add(splitter->declared, "T");
        if (token_is_word(token, "e") && (token[1].kind != TOKEN_CARET || token_is_whole_number(token + 2)))
            splitter->e_is_bare = true;
        if (statement->kind == STATEMENT_CONSTRAINT && token_is_word(token, "e") &&
            treats_e_as_a_name(token, statement->tokens, depth))
            g_hash_table_add(splitter->declared, "e");
    }
}

/* The x of Ax is a name if A is a matrix. The k of kx is one if the column x would otherwise go unused. */
static void learn_factors(Splitter *splitter, const char *word, const GPtrArray *columns)
{
    const char *rest =
        indexed_letter_length(word) ? word + indexed_letter_length(word) : g_utf8_next_char(word);
    if (!g_unichar_isalpha(g_utf8_get_char(rest)) || *g_utf8_next_char(rest) || operator_named(word) ||
        g_str_equal(word, "pi") || g_hash_table_contains(splitter->declared, word))
        return;
    char *first = arena_strndup(splitter->reading->scratch, word, rest - word);
    if (g_hash_table_contains(splitter->arrays, first))
        g_hash_table_add(splitter->known, (char *)rest);
    else if (columns && !g_hash_table_contains(splitter->known, rest) &&
             g_ptr_array_find_with_equal_func((GPtrArray *)columns, rest, g_str_equal, NULL))
        g_hash_table_add(splitter->known, first);
}

static bool is_piece(const Splitter *splitter, const char *piece, const Token *next)
{
    if (g_hash_table_contains(splitter->declared, piece))
        return true;
    if (operator_named(piece))
        return next && token_nesting(next) > 0;
    if (g_str_equal(piece, "e"))
        return next && next->kind == TOKEN_CARET;
    bool only_applied = g_utf8_strlen(piece, -1) > 1 && !indexed_letter_length(piece) &&
                        !g_hash_table_contains(splitter->used, piece);
    return g_str_equal(piece, "pi") || (g_hash_table_contains(splitter->known, piece) && !only_applied);
}

/* ends[i] is where the shortest piece from byte i ends, such that the rest splits too. */
static bool find_pieces(const Splitter *splitter, const Token *word, int *ends)
{
    int length = (int)strlen(word->text);
    if (length > LONGEST_PRODUCT || operator_named(word->text) || token_is_reserved(word) ||
        g_str_equal(word->text, "pi") || g_hash_table_contains(splitter->declared, word->text))
        return false;
    for (int from = length - 1; from >= 0; from--) {
        ends[from] = 0;
        for (int to = from + 1; to <= length - (from == 0) && !ends[from]; to++) {
            char piece[LONGEST_PRODUCT + 1];
            g_strlcpy(piece, word->text + from, to - from + 1);
            if ((to == length || ends[to]) && g_utf8_validate(piece, -1, NULL) &&
                is_piece(splitter, piece, to == length ? word + 1 : NULL))
                ends[from] = to;
        }
    }
    return ends[0];
}

static bool is_known(const Splitter *splitter, const char *name)
{
    return g_hash_table_contains(splitter->known, name) || g_hash_table_contains(splitter->declared, name);
}

static bool refuse_unknown_function(Reading *reading, const Token *word)
{
    NearMiss miss = near_miss_for(word->text);
    for (Operator op = OP_MIN; op <= OP_ABS; op++)
        if (operator_name(op))
            near_miss_consider(&miss, operator_name(op));
    if (miss.best)
        return diagnose(reading->error, word->span, _("unknown function “%s”; did you mean “%s”?"),
                        word->text, miss.best);
    return diagnose(reading->error, word->span, _("unknown function “%s”; for a product, write %s*(…)"),
                    word->text, word->text);
}

/* Refuses or remarks on a word that stays whole and might have been meant otherwise. */
static bool check_whole_word(const Splitter *splitter, const Token *word)
{
    Reading *reading = splitter->reading;
    const char *text = word->text, *second = g_utf8_next_char(text);
    if (operator_named(text) || token_is_reserved(word) || g_str_equal(text, "pi") ||
        g_hash_table_contains(splitter->declared, text))
        return true;
    bool like_a_function = *second ? !indexed_letter_length(text) : strchr("fgh", *text) != NULL;
    if (like_a_function && !g_hash_table_contains(splitter->used, text))
        return refuse_unknown_function(reading, word);
    for (size_t length = 2; length <= 4 && length < strlen(text) && !g_str_equal(text, "cost"); length++) {
        g_autofree char *function = g_strndup(text, length);
        if (operator_named(function) && is_known(splitter, text + length))
            return diagnose(
                reading->error, word->span,
                _("“%s” may be %s(%s) or a name; write the brackets, or list it under “variables:”"), text,
                function, text + length);
    }
    g_autofree char *first = g_strndup(text, second - text);
    bool two_letters = g_unichar_isalpha(g_utf8_get_char(second)) &&
                       (!*g_utf8_next_char(second) || indexed_letter_length(second) == strlen(second));
    if (two_letters && (is_known(splitter, first) || is_known(splitter, second)))
        reading_remark(reading, word->span,
                       arena_printf(reading->scratch,
                                    _("“%s” is read as one variable; for a product, write %s*%s"), text,
                                    first, second));
    return true;
}

/* 2e1 beside a variable e1, and 2e+1 beside a variable e. */
static bool check_exponent(const Splitter *splitter, const Token *number)
{
    Reading *reading = splitter->reading;
    const char *written = reading_quote(reading, number->span), *e = strpbrk(written, "eE");
    if (!e || !(g_ascii_isdigit(e[1]) ? is_known(splitter, e) : *e == 'e' && reading->e_is_a_name))
        return true;
    int length = (int)(e - written);
    return reading_offer(reading, number->span, arena_printf(reading->scratch, "%.*s*%s", length, written, e),
                         arena_printf(reading->scratch, "%.*s*10^%s", length, written, e + 1));
}

/* Most statements stay as they are, so their tokens are copied only from the first change. */
static GArray *copy_before(Reading *reading, const Statement *statement, const Token *change)
{
    return g_array_append_vals(arena_list(reading->scratch, sizeof(Token)), statement->tokens,
                               change - statement->tokens);
}

static bool split_statement(const Splitter *splitter, Statement *statement)
{
    Reading *reading = splitter->reading;
    GArray *tokens = NULL;
    for (const Token *token = statement->tokens;; token++) {
        int ends[LONGEST_PRODUCT + 1] = {0};
        if (token->kind == TOKEN_WORD && find_pieces(splitter, token, ends)) {
            tokens = tokens ? tokens : copy_before(reading, statement, token);
            for (int from = 0; token->text[from]; from = ends[from]) {
                Token piece = {.kind = TOKEN_WORD, .span = token->span, .spaced = from == 0 && token->spaced};
                piece.text = arena_strndup(reading->scratch, token->text + from, ends[from] - from);
                g_array_append_val(tokens, piece);
                g_hash_table_add(reading->words, (char *)piece.text);
            }
            continue;
        }
        if (token->kind == TOKEN_WORD && !check_whole_word(splitter, token))
            return false;
        if (token->kind == TOKEN_NUMBER && strchr(token->text, 'e') && !check_exponent(splitter, token))
            return false;
        if (token->kind == TOKEN_WORD)
            g_hash_table_add(reading->words, (char *)token->text);
        if (tokens)
            g_array_append_vals(tokens, token, 1);
        if (token->kind == TOKEN_END)
            break;
    }
    statement->tokens = tokens ? (const Token *)tokens->data : statement->tokens;
    return true;
}

/* The 12 of x12, or -1. */
static int index_of(const Token *word, size_t *stem)
{
    size_t length = strlen(word->text);
    *stem = length;
    while (*stem > 0 && g_ascii_isdigit(word->text[*stem - 1]))
        --*stem;
    bool indexed = word->kind == TOKEN_WORD && *stem < length && length - *stem <= DIGITS_OF_AN_INDEX;
    return indexed ? (int)g_ascii_strtoll(word->text + *stem, NULL, 10) : -1;
}

/* x1, …, x4 becomes x1, x2, x3, x4. */
static void spell_out_ellipses(Reading *reading, Statement *statement)
{
    GArray *tokens = NULL;
    for (const Token *token = statement->tokens; token == statement->tokens || token[-1].kind != TOKEN_END;
         token++) {
        size_t stem = 0, last_stem = 0;
        bool listed = token->kind == TOKEN_ELLIPSIS && token - statement->tokens >= 2 &&
                      token[-1].kind == TOKEN_COMMA && token[1].kind == TOKEN_COMMA;
        int first = listed ? index_of(token - 2, &stem) : -1,
            last = listed ? index_of(token + 2, &last_stem) : -1;
        if (first < 0 || last <= first || last - first > MAX_VARIABLES ||
            (tokens && tokens->len > 8 * MAX_CONSTRAINTS) || stem != last_stem ||
            strncmp(token[-2].text, token[2].text, stem) != 0) {
            if (tokens)
                g_array_append_vals(tokens, token, 1);
            continue;
        }
        tokens = tokens ? tokens : copy_before(reading, statement, token);
        for (int index = first + 1; index < last; index++) {
            Token pair[] = {{.kind = TOKEN_WORD, .span = token->span, .spaced = true}, token[1]};
            pair[0].text = arena_printf(reading->scratch, "%.*s%d", (int)stem, token[2].text, index);
            g_array_append_vals(tokens, pair, 2);
        }
        token++;
    }
    statement->tokens = tokens ? (const Token *)tokens->data : statement->tokens;
}

bool split_products(Reading *reading, const GPtrArray *columns)
{
    Splitter splitter = {reading, arena_name_table(reading->scratch), arena_name_table(reading->scratch),
                         arena_name_table(reading->scratch), arena_name_table(reading->scratch)};
    reading->words = arena_name_table(reading->scratch);
    reading->listed = arena_name_table(reading->scratch);
    for (guint i = 0; columns && i < columns->len; i++)
        g_hash_table_add(splitter.declared, columns->pdata[i]);
    for (int i = 0; i < reading->outline.count; i++) {
        spell_out_ellipses(reading, &reading->outline.statements[i]);
        learn_statement(&splitter, &reading->outline.statements[i]);
    }
    for (int i = 0; i < reading->outline.count; i++)
        for (const Token *token = reading->outline.statements[i].tokens; token->kind != TOKEN_END; token++)
            if (token->kind == TOKEN_WORD && is_mathematics(&reading->outline.statements[i]))
                learn_factors(&splitter, token->text, columns);
    if (splitter.e_is_bare && is_known(&splitter, "c") && is_known(&splitter, "d")) /* a, b, c, d, e */
        g_hash_table_add(splitter.declared, "e");
    reading->e_is_a_name = g_hash_table_contains(splitter.declared, "e");
    reading->t_is_a_name = g_hash_table_contains(splitter.declared, "T");
    for (int i = 0; i < reading->outline.count; i++)
        if (is_mathematics(&reading->outline.statements[i]) &&
            !split_statement(&splitter, &reading->outline.statements[i]))
            return false;
    return true;
}

#include "problem/read/products.h"

#include "base/i18n.h"
#include "problem/read/names.h"

enum { LONGEST_PRODUCT = 64 };

typedef struct {
    Reading *reading;
    GHashTable *known;    /* the words that stand alone */
    GHashTable *declared; /* those that are never split */
    GHashTable *used;     /* those that stand somewhere else than before a bracket */
    GHashTable *arrays;   /* the parameters that are written in brackets */
    GHashTable *parameters;
    bool names_are_whole; /* the text is a linear problem in a solver's format */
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
        g_hash_table_add(splitter->parameters, (char *)statement->name->text);
        if (token_nesting(statement->tokens) > 0 || token_is_one_of(statement->tokens, " zeros ones eye "))
            g_hash_table_add(splitter->arrays, (char *)statement->name->text);
    }
    if (statement->kind == STATEMENT_FUNCTION) {
        g_hash_table_add(splitter->declared, (char *)statement->name->text);
        for (const Token *argument = statement->arguments; argument->kind != TOKEN_END; argument++)
            if (argument->kind == TOKEN_WORD)
                g_hash_table_add(splitter->known, (char *)argument->text);
    }
    int depth = 0;
    for (const Token *token = statement->tokens; token->kind != TOKEN_END; token++) {
        depth += token_nesting(token);
        if (token->kind != TOKEN_WORD || !(declares || is_mathematics(statement)) || token->is_function)
            continue;
        g_hash_table_add(declares || splitter->names_are_whole ? splitter->declared : splitter->known,
                         (char *)token->text);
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
        if (token_is_word(token, "E") && (token[1].kind != TOKEN_CARET || token[2].kind == TOKEN_NUMBER))
            g_hash_table_add(splitter->declared, "E");
        if (statement->kind == STATEMENT_CONSTRAINT && token_is_one_of(token, " e pi ") &&
            !token_is_word(token, "pi") && treats_e_as_a_name(token, statement->tokens, depth))
            g_hash_table_add(splitter->declared, (char *)token->text);
    }
}

static void learn_letters(Splitter *splitter, const char *letters, const char *end)
{
    for (const char *p = letters; p < end; p = g_utf8_next_char(p))
        g_hash_table_add(splitter->known,
                         arena_strndup(splitter->reading->scratch, p, g_utf8_next_char(p) - p));
}

/* A word of three letters is a product if two pairs of its letters are words too, as with lwh, lw and wh. */
static void learn_triple(Splitter *splitter, const Token *token)
{
    const char *word = token->text;
    if (strlen(word) != 3 || !g_str_is_ascii(word) || !token_is_plain_word(token) ||
        g_hash_table_contains(splitter->declared, word))
        return;
    int pairs = 0;
    for (int i = 0; i < 3; i++)
        for (int k = 0; k < 3; k++)
            pairs += i != k && g_hash_table_contains(splitter->known, (char[]){word[i], word[k], 0});
    if (pairs >= 2 && g_ascii_islower(*word))
        learn_letters(splitter, word, word + 3);
}

/* Some words are products although a factor stands alone nowhere: xyz, the ae of ae^x, Ax for a matrix A, ax
 * for a parameter a, and kt for a column t. */
static void learn_factors(Splitter *splitter, const Token *token, const GPtrArray *columns)
{
    const char *word = token->text;
    const char *rest =
        indexed_letter_length(word) ? word + indexed_letter_length(word) : g_utf8_next_char(word);
    if (token->is_function || token->generated || token_is_one_of(token, " pi in ") ||
        g_hash_table_contains(splitter->declared, word))
        return;
    learn_triple(splitter, token);
    size_t length = strlen(word);
    if (length <= strlen("xyz") && strspn(word, "xyz") == length && word[0] != word[1])
        learn_letters(splitter, word, word + length);
    if (!g_unichar_isalpha(g_utf8_get_char(rest)) ||
        (*g_utf8_next_char(rest) && indexed_letter_length(rest) != strlen(rest)))
        return;
    char *first = arena_strndup(splitter->reading->scratch, word, rest - word);
    bool has_exponent = g_str_equal(rest, "e") && token[1].kind == TOKEN_CARET &&
                        (token[2].kind != TOKEN_NUMBER || (token[3].kind == TOKEN_WORD && !token[3].spaced));
    if (g_hash_table_contains(splitter->arrays, first) ||
        (g_hash_table_contains(splitter->parameters, first) && strchr("xyz", *rest)))
        g_hash_table_add(splitter->known, (char *)rest);
    else if (has_exponent ||
             (columns && g_ptr_array_find_with_equal_func((GPtrArray *)columns, rest, g_str_equal, NULL)))
        g_hash_table_add(splitter->known, first);
}

static bool is_piece(const Splitter *splitter, const char *piece, const Token *next)
{
    if (g_hash_table_contains(splitter->declared, piece))
        return true;
    if (operator_named(piece) && next && (token_nesting(next) > 0 || next->kind == TOKEN_CARET))
        return true;
    if (is_reserved_function_name(piece))
        return false;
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
    if (length > LONGEST_PRODUCT || word->is_function || word->generated || token_is_reserved(word) ||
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
    const char *meant = function_name_near(word->text);
    if (meant) {
        diagnose(reading->error, word->span, _("unknown function “%s”; did you mean “%s”?"), word->text,
                 meant);
        return !g_str_equal(word->text, "sqr") &&
               reading_fix_span(reading, word->span, meant); /* sqr may be a square. */
    }
    /* A long word that stands apart from what follows, as in "the squared distance (…)", is prose. */
    if (token_is_plain_word(word) && strlen(word->text) > 4 && word[1].spaced)
        return diagnose(reading->error, word->span,
                        _("“%s” is not understood here; write what the words say as a formula"), word->text);
    return diagnose(reading->error, word->span,
                    _("unknown function “%s”; define it on a line of its own, as in %s(x) = …"), word->text,
                    word->text);
}

/* Whether a bracket with only names follows, as in g1(x) and u(x, y). */
static bool has_arguments(const Token *word)
{
    const Token *token = word + 2;
    while (word[1].kind == TOKEN_OPEN && (token->kind == TOKEN_WORD || token->kind == TOKEN_COMMA))
        token++;
    return word[1].kind == TOKEN_OPEN && !word[1].spaced && token->kind == TOKEN_CLOSE;
}

static bool may_be_an_argument(const Splitter *splitter, const char *text)
{
    const char *letter = text + strspn(text, G_CSET_DIGITS);
    return is_known(splitter, text) ||
           (*letter && strchr("xyzt", *letter) && !letter[1 + strspn(letter + 1, G_CSET_DIGITS)]);
}

static bool check_function_without_brackets(const Splitter *splitter, const Token *word)
{
    Reading *reading = splitter->reading;
    const char *text = word->text;
    for (size_t length = MIN(strlen(text) - 1, strlen("arctan"));
         length >= 2 && !token_is_one_of(word, " cost cosy "); length--) {
        g_autofree char *function = g_strndup(text, length);
        Operator op = operator_named(function);
        bool is_extremum = op == OP_MIN || op == OP_MAX;
        if (op == OP_NUMBER ||
            !(is_extremum ? is_known(splitter, text + length) : may_be_an_argument(splitter, text + length)))
            continue;
        diagnose(reading->error, word->span,
                 _("“%s” may be %s(%s) or a name; write the brackets, or list it under “variables:”"), text,
                 function, text + length);
        return !is_extremum &&
               reading_fix_word(reading, text,
                                arena_printf(reading->scratch, "%s(%s)", function, text + length),
                                _("Write the brackets"));
    }
    return true;
}

/* Refuses or remarks on a word that stays whole and might have been meant otherwise. */
static bool check_whole_word(const Splitter *splitter, const Token *word)
{
    Reading *reading = splitter->reading;
    const char *text = word->text, *second = g_utf8_next_char(text);
    if (word->is_function || token_is_reserved(word) || g_str_equal(text, "pi") ||
        g_hash_table_contains(splitter->declared, text))
        return true;
    bool like_a_function =
        has_arguments(word) || (*second ? !indexed_letter_length(text) : strchr("fgh", *text) != NULL);
    if (like_a_function && !g_hash_table_contains(splitter->used, text))
        return refuse_unknown_function(reading, word);
    if (!check_function_without_brackets(splitter, word))
        return false;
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
        if (token_is_one_of(token, " e pi ") && g_ascii_isupper(*token->text) &&
            !g_hash_table_contains(splitter->declared, token->text) &&
            !(token->text[1] ? g_hash_table_contains(splitter->known, "P1") : reading->e_is_a_name)) {
            Token constant = *token; /* Mathematica and Maple write Pi and E^x. */
            constant.text = token->text[1] ? "pi" : "e";
            tokens = g_array_append_val(tokens ? tokens : copy_before(reading, statement, token), constant);
            continue;
        }
        if (token->kind == TOKEN_WORD && find_pieces(splitter, token, ends)) {
            tokens = tokens ? tokens : copy_before(reading, statement, token);
            for (int from = 0; token->text[from]; from = ends[from]) {
                Token piece = {.kind = TOKEN_WORD, .span = token->span, .spaced = from == 0 && token->spaced};
                piece.text = arena_strndup(reading->scratch, token->text + from, ends[from] - from);
                piece.is_function =
                    !token->text[ends[from]] && operator_named(piece.text) && !is_known(splitter, piece.text);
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

bool split_products(Reading *reading, const GPtrArray *columns)
{
    Splitter splitter = {.reading = reading,
                         .known = arena_name_table(reading->scratch),
                         .declared = arena_name_table(reading->scratch),
                         .used = arena_name_table(reading->scratch),
                         .arrays = arena_name_table(reading->scratch),
                         .parameters = arena_name_table(reading->scratch),
                         .names_are_whole = reading->outline.format.mark.end > 0 &&
                                            !strpbrk(reading->problem->text, "^²") &&
                                            reading->parameters->len == 0};
    reading->words = arena_name_table(reading->scratch);
    reading->listed = arena_name_table(reading->scratch);
    for (guint i = 0; columns && i < columns->len; i++)
        g_hash_table_add(splitter.declared, columns->pdata[i]);
    for (int i = 0; i < reading->outline.count; i++) {
        learn_statement(&splitter, &reading->outline.statements[i]);
    }
    for (int i = 0; i < reading->outline.count; i++)
        for (const Token *token = reading->outline.statements[i].tokens; token->kind != TOKEN_END; token++)
            if (token->kind == TOKEN_WORD && is_mathematics(&reading->outline.statements[i]))
                learn_factors(&splitter, token, columns);
    if (splitter.e_is_bare && is_known(&splitter, "c") && is_known(&splitter, "d")) /* a, b, c, d, e */
        g_hash_table_add(splitter.declared, "e");
    reading->e_is_a_name = g_hash_table_contains(splitter.declared, "e");
    reading->t_is_a_name = g_hash_table_contains(splitter.declared, "T");
    for (int i = 0; i < reading->outline.count; i++)
        if (is_mathematics(&reading->outline.statements[i]) &&
            !split_statement(&splitter, &reading->outline.statements[i]))
            return false;
    names_find_components(reading);
    return true;
}

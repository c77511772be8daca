#include "problem/read/phrases.h"

#include "problem/read/structure_words.h"

typedef void (*PhraseRule)(Transcript *transcript, TokenLine line, Token *token);

static bool is_number(const Token *token, const char *digits)
{
    return token->kind == TOKEN_NUMBER && g_str_equal(token->text, digits);
}

static bool ends_clause(const Token *token, TokenLine line)
{
    return token >= line.end || token_is_punctuation(token) || token->keyword == KEYWORD_AND ||
           token->kind == TOKEN_FOR_ALL || token->kind == TOKEN_CLOSE ||
           (token->kind == TOKEN_OPEN && token->spaced);
}

/* Returns the token after the argument of ^ or _, or NULL if there is no argument. */
static Token *after_script(Token *mark)
{
    Token *close = closing_bracket(mark + 1);
    if (close)
        return close + 1;
    return mark[1].kind == TOKEN_NUMBER || mark[1].kind == TOKEN_WORD ? mark + 2 : NULL;
}

/* x^2_1 becomes x_1^2, and a subscript of one number or word joins its name. */
static void order_scripts(Transcript *transcript, TokenLine line, Token *base)
{
    if ((base->kind != TOKEN_WORD && base->kind != TOKEN_BAR) || token_is_min_or_max(base))
        return;
    Token *subscript = base[1].kind == TOKEN_CARET ? after_script(base + 1) : base + 1;
    Token *end = subscript && subscript->kind == TOKEN_SUBSCRIPT ? after_script(subscript) : NULL;
    if (!end || end > line.end)
        return;
    int last = end[-1].span.end;
    long length = end - subscript;
    rotate_tokens(base + 1, subscript, end);
    end[-1].span.end = last;
    const Token *index = base + 2 + (length > 2);
    if (base->kind == TOKEN_BAR || base->is_function || (length != 2 && length != 4))
        return;
    base->text = arena_printf(transcript->arena, index->kind == TOKEN_NUMBER ? "%s%s" : "%s_%s", base->text,
                              index->text);
    base->keyword = KEYWORD_NONE;
    base->span.end = subscript == base + 1 ? last : base->span.end;
    drop_tokens(base + 1, base + 1 + length);
}

static bool binds_index(const Token *token)
{
    return token_is_letter(token) && (token[1].kind == TOKEN_EQUAL || token[1].kind == TOKEN_ELEMENT_OF ||
                                      token[1].keyword == KEYWORD_IN);
}

/* The = of i = 1 is no relation of the problem's. A PDF may put the upper limit before the sign. */
static void mark_limits(Transcript *transcript, TokenLine line, Token *sum)
{
    (void)transcript;
    if (sum->kind != TOKEN_SUM)
        return;
    if (sum > line.first && (sum[-1].kind == TOKEN_NUMBER || token_is_letter(sum - 1)) &&
        binds_index(sum + 1) && sum[3].kind == TOKEN_NUMBER && sum[4].kind != TOKEN_ELLIPSIS &&
        sum[4].kind != TOKEN_CARET && sum[4].kind != TOKEN_COLON && sum[4].kind != TOKEN_COMMA &&
        !token_is_one_of(sum + 4, " to till ")) {
        rotate_tokens(sum - 1, sum, sum + 1);
        sum--;
        sum->span.start = sum[1].span.start;
    }
    Token *end = sum + 1;
    for (int script = 0; script < 2 && end && (end->kind == TOKEN_SUBSCRIPT || end->kind == TOKEN_CARET);
         script++)
        end = binds_index(end + 1) && !end[2].spaced ? end + 3 : after_script(end);
    if (end == sum + 1) {
        Token *index = end + (end->kind != TOKEN_END && !token_ends_line(end) && !binds_index(end));
        if (closing_bracket(end))
            end = closing_bracket(end);
        else if (binds_index(index) && (index[1].kind != TOKEN_EQUAL || !strpbrk(index->text, "xyz")))
            end = index + 2;
    }
    for (Token *token = sum; end && token < MIN(end, line.end); token++)
        token->in_limits = true;
}

static char set_letter(const Token *word)
{
    if (word->kind != TOKEN_WORD || !strchr("RZNB", *word->text))
        return 0;
    const char *rest = word->text + 1;
    bool is_dimension =
        !rest[strspn(rest, G_CSET_DIGITS)] || g_str_equal(rest, "n") || g_str_equal(rest, "m");
    return (char)(is_dimension ? *word->text : 0);
}

/* Reads the scripts of ℝ²₊ or Z_{≥0}, and returns the token after them. */
static Token *read_set_scripts(Token *token, TokenLine line, char *sign, const char **dimension)
{
    for (int depth = 0; token < line.end; token++) {
        bool is_script = token->kind == TOKEN_CARET || token->kind == TOKEN_SUBSCRIPT;
        bool is_argument = depth > 0 || token[-1].kind == TOKEN_CARET || token[-1].kind == TOKEN_SUBSCRIPT;
        bool is_bound =
            token_is_relation(token) && is_number(token + 1, "0") && (is_argument || !token->spaced);
        bool is_sign =
            token_is_sign(token) && (is_argument || !token->spaced || ends_clause(token + 1, line));
        if (!is_script && !is_argument && !is_bound && !is_sign)
            break;
        depth += token_nesting(token);
        if (is_sign || is_bound)
            *sign = token->kind == TOKEN_PLUS || token->kind == TOKEN_AT_LEAST ? '+' : '-';
        else if (token_is_whole_number(token))
            *dimension = token[-1].kind == TOKEN_TIMES || token[1].kind == TOKEN_TIMES ? "" : token->text;
        token += is_bound;
    }
    return token;
}

/* Returns the closing brace of {0, 1}, or NULL. */
static Token *end_of_zero_one(Token *open)
{
    bool found = open->kind == TOKEN_OPEN_BRACE && is_number(open + 1, "0") &&
                 token_is_punctuation(open + 2) && is_number(open + 3, "1") &&
                 open[4].kind == TOKEN_CLOSE_BRACE;
    return found ? open + 4 : NULL;
}

static void collapse_set(Transcript *transcript, TokenLine line, Token *in)
{
    Token *set = in + 1, *last = in->kind == TOKEN_END ? NULL : end_of_zero_one(set);
    bool is_member = in->kind == TOKEN_ELEMENT_OF || (in->keyword == KEYWORD_IN && in > line.first) ||
                     (last && in->kind == TOKEN_EQUAL && in > line.first && !token_is_letter(in - 1));
    char letter = (char)(last ? 'B' : set_letter(set));
    bool is_index = in > line.first && token_is_one_of(in - 1, " i j k ");
    if (!is_member || !letter || in->in_limits || is_index)
        return;
    char sign = ' ';
    const char *dimension = last || !g_ascii_isdigit(set->text[1]) ? "" : set->text + 1;
    Token *end = read_set_scripts(last ? last + 1 : set + 1, line, &sign, &dimension);
    *in = (Token){.kind = TOKEN_ELEMENT_OF, .span = in->span, .text = "", .spaced = in->spaced};
    *set = (Token){.kind = TOKEN_SET,
                   .span = span_join(set->span, end[-1].span),
                   .text = arena_printf(transcript->arena, "%c%c%s", letter, sign, dimension)};
    drop_tokens(set + 1, end);
}

/* `= 0/1` and `= 0 or 1` say that a variable is binary. */
static void read_zero_or_one(Transcript *transcript, TokenLine line, Token *token)
{
    (void)transcript;
    Token *zero = token + 1;
    bool introduces =
        token->kind == TOKEN_EQUAL || token->kind == TOKEN_ELEMENT_OF || token_is_one_of(token, " is är ");
    if (!introduces || line.end - zero < 3 || !is_number(zero, "0") ||
        !(zero[1].kind == TOKEN_DIVIDE || token_is_one_of(zero + 1, " or eller ")) ||
        !(is_number(zero + 2, "1") || is_number(zero + 2, "1.")) || !ends_clause(zero + 3, line))
        return;
    *token = (Token){.kind = TOKEN_ELEMENT_OF, .span = token->span, .text = ""};
    *zero = (Token){.kind = TOKEN_SET, .span = span_join(zero->span, zero[2].span), .text = "B "};
    drop_tokens(zero + 1, zero + 3);
}

static Keyword kind_of_variable(const Token *word)
{
    static const struct {
        Keyword kind;
        const char *words;
    } kinds[] = {
        {KEYWORD_FREE,
         " unrestricted urs unconstrained unbounded real reals continuous obegränsad obegränsade fritt "
         "teckenobegränsad teckenobegränsade teckenfri teckenfria reell reella reellt kontinuerlig "
         "kontinuerliga godtycklig godtyckliga "},
        {KEYWORD_INTEGER, " integral whole heltalig heltaligt heltalsvariabel heltalsvariabler "},
        {KEYWORD_BINARY, " bin boolean binaries binärvariabel binärvariabler "},
        {KEYWORD_NONNEGATIVE,
         " nonnegative nonneg positive ickenegativ ickenegativa ickenegativt positiv positiva "},
        {KEYWORD_NONPOSITIVE, " nonpositive ickepositiv ickepositiva "},
    };
    for (size_t i = 0; token_is_plain_word(word) && i < G_N_ELEMENTS(kinds); i++)
        if (token_is_one_of(word, kinds[i].words))
            return kinds[i].kind;
    return KEYWORD_NONE;
}

/* A word such as `real` is a kind of variable where a name could not stand. */
static void read_kind_of_variable(Transcript *transcript, TokenLine line, Token *word)
{
    if (word->kind != TOKEN_WORD || word == line.first)
        return;
    const Token *last = word - 1, *next = word + 1;
    Keyword kind = token_declares(word) ? word->keyword : kind_of_variable(word);
    if (kind == KEYWORD_NONE)
        return;
    bool is_bracketed = last->kind == TOKEN_OPEN && last->spaced && next->kind == TOKEN_CLOSE &&
                        last > line.first && !token_is_infix(last - 1);
    bool follows_subject = (last->kind == TOKEN_WORD && !token_is_min_or_max(last)) || is_number(last, "0") ||
                           last->kind == TOKEN_EVERY_VARIABLE || is_bracketed ||
                           (last->kind == TOKEN_COMMA && run_has_relation((Run){line.first, last}));
    bool is_followed = token_declares(next) || kind_of_variable(next) != KEYWORD_NONE;
    if (!token_declares(word) && !(follows_subject && (is_followed || ends_clause(next, line))))
        return;
    word->keyword = kind;
    if (is_bracketed) {
        drop_tokens(word - 1, word);
        drop_tokens(word + 1, word + 2);
    }
    if (token_declares(last))
        transcript_insert_mark(transcript, word, TOKEN_COMMA);
}

/* "all variables" stands for each of them, and "all j" runs through an index. */
static void read_all(Transcript *transcript, TokenLine line, Token *all)
{
    (void)transcript;
    bool begins_clause = all == line.first || all[-1].kind == TOKEN_COMMA || all[-1].keyword == KEYWORD_AND ||
                         all[-1].kind == TOKEN_OPEN || all[-1].kind == TOKEN_COLON ||
                         all[-1].kind == TOKEN_NUMBER;
    if (!begins_clause || !token_is_one_of(all, " all alla samtliga both båda each varje "))
        return;
    Token *next = all + 1;
    while (token_is_one_of(next, " the decision variables variable vars variabler variablerna "))
        next++;
    bool is_bare = next == all + 1;
    if (is_bare && (token_is_one_of(next, " i j k ") || next->kind == TOKEN_OPEN) && all > line.first) {
        all->kind = TOKEN_FOR_ALL;
    } else if (next->kind == TOKEN_WORD && !token_declares(next) && kind_of_variable(next) == KEYWORD_NONE) {
        drop_tokens(all, next);
    } else if (!is_bare || next->kind == TOKEN_WORD) {
        *all = (Token){.kind = TOKEN_EVERY_VARIABLE,
                       .span = span_join(all->span, next[-1].span),
                       .text = "",
                       .spaced = true};
        drop_tokens(all + 1, next);
    }
}

/* A wide gap after a number parts two constraints: x >= 0    y >= 0. */
static void part_constraints(Transcript *transcript, TokenLine line, Token *relation)
{
    Token *number = relation + 1 + (relation->kind != TOKEN_END && relation[1].kind == TOKEN_MINUS);
    if (!token_is_relation(relation) || number + 1 >= line.end || number->kind != TOKEN_NUMBER ||
        !number[1].wide || relation == line.first || relation[-1].kind == TOKEN_NUMBER ||
        token_is_reserved(number + 1) || (number[1].kind != TOKEN_WORD && number[1].kind != TOKEN_NUMBER))
        return;
    const Token *next = number + 1;
    while (next < line.end && !token_is_relation(next) && next->kind != TOKEN_COLON)
        next++;
    if (next < line.end)
        transcript_insert_mark(transcript, number + 1, TOKEN_SEMICOLON);
}

/* A function such as `norm` is a name in a text where it somewhere has no argument. */
static void find_functions_that_are_names(Transcript *transcript)
{
    g_autoptr(GHashTable) names = g_hash_table_new(g_str_hash, g_str_equal);
    Token *tokens = (Token *)transcript->tokens->data;
    for (const Token *token = tokens; token->kind != TOKEN_END; token++) {
        const Token *next = token + 1;
        bool has_argument = token_nesting(next) > 0 ||
                            (next->kind == TOKEN_WORD && !token_is_reserved(next)) ||
                            next->kind == TOKEN_NUMBER || next->kind == TOKEN_FRAC ||
                            next->kind == TOKEN_BAR || next->kind == TOKEN_ROOT || next->kind == TOKEN_CARET;
        if (token->is_function && !has_argument && !is_reserved_function_name(token->text))
            g_hash_table_add(names, (char *)token->text);
    }
    for (Token *token = tokens; token->kind != TOKEN_END; token++)
        if (token->is_function && g_hash_table_contains(names, token->text))
            token->is_function = false;
}

void normalize_phrases(Transcript *transcript)
{
    static const PhraseRule rules[] = {mark_limits, collapse_set,          read_zero_or_one, order_scripts,
                                       read_all,    read_kind_of_variable, part_constraints};
    find_functions_that_are_names(transcript);
    bool is_structure = structure_heading((const Token *)transcript->tokens->data);
    for (size_t i = 0; i < G_N_ELEMENTS(rules); i++) {
        for (TokenLine line = transcript_first_line(transcript); line.first; line = line_after(line)) {
            if (!line_is_mathematics(line) || (is_structure && structure_word_of(line.first) != WORD_NONE))
                continue;
            for (Token *token = line.first; token < line.end; token++)
                rules[i](transcript, line, token);
        }
        transcript_settle(transcript);
    }
}

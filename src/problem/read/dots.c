#include "problem/read/dots.h"

#include "base/i18n.h"

enum { MAX_NUMBERS = 16, MAX_DIGITS = sizeof(long) < 8 ? 9 : 12, LONGEST_TERM = 200 };

/* The whole numbers of a term, also those at the end of its names. */
typedef struct {
    long numbers[MAX_NUMBERS];
    const Token *tokens[MAX_NUMBERS];
    int count;
} Numbers;

/* The terms on both sides of some dots. The tokens before the dots are those that have been written out
 * already. */
typedef struct {
    Run before, after;
    Token joint; /* the operator or comma between two terms */
    Numbers first, last;
    long steps[MAX_NUMBERS];
    long count; /* the number of steps from the one term to the other */
} Pattern;

/* Whether the terms differ only in their numbers, which it gives. */
static bool match(Run a, Run b, Numbers *in_a, Numbers *in_b)
{
    *in_a = *in_b = (Numbers){0};
    for (long i = 0; i < run_length(a) && run_length(a) == run_length(b); i++) {
        const char *p = a.first[i].text, *q = b.first[i].text;
        if (a.first[i].kind != b.first[i].kind ||
            ((strchr(p, '.') || a.first[i].is_function) && !g_str_equal(p, q)))
            return false;
        while ((*p || *q) && !strchr(a.first[i].text, '.') && !a.first[i].is_function) {
            size_t p_digits = strspn(p, G_CSET_DIGITS), q_digits = strspn(q, G_CSET_DIGITS);
            if (!p_digits || !q_digits) {
                if (*p++ != *q++)
                    return false;
                continue;
            }
            if (in_a->count == MAX_NUMBERS || MAX(p_digits, q_digits) > MAX_DIGITS)
                return false;
            in_a->tokens[in_a->count] = a.first + i;
            in_a->numbers[in_a->count++] = g_ascii_strtoll(p, NULL, 10);
            in_b->numbers[in_b->count++] = g_ascii_strtoll(q, NULL, 10);
            p += p_digits;
            q += q_digits;
        }
    }
    return run_length(a) == run_length(b) && run_length(a) > 0;
}

/* How firmly a token parts two terms. A term ends at a token that parts at least as firmly as its joint. */
static int parting(const Token *token)
{
    if (token_is_punctuation(token) || token->keyword == KEYWORD_AND)
        return 4;
    if (token_is_relation(token) || token->kind == TOKEN_ELEMENT_OF || token_is_reserved(token))
        return 3;
    if (token_is_sign(token))
        return 2;
    return token->kind == TOKEN_TIMES ? 1 : 0;
}

/* Returns the term that ends before `end`, going back no further than `first`. */
static Run term_before(const Token *first, const Token *end, int firmness)
{
    const Token *token = end;
    for (int depth = 0; token > first && end - token < LONGEST_TERM; token--) {
        const Token *last = token - 1;
        bool is_decimal = last > first && last->kind == TOKEN_COMMA && last[-1].kind == TOKEN_NUMBER &&
                          !token->spaced && token->kind == TOKEN_NUMBER && firmness < 3;
        depth -= token_nesting(last);
        if (depth < 0 || (depth == 0 && parting(last) >= firmness && !is_decimal &&
                          !(last > first && last[-1].kind == TOKEN_CARET)))
            break;
    }
    return (Run){token, end};
}

static bool count_steps(Pattern *pattern)
{
    pattern->count = 0;
    for (int k = 0; k < pattern->first.count; k++) {
        long distance = pattern->last.numbers[k] - pattern->first.numbers[k], step = pattern->steps[k];
        if (distance == 0 && step == 0)
            continue;
        if (step == 0 || distance % step != 0 || distance / step <= 0 ||
            (pattern->count && pattern->count != distance / step))
            return false;
        pattern->count = distance / step;
    }
    return pattern->count > 0;
}

/* Whether the number is two subscripts, as in a problem that has x11 and x23 but no x1. */
static bool is_double_subscript(const Families *families, const Pattern *pattern, int k)
{
    const Token *word = pattern->first.tokens[k];
    long first = pattern->first.numbers[k], last = pattern->last.numbers[k];
    g_autofree char *stem = g_strndup(word->text, strcspn(word->text, G_CSET_DIGITS));
    const GPtrArray *members = families_members(families, stem);
    for (guint i = 0; members && i < members->len; i++)
        if (strlen(members->pdata[i]) != 2 || strchr(members->pdata[i], '0'))
            return false;
    return word->kind == TOKEN_WORD && first > 10 && last < 100 && first / 10 < last / 10;
}

/* The step is that from the term before, if there is one like it, and else 1. */
static bool find_steps(const Families *families, Pattern *pattern, const Token *start, int firmness)
{
    const Token *joint = pattern->before.first - 1;
    Numbers earlier, same;
    if (pattern->before.first > start && joint->kind == pattern->joint.kind &&
        match(term_before(start, joint, firmness), pattern->before, &earlier, &same)) {
        for (int k = 0; k < same.count; k++)
            pattern->steps[k] = same.numbers[k] - earlier.numbers[k];
        if (count_steps(pattern))
            return true;
        if (pattern->joint.kind != TOKEN_COMMA || pattern->before.first->kind != TOKEN_WORD)
            return false;
    }
    for (int k = 0; k < pattern->first.count; k++) {
        long distance = pattern->last.numbers[k] - pattern->first.numbers[k];
        pattern->steps[k] = (distance > 0) - (distance < 0);
        if (is_double_subscript(families, pattern, k) && pattern->joint.kind != TOKEN_COMMA)
            pattern->steps[k] = 10;
    }
    return count_steps(pattern);
}

static bool find_pattern(const Families *families, Run written, const Token *dots, Pattern *pattern)
{
    const Token *next = dots + 1;
    bool joint_before = run_length(written) > 0 && parting(written.end - 1) > 0,
         joint_after = parting(next) > 0;
    *pattern = (Pattern){.joint = {.kind = TOKEN_COMMA, .text = ""}};
    if (joint_before || joint_after)
        pattern->joint = joint_before ? written.end[-1] : *next;
    if (joint_before && joint_after && next->kind != pattern->joint.kind)
        return false;
    next += joint_after;
    for (int firmness = parting(&pattern->joint); firmness >= MIN(3, parting(&pattern->joint)); firmness--) {
        pattern->before = term_before(written.first, written.end - joint_before, firmness);
        pattern->after = (Run){next, next};
        while (run_length(pattern->after) < run_length(pattern->before) &&
               pattern->after.end->kind != TOKEN_END)
            pattern->after.end++;
        const Token *sign = pattern->before.first - 1, *following = pattern->after.end;
        bool signs_agree = pattern->before.first == written.first || !token_is_sign(sign) ||
                           !token_is_sign(&pattern->joint) || sign->kind == pattern->joint.kind;
        bool is_whole = following->kind == TOKEN_END || token_nesting(following) < 0 ||
                        following->kind == TOKEN_BAR || parting(following) >= firmness ||
                        following->keyword == KEYWORD_IN;
        if (signs_agree && is_whole &&
            match(pattern->before, pattern->after, &pattern->first, &pattern->last))
            return find_steps(families, pattern, written.first, firmness);
    }
    return false;
}

static Token token_at_step(Reading *reading, const Pattern *pattern, const Token *model, long step,
                           int *number)
{
    Token token = *model;
    if (*number == pattern->first.count || pattern->first.tokens[*number] != model)
        return token;
    g_autoptr(GString) text = g_string_new(NULL);
    for (const char *p = model->text; *p;) {
        size_t digits = strspn(p, G_CSET_DIGITS);
        if (digits > 0)
            g_string_append_printf(text, "%ld",
                                   pattern->first.numbers[*number] + step * pattern->steps[*number]);
        else
            g_string_append_c(text, *p);
        *number += digits > 0;
        p += MAX(digits, 1);
    }
    token.text = arena_strndup(reading->scratch, text->str, text->len);
    return token;
}

/* Returns the terms between the two that are written, each followed by the joint. */
static GArray *terms_between(Reading *reading, const Families *families, const Pattern *pattern, Span dots)
{
    GArray *tokens = g_array_new(FALSE, FALSE, sizeof(Token));
    bool only_members = pattern->joint.kind == TOKEN_COMMA && pattern->first.count > 0 &&
                        is_double_subscript(families, pattern, 0);
    for (long step = 1; step < pattern->count; step++) {
        guint before = tokens->len;
        bool is_missing = false;
        int number = 0;
        for (const Token *model = pattern->before.first; model < pattern->before.end; model++) {
            Token token = token_at_step(reading, pattern, model, step, &number);
            token.span = dots;
            token.spaced = token.spaced || model == pattern->before.first;
            is_missing = is_missing || (only_members && model == pattern->first.tokens[0] &&
                                        !g_hash_table_contains(families->names, token.text));
            g_array_append_val(tokens, token);
        }
        Token joint = pattern->joint;
        joint.span = dots;
        joint.spaced = true;
        g_array_append_val(tokens, joint);
        if (is_missing)
            g_array_set_size(tokens, before);
    }
    return tokens;
}

static bool check_size(Reading *reading, const Pattern *pattern, Span span)
{
    for (int k = 0; k < pattern->first.count; k++)
        if (pattern->steps[k] != 0 && pattern->first.tokens[k]->kind == TOKEN_WORD &&
            pattern->count >= MAX_VARIABLES)
            return diagnose(reading->error, span, _("too many variables: the limit is %d"), MAX_VARIABLES);
    return reading_spend_tokens(reading, (double)pattern->count * (double)(run_length(pattern->before) + 1),
                                span);
}

bool write_out_dots(Reading *reading, const Families *families, Statement *statement)
{
    if (!run_find(run_of(statement->tokens), TOKEN_ELLIPSIS))
        return true;
    GArray *out = arena_list(reading->scratch, sizeof(Token));
    for (const Token *token = statement->tokens; token == statement->tokens || token[-1].kind != TOKEN_END;
         token++) {
        Run written = {(const Token *)out->data, (const Token *)out->data + out->len};
        Pattern pattern;
        if (token->kind != TOKEN_ELLIPSIS || !find_pattern(families, written, token, &pattern)) {
            g_array_append_vals(out, token, 1);
            continue;
        }
        if (!check_size(reading, &pattern, span_join(pattern.before.first->span, pattern.after.end[-1].span)))
            return false;
        g_autoptr(GArray) between = terms_between(reading, families, &pattern, token->span);
        statement->repeated =
            statement->repeated || (parting(&pattern.joint) >= 3 && run_length(pattern.before) > 1);
        pattern.joint.span = token->span;
        pattern.joint.spaced = true;
        if (pattern.before.end == written.end)
            g_array_append_val(out, pattern.joint);
        g_array_append_vals(out, between->data, between->len);
        token = pattern.after.first - 1;
    }
    statement->tokens = (const Token *)out->data;
    return true;
}

#include "problem/read/ambiguity.h"

#include "base/i18n.h"

static bool is_bracketed_whole_number(const Token *open)
{
    return token_nesting(open) > 0 && token_is_whole_number(open + 1) && token_nesting(open + 2) < 0;
}

/* 1/2x is half of x, but x/2y and 330/pi r^2 are as often meant with a longer denominator. */
static void remark_on_denominator(const Parser *parser, Value quotient)
{
    Reading *reading = parser->reading;
    const Token *next = parser->at;
    bool is_in_doubt = token_is_word(next - 1, "pi") || (!next->spaced && !quotient.cells[0]->constant);
    if (!is_in_doubt || (next->kind != TOKEN_WORD && next->kind != TOKEN_OPEN))
        return;
    Span factor = token_closing(next) ? span_join(next->span, token_closing(next)->span) : next->span;
    Span span = span_join(quotient.span, factor);
    reading_remark(reading, span,
                   arena_printf(reading->scratch,
                                _("the denominator in “%s” ends before %s; put a longer one in brackets"),
                                reading_quote(reading, span), reading_quote(reading, factor)));
}

bool check_juxtaposition(const Parser *parser, Value left, const Value *divisor)
{
    Reading *reading = parser->reading;
    const Token *next = parser->at;
    bool mixed_number = next->kind == TOKEN_FRAC && token_is_whole_number(next - 1) &&
                        left.cells[0]->constant &&
                        (next[1].kind == TOKEN_NUMBER || is_bracketed_whole_number(next + 1));
    if (next->kind == TOKEN_NUMBER || next->kind == TOKEN_FRACTION || mixed_number) {
        diagnose(reading->error, next->span, _("an operator is missing between “%s” and “%s”"),
                 reading_quote(reading, left.span), reading_quote(reading, next->span));
        bool is_lost_power =
            next[-1].kind == TOKEN_CLOSE && !next->spaced && token_is_whole_number(next) && !next->text[1];
        return is_lost_power &&
               reading_fix_span(reading, next->span, arena_printf(reading->scratch, "^%s", next->text));
    }
    if (next[-1].kind == TOKEN_WORD && !next->spaced && is_bracketed_whole_number(next)) {
        const char *name = next[-1].text, *index = next[1].text;
        return reading_offer(reading, span_join(next[-1].span, next[2].span),
                             arena_printf(reading->scratch, "%s%s", name, index),
                             arena_printf(reading->scratch, "%s*%s", name, index));
    }
    if (divisor && !divisor->cells[0]->constant)
        return diagnose(
            reading->error, span_join(left.span, next->span),
            _("what follows “%s” may multiply it or belong to its denominator; write a/b*c or a/(b*c)"),
            reading_quote(reading, left.span));
    if (divisor)
        remark_on_denominator(parser, left);
    return true;
}

bool check_exponent_of_e(const Parser *parser, const Token *base, Value exponent)
{
    Reading *reading = parser->reading;
    const Token *next = parser->at, *last = next - 1;
    if (reading->e_is_a_name || next->kind != TOKEN_WORD || next->spaced || next->is_function ||
        token_nesting(last) < 0 || next->generated || token_is_word(next, "e"))
        return true;
    Span span = span_join(base->span, next->span);
    const char *message =
        arena_printf(reading->scratch, _("the exponent in “%s” ends before %s; put a longer one in brackets"),
                     reading_quote(reading, span), next->text);
    if (token_is_whole_number(last) && exponent.cells[0]->value > 0) {
        reading_remark(reading, span, message);
        return true;
    }
    return diagnose(reading->error, span,
                    _("it is not clear where the exponent in “%s” ends; put it in brackets"),
                    reading_quote(reading, span));
}

/* The closing bracket of (2.1), (ii) or (machine time); NULL if there is more than words and numbers. */
static const Token *end_of_label(const Token *open)
{
    if (open->kind != TOKEN_OPEN)
        return NULL;
    const Token *token = open + 1;
    while (token->kind == TOKEN_WORD || token->kind == TOKEN_NUMBER)
        token++;
    return token > open + 1 && token->kind == TOKEN_CLOSE ? token : NULL;
}

static bool is_spaced_factor(const Token *token)
{
    return token->spaced &&
           (token->kind == TOKEN_WORD || token->kind == TOKEN_NUMBER || token->kind == TOKEN_OPEN);
}

static bool refuse_label(Reading *reading, Span span)
{
    return diagnose(reading->error, span,
                    _("“%s” may be a label or a factor; put a label after “#”, and “*” in a product"),
                    reading_quote(reading, span));
}

static bool check_labels(Reading *reading, const Token *tokens)
{
    const Token *close = end_of_label(tokens);
    if (tokens->kind == TOKEN_NUMBER && g_str_has_suffix(tokens->text, ".") && tokens[1].spaced)
        return refuse_label(reading, tokens->span);
    if (close && close[-1].kind == TOKEN_WORD && is_spaced_factor(close + 1))
        return refuse_label(reading, span_join(tokens->span, close->span));
    for (const Token *token = tokens; token->kind != TOKEN_END; token++) {
        close = token > tokens && token->spaced ? end_of_label(token) : NULL;
        if (close && close[1].kind == TOKEN_END && token_ends_operand(token - 1))
            return refuse_label(reading, span_join(token->span, close->span));
    }
    return true;
}

static bool is_new_name(const Reading *reading, const Token *token)
{
    return token->kind == TOKEN_WORD && !g_hash_table_contains(reading->symbols, token->text) &&
           !g_hash_table_contains(reading->listed, token->text);
}

static bool has_spaced_product_in_a_sum(const char *text)
{
    return g_regex_match_simple(
        "^[^#\\n]*\\pL\\d+ \\pL\\d+ ?[-+−)]|^[^#\\n]*[-+−(] ?[\\d.]* ?\\pL\\d+ \\pL\\d+(?! ?(?:\\pL|[>≥]=? ?0\\b))",
        text, G_REGEX_MULTILINE, 0);
}

/* x1 x2 >= 0 may be a list that has lost its commas, unless the text writes other products in that way. */
static bool check_list_of_names(Reading *reading, const Token *tokens)
{
    const Token *end = tokens;
    while (end->kind == TOKEN_WORD && strpbrk(end->text, G_CSET_DIGITS) && !end->is_function &&
           !end->generated && (end == tokens || end->spaced))
        end++;
    if (end - tokens < 2 || end->kind != TOKEN_AT_LEAST || !g_str_equal(end[1].text, "0") ||
        !(end[2].kind == TOKEN_END || end[2].keyword == KEYWORD_AND || token_declares(end + 2) ||
          (token_is_punctuation(end + 2) && (end[3].spaced || end[3].kind != TOKEN_NUMBER))))
        return true;
    if (has_spaced_product_in_a_sum(reading->problem->text))
        return true;
    GString *list = arena_string(reading->scratch), *product = arena_string(reading->scratch);
    for (const Token *name = tokens; name < end; name++) {
        g_string_append_printf(list, "%s%s", name > tokens ? ", " : "", name->text);
        g_string_append_printf(product, "%s%s", name > tokens ? "*" : "", name->text);
    }
    return reading_offer(reading, span_join(tokens->span, end[-1].span), list->str, product->str);
}

/* In `x + y >= 1 x, y >= 0`, the second x begins a new constraint. */
static bool check_lost_line_end(Reading *reading, const Token *tokens)
{
    const Token *sign = tokens;
    while (sign->kind != TOKEN_END && !token_is_relation(sign))
        sign++;
    if (sign->kind == TOKEN_END || sign[1].kind != TOKEN_NUMBER || sign[2].kind != TOKEN_WORD ||
        !sign[2].spaced)
        return true;
    if (token_declares(sign + 3) || sign[3].kind == TOKEN_ELEMENT_OF ||
        (sign[3].kind == TOKEN_COMMA && g_str_equal(sign[1].text, "0")))
        return token_is_reserved(sign + 2) || sign[2].keyword == KEYWORD_IN ||
               check_not_run_together(reading, sign + 1, span_join(sign[1].span, sign[2].span));
    if (sign[3].kind != TOKEN_COMMA)
        return true;
    for (const Token *token = tokens; token < sign; token++)
        if (token_is_word(token, sign[2].text))
            return check_not_run_together(reading, sign + 1, span_join(sign[1].span, sign[2].span));
    return true;
}

bool check_constraint_tokens(Reading *reading, const Token *tokens)
{
    const Symbol *defined =
        tokens->kind == TOKEN_WORD ? g_hash_table_lookup(reading->symbols, tokens->text) : NULL;
    if (defined && reading->problem->goal != GOAL_FIT && value_is_scalar(defined->value) &&
        defined->value.cells[0]->constant && tokens[1].kind == TOKEN_EQUAL &&
        tokens[2].kind == TOKEN_NUMBER && tokens[3].kind == TOKEN_END)
        return diagnose(reading->error, tokens->span, _("“%s” is defined twice"), tokens->text);
    for (const Token *token = tokens; token->kind != TOKEN_END; token++)
        if ((token == tokens || token_is_punctuation(token - 1) || token[-1].keyword == KEYWORD_AND) &&
            !check_list_of_names(reading, token))
            return false;
    if (!check_lost_line_end(reading, tokens))
        return false;
    if (is_new_name(reading, tokens) && tokens[1].kind == TOKEN_EQUAL &&
        g_utf8_strlen(tokens->text, -1) > 1) {
        g_autofree char *lower = g_utf8_strdown(tokens->text, -1);
        if (setting_key_of(lower) != SETTING_COUNT) {
            diagnose(reading->error, tokens[1].span, _("a setting takes a colon, as in “%s: …”"), lower);
            Span key = span_join(tokens->span, tokens[1].span);
            return reading_fix_span(reading, key, arena_printf(reading->scratch, "%s:", lower));
        }
    }
    return check_labels(reading, tokens);
}

bool check_not_run_together(Reading *reading, const Token *first, Span middle)
{
    const Token *number = first + (first->kind == TOKEN_MINUS), *next = number + 1;
    if (number->kind != TOKEN_NUMBER)
        return true;
    bool bare_comma = next->kind == TOKEN_COMMA,
         sign = next->kind == TOKEN_MINUS && next->spaced && !next[1].spaced;
    if (!bare_comma && !sign && !is_spaced_factor(next))
        return true;
    diagnose(reading->error, middle,
             _("a new constraint may begin in “%s”; give it a line of its own, or put this in brackets"),
             reading_quote(reading, middle));
    return g_str_equal(number->text, "0") && next->kind == TOKEN_WORD &&
           diagnostic_set_fix(reading->error, (Span){number->span.end, number->span.end}, ",",
                              _("Insert a comma"));
}

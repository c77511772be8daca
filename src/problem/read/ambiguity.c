#include "problem/read/ambiguity.h"

#include "base/i18n.h"
#include "problem/read/names.h"

static bool is_bracketed_whole_number(const Token *open)
{
    return token_nesting(open) > 0 && token_is_whole_number(open + 1) && token_nesting(open + 2) < 0;
}

bool check_juxtaposition(const Parser *parser, Value left, const Value *divisor)
{
    Reading *reading = parser->reading;
    const Token *next = parser->at;
    bool mixed_number = next->kind == TOKEN_FRAC && token_is_whole_number(next - 1) &&
                        left.cells[0]->constant &&
                        (next[1].kind == TOKEN_NUMBER || is_bracketed_whole_number(next + 1));
    if (next->kind == TOKEN_NUMBER || next->kind == TOKEN_FRACTION || mixed_number)
        return diagnose(reading->error, next->span, _("an operator is missing between “%s” and “%s”"),
                        reading_quote(reading, left.span), reading_quote(reading, next->span));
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
    return true;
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

/* x_j, or xj beside x1 and x2. */
static bool has_running_index(const Reading *reading, const char *name)
{
    const char *index = name + strlen(name) - 1;
    if (index == name || !strchr("ijk", *index))
        return false;
    g_autofree char *stem = g_strndup(name, index - name);
    return index[-1] == '_' || names_count_components(reading, stem) > 1;
}

bool check_constraint_tokens(Reading *reading, const Token *tokens)
{
    for (const Token *token = tokens; token->kind != TOKEN_END; token++)
        if (is_new_name(reading, token) && has_running_index(reading, token->text))
            return diagnose(reading->error, token->span,
                            _("an index cannot run; list the variables, as in x1, …, x4 >= 0"));
    if (is_new_name(reading, tokens) && tokens[1].kind == TOKEN_EQUAL &&
        g_utf8_strlen(tokens->text, -1) > 1) {
        g_autofree char *lower = g_utf8_strdown(tokens->text, -1);
        if (setting_key_of(lower) != SETTING_COUNT)
            return diagnose(reading->error, tokens[1].span, _("a setting takes a colon, as in “%s: …”"),
                            lower);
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
    return diagnose(
        reading->error, middle,
        _("a new constraint may begin in “%s”; give it a line of its own, or put this in brackets"),
        reading_quote(reading, middle));
}

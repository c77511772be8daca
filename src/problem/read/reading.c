#include "problem/read/reading.h"

#include "base/i18n.h"

bool reading_spend(Reading *reading, gint64 operations, Span span)
{
    reading->operations += operations;
    return reading->operations <= MAX_OPERATIONS ||
           diagnose(reading->error, span, _("the problem is too large: the limit is 3 million operations"));
}

bool reading_spend_tokens(Reading *reading, double count, Span span)
{
    reading->written_tokens += (long)MIN(count, MAX_WRITTEN_TOKENS + 1);
    return reading->written_tokens <= MAX_WRITTEN_TOKENS ||
           diagnose(reading->error, span,
                    _("this is too long when written out: the limit is %d numbers, names and signs"),
                    MAX_WRITTEN_TOKENS);
}

bool reading_fix_word(Reading *reading, const char *word, const char *replacement, const char *label)
{
    const char *text = reading->problem->text;
    const GArray *tokens = tokenize(reading->scratch, text);
    GString *mended = arena_string(reading->scratch);
    Span span = {0};
    for (const Token *token = (const Token *)tokens->data; token->kind != TOKEN_END; token++) {
        if (!token_is_word(token, word))
            continue;
        int start = token->span.start -
                    (!*replacement && token->span.start > span.end && text[token->span.start - 1] == ' ');
        if (span.end == 0)
            span.start = span.end = start;
        g_string_append(g_string_append_len(mended, text + span.end, start - span.end), replacement);
        span.end = token->span.end;
        if (!*replacement && (token[1].kind == TOKEN_DIVIDE || token[1].kind == TOKEN_CARET))
            return false;
    }
    return span.end > 0 && diagnostic_set_fix(reading->error, span, mended->str, label);
}

bool reading_fix_span(Reading *reading, Span span, const char *replacement)
{
    return diagnostic_set_fix(reading->error, span, replacement,
                              arena_printf(reading->scratch, _("Write “%s”"), replacement));
}

const char *reading_quote(Reading *reading, Span span)
{
    return text_quote(reading->scratch, reading->problem->text, span);
}

static bool offer(Diagnostic *diagnostic, Span span, const char *written, const char *first,
                  const char *second)
{
    return diagnose(diagnostic, span, _("“%s” can be read in two ways; write “%s” or “%s”"), written, first,
                    second);
}

bool reading_offer(Reading *reading, Span span, const char *first, const char *second)
{
    return offer(reading->error, span, reading_quote(reading, span), first, second);
}

void reading_doubt_comma(Reading *reading, Span span, const char *whole, const char *rest, const char *other)
{
    Arena *arena = reading->scratch;
    if (!reading->commas.doubt.message)
        offer(&reading->commas.doubt, span, arena_printf(arena, "%s,%s", whole, rest),
              arena_printf(arena, "%s.%s", whole, rest), arena_printf(arena, "%s%s%s", whole, other, rest));
}

Remark *reading_remark(Reading *reading, Span span, const char *text)
{
    enum { MAX_REMARKS = 5 };
    for (guint i = 0; i < reading->remarks->len; i++)
        if (i + 1 == MAX_REMARKS || g_str_equal(g_array_index(reading->remarks, Remark, i).text, text))
            return NULL;
    Remark remark = {.span = span, .text = arena_printf(reading->arena, "%s", text)};
    g_array_append_val(reading->remarks, remark);
    return &g_array_index(reading->remarks, Remark, reading->remarks->len - 1);
}

const Statement *reading_find_setting(const Reading *reading, SettingKey key)
{
    for (int i = 0; i < reading->outline.count; i++) {
        const Statement *statement = &reading->outline.statements[i];
        if (statement->kind == STATEMENT_SETTING && statement->head->key == key)
            return statement;
    }
    return NULL;
}

#include "problem/read/reading.h"

#include "base/i18n.h"

bool reading_spend(Reading *reading, long operations, Span span)
{
    reading->operations += operations;
    return reading->operations <= MAX_OPERATIONS ||
           diagnose(reading->error, span, _("the problem is too large: the limit is 3 million operations"));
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

void reading_remark(Reading *reading, Span span, const char *text)
{
    enum { MAX_REMARKS = 5 };
    for (guint i = 0; i < reading->remarks->len; i++)
        if (i + 1 == MAX_REMARKS || g_str_equal(g_array_index(reading->remarks, Remark, i).text, text))
            return;
    Remark remark = {.span = span, .text = arena_printf(reading->arena, "%s", text)};
    g_array_append_val(reading->remarks, remark);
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

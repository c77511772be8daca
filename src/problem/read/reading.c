#include "problem/read/reading.h"

const char *reading_quote(Reading *reading, Span span)
{
    return text_quote(reading->scratch, reading->problem->text, span);
}

void reading_remark(Reading *reading, Span span, const char *text)
{
    enum { MOST_REMARKS = 5 };
    for (guint i = 0; i < reading->remarks->len; i++)
        if (i + 1 == MOST_REMARKS || g_str_equal(g_array_index(reading->remarks, Remark, i).text, text))
            return;
    Remark remark = {span, arena_printf(reading->arena, "%s", text)};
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

#include "problem/read/reading.h"

const char *reading_quote(Reading *reading, Span span)
{
    enum { LONGEST = 40 };
    const char *text = reading->problem->text + span.start;
    size_t length = MIN((size_t)(span.end - span.start), strcspn(text, "\n"));
    if (g_utf8_strlen(text, (gssize)length) <= LONGEST)
        return arena_strndup(reading->scratch, text, length);
    return arena_printf(reading->scratch, "%.*s…", (int)(g_utf8_offset_to_pointer(text, LONGEST) - text),
                        text);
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

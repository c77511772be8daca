#include "problem/own_marks.h"

#include "problem/edit.h"
#include "problem/edit_swedish.h"

int own_mark_place_count(SettingKey key)
{
    if (key == SETTING_ARROW)
        return 2;
    return key == SETTING_POINT || key == SETTING_LABEL || key == SETTING_MOVE_LABEL;
}

const char *own_mark_quoted(Arena *arena, const char *text)
{
    GString *out = g_string_append_c(arena_string(arena), '"');
    for (const char *p = text; *p; p = g_utf8_next_char(p)) {
        gunichar sign = g_utf8_get_char(p);
        if (sign == '"')
            g_string_append_c(out, '"');
        g_string_append_unichar(out, g_unichar_iscntrl(sign) || g_unichar_isspace(sign) ? ' ' : sign);
    }
    return g_string_append_c(out, '"')->str;
}

GArray *own_marks_copy(Arena *arena, const Problem *problem)
{
    return g_array_append_vals(arena_list(arena, sizeof(OwnMark)), problem->settings.marks,
                               problem->settings.mark_count);
}

/* A new line has a Swedish key wherever the text takes one, and so may have decimal commas. */
static bool is_in_swedish(Arena *arena, const Problem *problem, const OwnMark *mark)
{
    return mark->line.end > 0 ? outline_of(arena, problem->text).swedish
                              : text_takes_swedish(arena, problem->text);
}

void own_mark_set_place(Arena *arena, const Problem *problem, OwnMark *mark, int index, double x, double y)
{
    const char *place = arena_own(arena, edit_format_list((double[]){x, y}, 2, true), g_free);
    mark->places[index] = is_in_swedish(arena, problem, mark) ? numbers_in_swedish(arena, place) : place;
    mark->at[index][0] = x;
    mark->at[index][1] = y;
}

static const char *value_of(Arena *arena, const OwnMark *mark, bool swedish)
{
    const char *text = own_mark_quoted(arena, mark->text);
    if (mark->key == SETTING_CURVE)
        return arena_printf(arena, "%s %s", mark->equation, text);
    if (mark->key == SETTING_HIDE_LABEL)
        return text;
    if (mark->key == SETTING_MOVE_LABEL && mark->view == VIEW_DEFAULT)
        return arena_printf(arena, "%s %s", text, mark->places[0]);
    if (mark->key == SETTING_MOVE_LABEL)
        return arena_printf(arena, "%s %s %s", text, mark->places[0],
                            swedish ? setting_choice_in_swedish(SETTING_VIEW, mark->view)
                                    : setting_choice_name(SETTING_VIEW, mark->view));
    const char *places = mark->key == SETTING_ARROW
                             ? arena_printf(arena, "%s -> %s", mark->places[0], mark->places[1])
                             : mark->places[0];
    return *mark->text ? arena_printf(arena, "%s %s", places, text) : places;
}

char *edit_marks(const Problem *problem, const GArray *marks)
{
    g_autoptr(Arena) arena = arena_new();
    const Settings *settings = &problem->settings;
    bool swedish = text_takes_swedish(arena, problem->text);
    GString *text = g_string_append(arena_string(arena), problem->text);
    for (int i = settings->mark_count - 1; i >= 0; i--) {
        const OwnMark *old = &settings->marks[i], *mark = &g_array_index(marks, OwnMark, i);
        bool is_removed = mark->key == SETTING_COUNT;
        const char *value = is_removed ? "" : value_of(arena, mark, swedish);
        if (g_str_equal(value, value_of(arena, old, swedish)))
            continue;
        Span span = is_removed ? edit_span_to_remove(text->str, old->line) : old->value;
        g_string_insert(g_string_erase(text, span.start, span.end - span.start), span.start, value);
    }
    const char *result = text->str;
    for (guint i = settings->mark_count; i < marks->len; i++) {
        const OwnMark *mark = &g_array_index(marks, OwnMark, i);
        result =
            arena_own(arena, edit_add_setting(result, mark->key, value_of(arena, mark, swedish)), g_free);
    }
    return g_strdup(result);
}

char *edit_axis_names(const char *text, const char *const *names)
{
    g_autoptr(Arena) arena = arena_new();
    const char *value =
        arena_printf(arena, "%s, %s", own_mark_quoted(arena, names[0]), own_mark_quoted(arena, names[1]));
    return edit_setting(text, SETTING_AXIS_NAMES, *names[0] || *names[1] ? value : NULL);
}

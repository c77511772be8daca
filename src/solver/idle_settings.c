#include "solver/idle_settings.h"

#include "base/i18n.h"
#include "problem/edit.h"

/* Returns NULL if the setting is obeyed. */
static const char *note_on(Arena *arena, const Problem *problem, const Method *method, SettingKey key,
                           const char *written)
{
    if (!method_obeys(method, key))
        return arena_printf(arena, _("“%s” does nothing with this method (%s)"), written,
                            method_name(method));
    const char *reason = method->why_idle ? method->why_idle(problem, key) : NULL;
    return reason ? arena_printf(arena, _("“%s” does nothing here: %s"), written, reason) : NULL;
}

static int compare_places(const void *a, const void *b)
{
    return ((const Remark *)a)->span.start - ((const Remark *)b)->span.start;
}

GArray *idle_settings_of(Arena *arena, const Problem *problem, const Method *method)
{
    GArray *remarks = arena_list(arena, sizeof(Remark));
    for (SettingKey key = 0; key < SETTING_COUNT; key++) {
        SettingScope scope = setting_type(key)->scope;
        if (!problem->settings.given[key] || key == SETTING_METHOD ||
            (scope != SCOPE_RUN && scope != SCOPE_STEPS) || !note_on(arena, problem, method, key, ""))
            continue;
        Span span = edit_find_setting(problem->text, key);
        const char *written = text_quote(arena, problem->text, span);
        Remark remark = {.span = span,
                         .text = note_on(arena, problem, method, key, written),
                         .fix = {.span = edit_span_to_remove(problem->text, span),
                                 .replacement = arena_printf(arena, "%s", ""),
                                 .label = arena_printf(arena, _("Remove “%s”"), written)}};
        g_array_append_val(remarks, remark);
    }
    g_array_sort(remarks, compare_places);
    return remarks;
}

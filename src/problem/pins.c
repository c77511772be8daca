/* A `pin:` line holds a run for comparison, as in `method: newton; start: (1, 2); a = 3`. */
#include "base/i18n.h"
#include "problem/edit.h"
#include "problem/edit_swedish.h"

/* Splits a pin at the semicolons outside brackets. */
static GPtrArray *items_of(Arena *arena, const char *pin)
{
    GPtrArray *items = arena_pointers(arena);
    int depth = 0;
    for (const char *from = pin, *at = pin;; at++) {
        depth += (*at == '(' || *at == '[') - (*at == ')' || *at == ']');
        if (*at && (*at != ';' || depth > 0))
            continue;
        g_ptr_array_add(items, g_strstrip(arena_strndup(arena, from, at - from)));
        if (!*at)
            return items;
        from = at + 1;
    }
}

static const char *item_in_swedish(Arena *arena, char *item)
{
    char *sign = strpbrk(item, ":=");
    if (!sign)
        return item;
    const char *name = g_strchomp(arena_strndup(arena, item, sign - item)), *value = g_strchug(sign + 1);
    SettingKey key = *sign == ':' ? setting_key_of(name) : SETTING_COUNT;
    if (key == SETTING_COUNT)
        return arena_printf(arena, "%s = %s", name, numbers_in_swedish(arena, value));
    value = value_in_swedish(arena, key, value);
    return arena_printf(arena, strchr(value, ';') && *value != '(' ? "%s: (%s)" : "%s: %s",
                        setting_name(key, true), value);
}

char *edit_add_pin(const char *text, const char *pin)
{
    if (!edit_writes_swedish(text))
        return edit_add_setting(text, SETTING_PIN, pin);
    g_autoptr(Arena) arena = arena_new();
    const GPtrArray *items = items_of(arena, pin);
    GString *swedish = arena_string(arena);
    for (guint k = 0; k < items->len; k++)
        g_string_append_printf(swedish, "%s%s", k > 0 ? "; " : "", item_in_swedish(arena, items->pdata[k]));
    return edit_add_setting(text, SETTING_PIN, swedish->str);
}

static char *with_item(const char *text, char *item, Diagnostic *error)
{
    char *sign = strpbrk(item, ":="), *edited = NULL;
    bool is_parameter = sign && *sign == '=';
    if (sign) {
        *sign = '\0';
        g_autofree char *word = g_utf8_strdown(g_strchomp(item), -1);
        const char *value = g_strchug(sign + 1);
        edited = is_parameter ? edit_parameter(text, item, value) : NULL;
        if (!edited && setting_belongs_to_run(setting_key_of(word)))
            edited = edit_setting_as_typed(text, setting_key_of(word), value);
    }
    if (!edited)
        diagnose(error, (Span){0}, _("“%s” is no parameter, and no setting of a method"), item);
    return edited;
}

char *edit_apply_pin(const char *text, const char *pin, Diagnostic *error)
{
    g_autoptr(Arena) arena = arena_new();
    for (SettingKey key = 0; key < SETTING_COUNT; key++)
        if (setting_belongs_to_run(key))
            text = arena_own(arena, edit_setting(text, key, NULL), g_free);
    const GPtrArray *items = items_of(arena, pin);
    for (guint k = 0; text && k < items->len; k++)
        if (*(char *)items->pdata[k])
            text = arena_own(arena, with_item(text, items->pdata[k], error), g_free);
    return g_strdup(text);
}

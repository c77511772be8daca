#include "figure/marks/label_changes.h"

#include "report/markup.h"

#include <string.h>

enum { LONGEST_NAME = 60 };

const char *label_name(Arena *arena, const char *markup)
{
    const char *text = markup_to_text(arena, markup), *equals = strstr(text, " = ");
    size_t length = equals && equals > text ? (size_t)(equals - text) : strlen(text);
    size_t digits = *text == '(' ? strspn(text + 1, G_CSET_DIGITS) : 0;
    if (digits > 0 && g_str_has_prefix(text + 1 + digits, ") "))
        length = digits + 2;
    char *name = g_strdelimit(arena_strndup(arena, text, length), "\n", ' ');
    if (g_utf8_strlen(name, -1) > LONGEST_NAME)
        *g_utf8_offset_to_pointer(name, LONGEST_NAME) = '\0';
    return g_strstrip(name);
}

/* The decimal mark follows the reader's language, so it does not matter either. */
static char *folded(const char *name)
{
    g_autofree char *plain = g_utf8_normalize(name, -1, G_NORMALIZE_NFKC);
    GString *out = g_string_new(NULL);
    for (const char *p = plain ? g_strdelimit(plain, ",", '.') : ""; *p; p = g_utf8_next_char(p)) {
        gunichar sign = g_utf8_get_char(p);
        if (!g_unichar_isspace(sign) && !strchr("$^_{}", *p))
            g_string_append_unichar(out, sign == 0x2212 ? '-' : sign);
    }
    return g_string_free(out, FALSE);
}

bool label_change_concerns(const OwnMark *mark, const char *name)
{
    if (mark->key != SETTING_MOVE_LABEL && mark->key != SETTING_HIDE_LABEL)
        return false;
    g_autofree char *first = folded(mark->text), *second = folded(name);
    return g_str_equal(first, second);
}

/* Hiding wins over moving, and a later move over an earlier one. Returns NULL if nothing is asked. */
static const OwnMark *change_of(const Settings *settings, const char *name, View view)
{
    const OwnMark *change = NULL;
    for (int i = 0; i < settings->mark_count; i++) {
        const OwnMark *mark = &settings->marks[i];
        if (!label_change_concerns(mark, name))
            continue;
        if (mark->key == SETTING_HIDE_LABEL)
            return mark;
        change = mark->view == view ? mark : change;
    }
    return change;
}

static double distance_to(Rect rect, Point p)
{
    return point_distance(p, (Point){CLAMP(p.x, rect.left, rect.right), CLAMP(p.y, rect.top, rect.bottom)});
}

static int nearest_panel(const Panel *panels, int count, Point p)
{
    int nearest = 0;
    for (int i = 1; i < count; i++)
        if (distance_to(panels[i].plot.frame.area, p) < distance_to(panels[nearest].plot.frame.area, p))
            nearest = i;
    return nearest;
}

/* A place that has been panned or zoomed out of sight leaves the label where it was. */
static void move(Item *item, const Frame *frame, const OwnMark *change, Rect page, bool has_window)
{
    Point to = frame_place(frame, (Point){change->at[0][0], change->at[0][1]});
    if (!point_is_finite(to) || (has_window && !rect_contains(rect_grown(page, 24), to)))
        return;
    double c = fabs(cos(item->angle)), s = fabs(sin(item->angle)), height = item->type.ascent + item->type.descent;
    Point half = {(c * item->type.width + s * height) / 2 + 2, (s * item->type.width + c * height) / 2 + 2};
    item->at = (Point){fmin(fmax(to.x, page.left + half.x), page.right - half.x),
                       fmin(fmax(to.y, page.top + half.y), page.bottom - half.y)};
    item->alignment = 0;
    item->halo = true;
}

static const char *numbered(Arena *arena, GHashTable *counts, const char *name)
{
    int count = GPOINTER_TO_INT(g_hash_table_lookup(counts, name)) + 1;
    g_hash_table_insert(counts, (char *)name, GINT_TO_POINTER(count));
    return count > 1 ? arena_printf(arena, "%s [%d]", name, count) : name;
}

GArray *labels_change(Scene *scene, const RenderContext *context, const Panel *panels, int panel_count,
                      Rect page, const GArray *earlier)
{
    Arena *arena = scene->arena;
    GArray *labels = arena_list(arena, sizeof(NamedLabel));
    g_autoptr(GHashTable) counts = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; earlier && i < earlier->len; i++)
        numbered(arena, counts, g_array_index(earlier, NamedLabel, i).stem);
    for (guint i = 0; i < scene->items->len; i++) {
        Item *item = &g_array_index(scene->items, Item, i);
        if (item->kind != ITEM_LABEL || !item->markup || item->is_fixed)
            continue;
        NamedLabel label = {.item = *item, .panel = nearest_panel(panels, panel_count, item->at)};
        const Frame *frame = &panels[label.panel].plot.frame;
        label.name = label.stem = label_name(arena, item->markup);
        if (!*label.name)
            continue;
        label.name = numbered(arena, counts, label.stem);
        label.view = panels[label.panel].has_own_marks ? VIEW_DEFAULT : context->view;
        const OwnMark *change = change_of(&context->problem->settings, label.name, label.view);
        label.is_hidden = change && change->key == SETTING_HIDE_LABEL;
        if (label.is_hidden) {
            g_array_remove_index(scene->items, i--);
        } else if (change && !context->small) {
            move(item, frame, change, page, context->window != NULL);
            label.item = *item;
        }
        g_array_append_val(labels, label);
    }
    return labels;
}

#include "figure/marks/label_changes.h"

/* These are distances in the scene, from a label to what it names. */
enum { FARTHEST_TURNED = 32, SHORTEST_LEADER = 22 };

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

static Point nearest_in(Rect rect, Point p)
{
    return (Point){CLAMP(p.x, rect.left, rect.right), CLAMP(p.y, rect.top, rect.bottom)};
}

static double distance_to(Rect rect, Point p)
{
    return point_distance(p, nearest_in(rect, p));
}

static int nearest_panel(const Panel *panels, int count, Point p)
{
    int nearest = 0;
    for (int i = 1; i < count; i++)
        if (distance_to(panels[i].plot.frame.area, p) < distance_to(panels[nearest].plot.frame.area, p))
            nearest = i;
    return nearest;
}

static Point nearest_on(const Path *path, Point p, Point *tangent)
{
    Point nearest = NOWHERE;
    for (int i = 0; i < (int)path->len; i++) {
        Point a = path_point(path, MAX(0, i - 1)), b = path_point(path, i),
              along = point_unit(point_minus(b, a));
        Point foot =
            point_is_finite(along)
                ? point_step(a, CLAMP(point_dot(point_minus(p, a), along), 0, point_distance(a, b)), along)
                : b;
        if (point_is_finite(foot) && !(point_distance(p, foot) > point_distance(p, nearest))) {
            nearest = foot;
            *tangent = along;
        }
    }
    return nearest;
}

static Rect box_of(const Item *label)
{
    double c = fabs(cos(label->angle)), s = fabs(sin(label->angle)),
           height = label->type.ascent + label->type.descent;
    Point half = {(c * label->type.width + s * height) / 2 + 2, (s * label->type.width + c * height) / 2 + 2};
    return (Rect){label->at.x - half.x, label->at.y - half.y, label->at.x + half.x, label->at.y + half.y};
}

/* A turned label follows its curve for as long as it stays by it. One that is far from what it names stands
 * upright, and gets a leader line. */
static void move(Scene *scene, Item *label, Point to, Rect page)
{
    Point tangent = NOWHERE, named = label->subject ? nearest_on(label->subject, to, &tangent) : NOWHERE;
    if (point_distance(to, named) > FARTHEST_TURNED)
        label->angle = 0;
    else if (label->angle != 0 && fabs(tangent.x) > 0.02)
        label->angle = atan(tangent.y / tangent.x);
    label->at = to;
    Rect box = box_of(label);
    label->at.x += fmax(0, page.left - box.left) - fmax(0, box.right - page.right);
    label->at.y += fmax(0, page.top - box.top) - fmax(0, box.bottom - page.bottom);
    label->alignment = 0;
    Point edge = nearest_in(box_of(label), named);
    if (point_distance(edge, named) > SHORTEST_LEADER)
        scene_add(scene, (Item){.kind = ITEM_LINE,
                                .pen = {label->pen.role, 0.8},
                                .path = path_segment(scene->arena, named, edge)});
}

static void remove_lines(Scene *scene, GPtrArray *paths)
{
    for (guint i = scene->items->len; paths->len > 0 && i-- > 0;) {
        const Item *item = &g_array_index(scene->items, Item, i);
        if (item->kind == ITEM_LINE && g_ptr_array_find(paths, item->path, NULL))
            g_array_remove_index(scene->items, i);
    }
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
    GPtrArray *old_leaders = arena_pointers(arena);
    g_autoptr(GHashTable) counts = g_hash_table_new(g_str_hash, g_str_equal);
    for (guint i = 0; earlier && i < earlier->len; i++)
        numbered(arena, counts, g_array_index(earlier, NamedLabel, i).stem);
    for (guint i = 0; i < scene->items->len; i++) {
        const Item *item = &g_array_index(scene->items, Item, i);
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
        Point to = change ? frame_place(frame, (Point){change->at[0][0], change->at[0][1]}) : NOWHERE;
        /* A place that has been panned or zoomed out of sight leaves the label where it was. */
        bool moves = !label.is_hidden && !context->small && point_is_finite(to) &&
                     (!context->window || rect_contains(rect_grown(page, SHORTEST_LEADER), to));
        label.is_hidden = label.is_hidden || (item->lacks_room && !moves);
        if (item->leader && (label.is_hidden || moves))
            g_ptr_array_add(old_leaders, (Path *)item->leader);
        if (label.is_hidden)
            g_array_remove_index(scene->items, i--);
        if (moves) {
            move(scene, &label.item, to, page);
            g_array_index(scene->items, Item, i) = label.item;
        }
        g_array_append_val(labels, label);
    }
    remove_lines(scene, old_leaders);
    return labels;
}

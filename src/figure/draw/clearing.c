#include "figure/draw/clearing.h"

#include "figure/draw/plot.h"

/* A line ends this far from the letters. */
static const double GAP = 1.5;
/* A strip that covers a line is this much wider on each side, for the line's antialiasing. */
static const double OVERLAP = 0.8;

typedef struct {
    Point centre, along;
    Rect own;   /* It is the box in the label's own coordinates. */
    Rect reach; /* It holds the box in the scene. */
} LabelBox;

static LabelBox box_of(const Item *label, double margin)
{
    Point along = {cos(label->angle), sin(label->angle)},
          half = {label->type.width / 2 + margin, (label->type.ascent + label->type.descent) / 2 + margin},
          reach = {half.x * fabs(along.x) + half.y * fabs(along.y),
                   half.x * fabs(along.y) + half.y * fabs(along.x)};
    return (LabelBox){.centre = label->at,
                      .along = along,
                      .own = {-half.x, -half.y, half.x, half.y},
                      .reach = {label->at.x - reach.x, label->at.y - reach.y, label->at.x + reach.x,
                                label->at.y + reach.y}};
}

static Point into(const LabelBox *box, Point p)
{
    Point offset = point_minus(p, box->centre);
    return (Point){point_dot(offset, box->along), point_dot(offset, point_across(box->along))};
}

static Point out_of(const LabelBox *box, Point p)
{
    return point_step(point_step(box->centre, p.x, box->along), p.y, point_across(box->along));
}

/* Shortens a segment to its part in the box, and returns false if there is none. */
static bool clip_to(const LabelBox *box, Point *a, Point *b)
{
    Rect reach = box->reach;
    if ((a->x < reach.left && b->x < reach.left) || (a->x > reach.right && b->x > reach.right) ||
        (a->y < reach.top && b->y < reach.top) || (a->y > reach.bottom && b->y > reach.bottom))
        return false;
    Point from = into(box, *a), to = into(box, *b);
    if (!segment_clip(&from, &to, box->own))
        return false;
    *a = out_of(box, from);
    *b = out_of(box, to);
    return true;
}

static bool meets(const LabelBox *box, const Path *path)
{
    for (int i = 1; i < (int)path->len; i++) {
        Point a = path_point(path, i - 1), b = path_point(path, i);
        if (clip_to(box, &a, &b))
            return true;
    }
    return false;
}

static bool label_is_crossed(const Item *label, Point a, Point b, double margin)
{
    LabelBox box = box_of(label, margin);
    return clip_to(&box, &a, &b);
}

static bool is_thin_line(const Item *item)
{
    return item->kind == ITEM_LINE && item->pen.width <= THIN_LINE;
}

/* A label can be read through such a line. */
static bool is_highlight(const Item *line)
{
    return !is_thin_line(line) && line->pen.fade > 0.5;
}

static bool strikes(const Item *item, const Item *label)
{
    if (item->kind == ITEM_MARK)
        return label_is_crossed(label, item->at, item->at, 0.6 * item->pen.width);
    if (item->kind == ITEM_ARROWHEAD)
        return label_is_crossed(
            label, item->at,
            point_step(item->at, -item->pen.width, (Point){cos(item->angle), sin(item->angle)}), 1);
    if (item->kind != ITEM_LINE || is_thin_line(item) || is_highlight(item))
        return false;
    LabelBox box = box_of(label, 0);
    return meets(&box, item->path);
}

bool label_is_struck(const Item *label, const Scene *scene)
{
    for (guint i = 0; i < scene->items->len; i++)
        if (strikes(&g_array_index(scene->items, Item, i), label))
            return true;
    return false;
}

static const Path *path_outside(Arena *arena, const Path *path, const LabelBox *box)
{
    Path *outside = path_new(arena);
    if (!rect_contains(box->own, into(box, path_point(path, 0))))
        path_add(outside, path_point(path, 0));
    for (int i = 1; i < (int)path->len; i++) {
        Point a = path_point(path, i - 1), b = path_point(path, i), enters = a, leaves = b;
        if (clip_to(box, &enters, &leaves)) {
            if (!rect_contains(box->own, into(box, a)))
                path_add(outside, enters);
            path_add(outside, NOWHERE);
            if (rect_contains(box->own, into(box, b)))
                continue;
            path_add(outside, leaves);
        }
        path_add(outside, b);
    }
    return outside;
}

static void add_box(GArray *boxes, const Item *label)
{
    LabelBox box = box_of(label, GAP);
    g_array_append_val(boxes, box);
}

static Rect extent_of(const Path *path)
{
    Rect extent = {INFINITY, INFINITY, -INFINITY, -INFINITY};
    for (int i = 0; i < (int)path->len; i++) {
        Point p = path_point(path, i);
        if (point_is_finite(p))
            extent = (Rect){MIN(extent.left, p.x), MIN(extent.top, p.y), MAX(extent.right, p.x),
                            MAX(extent.bottom, p.y)};
    }
    return extent;
}

static bool may_meet(Rect a, Rect b)
{
    return a.left <= b.right && a.right >= b.left && a.top <= b.bottom && a.bottom >= b.top;
}

/* Covers each segment of a line that is in a box with a strip in the tint beside it. */
static void cover_line(Scene *scene, const Scene *below, const Item *line, const LabelBox *box)
{
    Item strip = {.kind = ITEM_AREA};
    double half = line->pen.width / 2 + OVERLAP;
    for (int i = 1; i < (int)line->path->len; i++) {
        Point a = path_point(line->path, i - 1), b = path_point(line->path, i);
        if (!clip_to(box, &a, &b) || !(point_distance(a, b) > 0))
            continue;
        Point along = point_unit(point_minus(b, a));
        Path *outline = path_new(scene->arena);
        for (int corner = 0; corner < 4; corner++)
            path_add(outline, point_step(corner % 3 ? point_step(b, OVERLAP, along) : a,
                                         corner < 2 ? half : -half, point_across(along)));
        if (!strip.path)
            strip.pen = scene_ground_at(below, path_point(outline, 0));
        strip.path = outline;
        scene_add(scene, strip);
    }
}

static void cover_label(Scene *scene, const Scene *below, const Item *label)
{
    LabelBox box = box_of(label, 0.5);
    Path *outline = path_rectangle(scene->arena, box.own);
    for (guint k = 0; k < outline->len; k++)
        g_array_index(outline, Point, k) = out_of(&box, path_point(outline, (int)k));
    scene_add(scene, (Item){.kind = ITEM_AREA, .pen = scene_ground_at(below, label->at), .path = outline});
}

/* Adds the boxes of the labels below that remain to be seen. */
static void cover_below(Scene *scene, const Scene *below, GArray *boxes)
{
    guint own_count = boxes->len;
    for (guint i = 0; i < below->items->len; i++) {
        const Item *item = &g_array_index(below->items, Item, i);
        if (item->kind == ITEM_LABEL && item->pen.role == ROLE_CONTOUR && label_is_struck(item, scene))
            cover_label(scene, below, item);
        else if (item->kind == ITEM_LABEL)
            add_box(boxes, item);
        if (!is_thin_line(item))
            continue;
        Rect extent = extent_of(item->path);
        for (guint k = 0; k < own_count; k++)
            if (may_meet(g_array_index(boxes, LabelBox, k).reach, extent))
                cover_line(scene, below, item, &g_array_index(boxes, LabelBox, k));
    }
}

void scene_clear_labels(Scene *scene, const Scene *below)
{
    g_autoptr(GArray) boxes = g_array_new(FALSE, FALSE, sizeof(LabelBox));
    for (guint i = 0; i < scene->items->len; i++)
        if (g_array_index(scene->items, Item, i).kind == ITEM_LABEL)
            add_box(boxes, &g_array_index(scene->items, Item, i));
    guint own_count = boxes->len;
    if (below)
        cover_below(scene, below, boxes);
    for (guint i = 0; i < scene->items->len; i++) {
        Item *item = &g_array_index(scene->items, Item, i);
        if (item->kind != ITEM_LINE)
            continue;
        Rect extent = extent_of(item->path);
        double cap = is_thin_line(item) ? 0 : item->pen.width / 2;
        for (guint k = is_thin_line(item) ? 0 : own_count; k < boxes->len; k++) {
            LabelBox box = g_array_index(boxes, LabelBox, k);
            if (!may_meet(box.reach, extent) || !meets(&box, item->path))
                continue;
            box.own = rect_grown(box.own, cap);
            box.reach = rect_grown(box.reach, 2 * cap);
            item->path = path_outside(scene->arena, item->path, &box);
        }
    }
}

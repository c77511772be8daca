#include "figure/draw/clearing.h"

#include "figure/draw/plot.h"

/* A line ends this far from the letters. */
static const double GAP = 1;

typedef struct {
    Point centre, along;
    Rect own;   /* It is the box in the label's own coordinates. */
    Rect reach; /* It holds the box in the scene. */
} LabelBox;

static LabelBox box_of(const Item *label, double margin)
{
    Point along = {cos(label->angle), sin(label->angle)},
          half = {label->type.width / 2 + margin, (label->type.ascent + label->type.descent) / 2 + margin},
          reach = {half.x * fabs(along.x) + half.y * fabs(along.y), half.x * fabs(along.y) + half.y * fabs(along.x)};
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

bool label_is_crossed(const Item *label, Point a, Point b, double margin)
{
    LabelBox box = box_of(label, margin);
    return clip_to(&box, &a, &b);
}

/* Returns the path itself if it does not meet the box. */
static const Path *path_outside(Arena *arena, const Path *path, const LabelBox *box)
{
    Path *outside = NULL;
    for (int i = 1; i < (int)path->len; i++) {
        Point a = path_point(path, i - 1), b = path_point(path, i), enters = a, leaves = b;
        bool meets = clip_to(box, &enters, &leaves);
        if (meets && !outside) {
            outside = path_new(arena);
            g_array_append_vals(outside, path->data, i);
        }
        if (!outside)
            continue;
        if (meets) {
            if (!rect_contains(box->own, into(box, a)))
                path_add(outside, enters);
            path_add(outside, NOWHERE);
            if (rect_contains(box->own, into(box, b)))
                continue;
            path_add(outside, leaves);
        }
        path_add(outside, b);
    }
    return outside ? outside : path;
}

static void collect_boxes(GArray *boxes, const Scene *scene)
{
    for (guint i = 0; scene && i < scene->items->len; i++) {
        const Item *item = &g_array_index(scene->items, Item, i);
        if (item->kind == ITEM_LABEL) {
            LabelBox box = box_of(item, GAP);
            g_array_append_val(boxes, box);
        }
    }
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

void scene_clear_labels(Scene *scene, const Scene *below)
{
    g_autoptr(GArray) boxes = g_array_new(FALSE, FALSE, sizeof(LabelBox));
    collect_boxes(boxes, scene);
    collect_boxes(boxes, below);
    for (guint i = 0; i < scene->items->len; i++) {
        Item *item = &g_array_index(scene->items, Item, i);
        if (item->kind != ITEM_LINE || item->pen.width > THIN_LINE)
            continue;
        Rect extent = extent_of(item->path);
        for (guint k = 0; k < boxes->len; k++) {
            const LabelBox *box = &g_array_index(boxes, LabelBox, k);
            if (box->reach.left <= extent.right && box->reach.right >= extent.left &&
                box->reach.top <= extent.bottom && box->reach.bottom >= extent.top)
                item->path = path_outside(scene->arena, item->path, box);
        }
    }
}

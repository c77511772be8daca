#include "figure/draw/shapes.h"

Stroke stroke_of(Pen pen)
{
    if (pen.dash == DASH_DOTS)
        return (Stroke){.dashes = {0.01, 2.3 * pen.width}, .is_round = true};
    if (pen.dash == DASH_LONG)
        return (Stroke){.dashes = {3 + 2 * pen.width, 2.5 + 1.2 * pen.width}};
    return (Stroke){.is_round = pen.width >= 2};
}

MarkStyle mark_style_of(const Item *mark)
{
    bool is_tiny = mark->pen.width < 3;
    if (mark->mark == MARK_DOT || mark->mark == MARK_SQUARE || mark->mark == MARK_STAR)
        return (MarkStyle){.rim = is_tiny ? 0 : 2.4};
    double line = is_tiny ? 1 : 1.6;
    if (mark->mark == MARK_CROSS)
        line = 2.2;
    return (MarkStyle){.line = line, .rim = mark->mark == MARK_RING || is_tiny ? 0 : line + 2};
}

/* Returns the corners of a unit shape, scaled and turned to the item. */
static const Path *placed(Arena *arena, const Item *item, const Point *corners, int count)
{
    Point along = {cos(item->angle), sin(item->angle)};
    Path *outline = path_new(arena);
    for (int k = 0; k < count; k++)
        path_add(outline, point_step(point_step(item->at, item->pen.width * corners[k].x, along),
                                     -item->pen.width * corners[k].y, point_across(along)));
    return outline;
}

const Path *shape_outline(Arena *arena, const Item *item)
{
    static const Point head[] = {{0, 0}, {-1, 0.4}, {-0.8, 0}, {-1, -0.4}},
                       cross[] = {{-1, -1}, {1, 1}, {NAN, NAN}, {-1, 1}, {1, -1}},
                       square[] = {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}};
    if (item->kind == ITEM_ARROWHEAD)
        return placed(arena, item, head, G_N_ELEMENTS(head));
    if (item->mark == MARK_CROSS)
        return placed(arena, item, cross, G_N_ELEMENTS(cross));
    if (item->mark == MARK_SQUARE)
        return placed(arena, item, square, G_N_ELEMENTS(square));
    if (item->mark != MARK_STAR && item->mark != MARK_HOLLOW_STAR)
        return NULL;
    Point star[10];
    for (int k = 0; k < 10; k++)
        star[k] = point_step((Point){0, 0}, k % 2 ? 0.42 : 1, (Point){sin(k * G_PI / 5), -cos(k * G_PI / 5)});
    return placed(arena, item, star, G_N_ELEMENTS(star));
}

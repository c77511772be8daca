#include "figure/draw/shapes.h"

Stroke stroke_of(Pen pen)
{
    return pen.dash == DASH_DOTS   ? (Stroke){{0.01, 2.3 * pen.width}, true}
           : pen.dash == DASH_LONG ? (Stroke){{3 + 2 * pen.width, 2.5 + 1.2 * pen.width}, false}
                                   : (Stroke){{0}, pen.width >= 2};
}

MarkStyle mark_style_of(const Item *mark)
{
    bool solid = mark->mark == MARK_DOT || mark->mark == MARK_SQUARE || mark->mark == MARK_STAR;
    double line = solid ? 0 : mark->mark == MARK_CROSS ? 2.2 : mark->pen.width < 3 ? 1 : 1.6;
    return (MarkStyle){line, mark->mark == MARK_RING || mark->pen.width < 3 ? 0 : solid ? 2.4 : line + 2};
}

const Path *shape_outline(Arena *arena, const Item *item)
{
    static const Point head[] = {{0, 0}, {-1, 0.4}, {-0.8, 0}, {-1, -0.4}},
                       cross[] = {{-1, -1}, {1, 1}, {NAN, NAN}, {-1, 1}, {1, -1}},
                       square[] = {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}};
    Point star[10], along = {cos(item->angle), sin(item->angle)};
    for (int k = 0; k < 10; k++)
        star[k] = point_step((Point){0, 0}, k % 2 ? 0.42 : 1, (Point){sin(k * G_PI / 5), -cos(k * G_PI / 5)});
    const Point *corners = item->kind == ITEM_ARROWHEAD ? head
                           : item->mark == MARK_CROSS   ? cross
                           : item->mark == MARK_SQUARE  ? square
                           : item->mark >= MARK_STAR    ? star
                                                        : NULL;
    Path *outline = corners ? path_new(arena) : NULL;
    for (int k = 0; corners && k < (corners == star ? 10 : corners == cross ? 5 : 4); k++)
        path_add(outline, point_step(point_step(item->at, item->pen.width * corners[k].x, along),
                                     -item->pen.width * corners[k].y, point_across(along)));
    return outline;
}

/* A cycle on the convergence chart: an arc leads from the basis that recurs back to its first visit. */
#include "base/i18n.h"
#include "figure/families/pivot/panels.h"
#include "solver/families/pivot/record.h"

enum { ARC_POINTS = 40, MAX_ARC_HEIGHT = 90 };

static bool has_same_basis(const Pivot *a, const Pivot *b)
{
    int shared = 0;
    for (int i = 0; a->form == b->form && a->phase == b->phase && i < a->form->rows; i++)
        for (int j = 0; j < b->form->rows; j++)
            shared += a->basis[i] == b->basis[j];
    return shared == a->form->rows;
}

static Point place_of(const Plot *plot, const Trace *trace, int k)
{
    return plot_place(plot, k + 1, trace_iterate(trace, k)->objective);
}

/* The arc is half an ellipse, on the side of the chart that has more room. */
static void draw_return(Plot *plot, Point from, Point to, int pivots)
{
    double width = from.x - to.x, way = from.y < rect_centre(plot->frame.area).y ? 1 : -1,
           height = fmin(fmin(MAX_ARC_HEIGHT, 0.3 * rect_height(plot->frame.area)), width / 2);
    Path *arc = path_new(plot->arena);
    for (int k = 0; k <= ARC_POINTS; k++) {
        double angle = G_PI * k / ARC_POINTS;
        path_add(arc,
                 (Point){to.x + width * (1 + cos(angle)) / 2, from.y + way * (20 + height * sin(angle))});
    }
    Pen pen = {ROLE_MODEL, 2};
    plot_line(plot, arc, pen);
    plot_segment(plot, point_step(from, 8 * way, (Point){0, 1}), path_point(arc, 0), pen);
    plot_arrow(plot, path_point(arc, ARC_POINTS), point_step(to, 8 * way, (Point){0, 1}), pen);
    plot_mark(plot, from, MARK_RING, ROLE_MODEL, 7);
    plot_mark(plot, to, MARK_RING, ROLE_MODEL, 7);
    label_point(plot, path_point(arc, ARC_POINTS / 2), (Point){0, way}, (Lettering){ROLE_MODEL, SIZE_NORMAL},
                _("the same basis after %d pivots"), pivots);
}

void pivot_draw_cycle(Plot *plot, const Trace *trace, int last)
{
    int again = 0, first = 0;
    while (again <= last && !pivot_of(trace_iterate(trace, again))->cycling)
        again++;
    if (again > last)
        return;
    const Pivot *pivot = pivot_of(trace_iterate(trace, again));
    while (first < again && !has_same_basis(pivot_of(trace_iterate(trace, first)), pivot))
        first++;
    if (first == again)
        return;
    draw_return(plot, place_of(plot, trace, again), place_of(plot, trace, first), again - first);
    if (pivot->bland && again < last)
        label_point(
            plot,
            point_between(place_of(plot, trace, again), place_of(plot, trace, MIN(again + 3, last)), 0.6),
            (Point){0, -1}, (Lettering){ROLE_ITERATE, SIZE_NORMAL}, "%s", _("Bland’s rule"));
}

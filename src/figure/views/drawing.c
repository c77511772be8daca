#include "figure/views/drawing.h"

void drawing_add_label(const Drawing *drawing, Point at, Point towards, Role role, const char *markup)
{
    PointLabel label = {.at = at,
                        .towards = towards,
                        .lettering = {role, *markup == '$' && strlen(markup) < 14 ? SIZE_LARGE : SIZE_NORMAL},
                        .markup = markup};
    g_array_append_val(drawing->labels, label);
}

Point drawing_heading(const Drawing *drawing, const double *d)
{
    return run_heading(drawing->run, drawing->iterate->x ? drawing->iterate->x : d, d);
}

Point drawing_arrow_tip(const Drawing *drawing, double length, Point way)
{
    Point full = point_step(drawing->here, length, way), tail = drawing->here, tip = full;
    return segment_clip(&tail, &tip, rect_grown(drawing->plot->frame.area, -2)) &&
                   point_distance(tail, tip) > 24
               ? tip
               : full;
}

void drawing_arrow(const Drawing *drawing, Point to, double grown, Role role, const char *markup)
{
    Point tip =
        plot_arrow(drawing->plot, drawing->here, point_between(drawing->here, to, grown), (Pen){role, 2.6});
    if (grown >= 1 && markup)
        drawing_add_label(drawing, tip, point_minus(to, drawing->here), role, markup);
}

/* Dragging the multipliers. A single one snaps to the kinks of φ. */
#include "figure/families/dual/panels.h"
#include "figure/interact/snapping.h"
#include "problem/edit.h"

char *dual_drag_multiplier(const Analysis *analysis, const Frame *frame, Point to)
{
    const Problem *problem = analysis->trace->problem;
    const DualCurve *curve = &analysis->dual;
    const DualSurface *dual_surface = &analysis->dual_surface;
    if (dual_surface->planes) {
        Point p = frame_read(frame, to);
        double pair[] = {
            fmax(dual_surface->bounds.x_min, snap_number(p.x, ROUNDING_SNAP / 2 * frame_unit(frame).x)),
            fmax(dual_surface->bounds.y_min, snap_number(p.y, ROUNDING_SNAP / 2 * frame_unit(frame).y))};
        g_autofree char *both = edit_format_list(pair, 2, true);
        return edit_setting(problem->text, SETTING_U, both);
    }
    double u = frame_read(frame, to).x;
    for (guint k = 0; curve->polygonal && k < curve->kinks->len; k++) {
        double kink = g_array_index(curve->kinks, Kink, k).u;
        g_autofree char *exact =
            fabs(kink - u) < ROUNDING_SNAP * frame_unit(frame).x ? edit_format_number(kink) : NULL;
        if (exact)
            return edit_setting(problem->text, SETTING_U, exact);
    }
    g_autofree char *value = edit_format_number(
        fmax(snap_number(CLAMP(u, curve->low, curve->high), ROUNDING_SNAP / 2 * frame_unit(frame).x),
             curve->low == 0 ? 0 : -INFINITY));
    return edit_setting(problem->text, SETTING_U, value);
}

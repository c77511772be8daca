#include "figure/plane/line_cut.h"

/* A sum below this share of its terms is 0 but for rounding. */
static const double ROUNDING = 1e-11;

bool line_cut(HalfPlane line, const GArray *halves, double far, Point ends[2])
{
    Point along = point_across(point_unit(line.normal)),
          foot = point_step((Point){0, 0}, -line.offset / point_dot(line.normal, line.normal), line.normal);
    double from = -INFINITY, to = INFINITY, size = hypot(foot.x, foot.y);
    if (!point_is_finite(along))
        return false;
    for (guint i = 0; i < halves->len; i++) {
        HalfPlane half = g_array_index(halves, HalfPlane, i);
        double length = hypot(half.normal.x, half.normal.y), rate = point_dot(half.normal, along),
               excess = half_plane_excess(half, foot);
        if (rate > ROUNDING * length)
            to = fmin(to, -excess / rate);
        else if (rate < -ROUNDING * length)
            from = fmax(from, -excess / rate);
        else if (excess > ROUNDING * (fabs(half.offset) + length * size))
            return false;
    }
    ends[0] = point_step(foot, isfinite(from) ? from : fmin(to, 0) - far, along);
    ends[1] = point_step(foot, isfinite(to) ? to : fmax(from, 0) + far, along);
    return from <= to || from - to <= ROUNDING * (size + fabs(from));
}

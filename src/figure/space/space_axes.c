#include "figure/space/space_axes.h"

/* A length below this share of the box counts as 0. */
static const double FLAT = 1e-6;

enum { PIECES = 48 };

Point space_place(const Plot *plot, const Camera *camera, const double *x)
{
    return frame_place(&plot->frame, camera_project(camera, x));
}

Box space_axes_box(Box extent)
{
    double size = box_size(extent) > 0 ? box_size(extent) : 1;
    for (int j = 0; j < 3; j++) {
        double own = extent.high[j] - extent.low[j] > FLAT * size ? extent.high[j] - extent.low[j] : size / 2;
        extent.low[j] = extent.low[j] > 0 && extent.low[j] < 2 * own ? 0 : extent.low[j];
        extent.high[j] = (extent.high[j] < 0 && -extent.high[j] < 2 * own ? 0 : extent.high[j]) + 0.25 * own;
    }
    return extent;
}

static void on_axis(Box box, int axis, double value, double *x)
{
    for (int j = 0; j < 3; j++)
        x[j] = box.low[j] <= FLAT * box_size(box) && box.high[j] >= 0 ? 0 : box.low[j];
    x[axis] = value;
}

static Point place_on_axis(const Plot *plot, const Camera *camera, Box box, int axis, double value)
{
    double x[3];
    on_axis(box, axis, value, x);
    return space_place(plot, camera, x);
}

void space_axes_draw(Plot *plot, const Camera *camera, Box box, const char *const *names)
{
    for (int axis = 0; axis < 3; axis++) {
        double step = (box.high[axis] - box.low[axis]) / PIECES, x[3];
        Path *visible = path_new(plot->arena);
        for (int k = 0; k < PIECES; k++) {
            on_axis(box, axis, box.low[axis] + k * step, x);
            path_add(visible, camera_hides(camera, x) ? NOWHERE : space_place(plot, camera, x));
        }
        Point tail = place_on_axis(plot, camera, box, axis, box.high[axis] - 4 * step),
              tip = place_on_axis(plot, camera, box, axis, box.high[axis]);
        plot_line(plot, visible, (Pen){ROLE_INK, 1});
        plot_arrow(plot, tail, tip, (Pen){ROLE_INK, 1.2});
        label_point(plot, tip, point_minus(tip, tail), (Lettering){ROLE_INK, SIZE_LARGE}, "$%s$",
                    names[axis]);
    }
}

void space_axes_number(Plot *plot, const Camera *camera, Box box)
{
    for (int axis = 0; axis < 3; axis++) {
        Point along = point_minus(place_on_axis(plot, camera, box, axis, box.high[axis]),
                                  place_on_axis(plot, camera, box, axis, box.low[axis]));
        double span = box.high[axis] - box.low[axis], step = round_step(span * 55 / hypot(along.x, along.y)),
               x[3];
        Point aside = point_unit(point_across(along));
        aside = (axis == 2 ? aside.x > 0 : aside.y < 0) ? (Point){-aside.x, -aside.y} : aside;
        for (int k = 0; k < 20; k++) {
            double value = round_multiple(ceil(box.low[axis] / step) + k, step);
            on_axis(box, axis, value, x);
            if (!(value < box.high[axis] - 0.06 * span) || value == 0 || camera_hides(camera, x))
                continue;
            Point at = space_place(plot, camera, x);
            plot_segment(plot, at, point_step(at, 5, aside), (Pen){ROLE_INK, 1});
            label_point(plot, at, aside, (Lettering){ROLE_FAINT, SIZE_SMALL, .is_minor = true}, "$%s$",
                        show_decimal(&plot->notation, value));
        }
    }
}

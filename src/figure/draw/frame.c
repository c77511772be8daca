#include "figure/draw/frame.h"

/* Coordinates and extents stay within these, so that differences and quotients remain finite. */
static const double FARTHEST = 1e300, TINIEST = 1e-280;
/* Doubles cannot resolve a range that is a smaller share of its values. */
static const double LEAST_RELATIVE_EXTENT = 1e-13;
/* A single value below this gives no scale. */
static const double NEAR_ZERO = 1e-9;

void bounds_include(Bounds *bounds, Point p)
{
    if (fabs(p.x) <= FARTHEST) {
        bounds->x_min = fmin(bounds->x_min, p.x);
        bounds->x_max = fmax(bounds->x_max, p.x);
    }
    if (fabs(p.y) <= FARTHEST) {
        bounds->y_min = fmin(bounds->y_min, p.y);
        bounds->y_max = fmax(bounds->y_max, p.y);
    }
}

bool bounds_contain(Bounds bounds, Point p)
{
    return p.x >= bounds.x_min && p.x <= bounds.x_max && p.y >= bounds.y_min && p.y <= bounds.y_max;
}

Bounds bounds_around(Point centre, double width, double height)
{
    return (Bounds){centre.x - width / 2, centre.x + width / 2, centre.y - height / 2, centre.y + height / 2};
}

Bounds bounds_square(Bounds bounds, double factor)
{
    return bounds_around(bounds_centre(bounds), factor * bounds_extent(bounds),
                         factor * bounds_extent(bounds));
}

static void pad(double *low, double *high, double margin)
{
    if (!(*low <= *high))
        *low = *high = 0;
    double size = fmax(fabs(*low), fabs(*high)), extent = *high - *low;
    double added = size > NEAR_ZERO ? size / 2 : 1;
    if (extent > fmax(LEAST_RELATIVE_EXTENT * size, TINIEST))
        added = margin * extent;
    *low -= added;
    *high += added;
}

Bounds bounds_padded(Bounds bounds, double x_margin, double y_margin)
{
    pad(&bounds.x_min, &bounds.x_max, x_margin);
    pad(&bounds.y_min, &bounds.y_max, y_margin);
    return bounds;
}

Point frame_place(const Frame *frame, Point data)
{
    return (Point){frame->area.left +
                       (data.x - frame->bounds.x_min) / bounds_width(frame->bounds) * rect_width(frame->area),
                   frame->area.bottom - (data.y - frame->bounds.y_min) / bounds_height(frame->bounds) *
                                            rect_height(frame->area)};
}

Point frame_read(const Frame *frame, Point place)
{
    return (Point){frame->bounds.x_min +
                       (place.x - frame->area.left) / rect_width(frame->area) * bounds_width(frame->bounds),
                   frame->bounds.y_min + (frame->area.bottom - place.y) / rect_height(frame->area) *
                                             bounds_height(frame->bounds)};
}

const Path *frame_read_path(Arena *arena, const Frame *frame, const Path *path)
{
    Path *data = path_new(arena);
    for (int k = 0; k < (int)path->len; k++)
        path_add(data, frame_read(frame, path_point(path, k)));
    return data;
}

Point frame_direction(const Frame *frame, Point data)
{
    return (Point){data.x / bounds_width(frame->bounds) * rect_width(frame->area),
                   -data.y / bounds_height(frame->bounds) * rect_height(frame->area)};
}

double round_step(double least)
{
    double power = pow(10, floor(log10(least))), ratio = least / power;
    static const double steps[] = {1, 2, 5};
    for (size_t k = 0; k < G_N_ELEMENTS(steps); k++)
        if (ratio <= steps[k])
            return power * steps[k];
    return power * 10;
}

double round_multiple(double k, double step)
{
    return (step < 1 ? k / round(1 / step) : k * step) + 0.0;
}

double round_to(double value, double step)
{
    return round_multiple(round(value / step), step);
}

double roundest_between(double low, double high)
{
    double middle = low / 2 + high / 2;
    int largest = (int)ceil(log10(fmax(fmax(fabs(low), fabs(high)), TINIEST))) + 1;
    for (int exponent = largest; exponent > largest - 17; exponent--)
        for (int k = 0; k < 3; k++) {
            double candidate = round_to(middle, (double[]){10, 5, 2}[k] * pow(10, exponent - 1));
            if (candidate >= low && candidate <= high)
                return candidate;
        }
    return middle;
}

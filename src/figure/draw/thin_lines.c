#include "figure/draw/thin_lines.h"

/* In a line wider than this many pixels, the missing joins would show. */
static const double WIDEST = 3;

/* An image in which x is the axis along which a segment moves most. */
typedef struct {
    guint32 *pixels;
    int length, breadth, x_stride, y_stride;
} Image;

typedef struct {
    double half_width, opacity;
    guint32 colour;
} Ink;

/* The share is from 0 to 256. Two channels are mixed in each multiplication. */
static guint32 mixed(guint32 under, guint32 over, guint32 share)
{
    const guint32 mask = 0x00ff00ff;
    guint32 even = (under & mask) * (256 - share) + (over & mask) * share,
            odd = (under >> 8 & mask) * (256 - share) + (over >> 8 & mask) * share;
    return (even >> 8 & mask) | (odd & ~mask);
}

/* A column belongs to the segment that holds its middle, so that neighbouring segments do not overlap. */
static void paint_segment(const Image *image, const Ink *ink, Point a, Point b)
{
    double slope = (b.y - a.y) / (b.x - a.x), half = ink->half_width * sqrt(1 + slope * slope);
    int first = (int)ceil(CLAMP(MIN(a.x, b.x), 0, image->length) - 0.5),
        end = (int)ceil(CLAMP(MAX(a.x, b.x), 0, image->length) - 0.5);
    for (int x = first; x < end; x++) {
        double middle = a.y + slope * (x + 0.5 - a.x), top = MAX(0, middle - half),
               bottom = MIN(image->breadth, middle + half);
        for (int y = top < bottom ? (int)top : image->breadth; y < bottom; y++) {
            guint32 *pixel = &image->pixels[x * image->x_stride + y * image->y_stride];
            double covered = MIN(bottom, y + 1) - MAX(top, y);
            *pixel = mixed(*pixel, ink->colour, (guint32)(256 * covered * ink->opacity));
        }
    }
}

static guint32 channel(double value, int shift)
{
    return (guint32)lround(255 * value) << shift;
}

bool thin_line_paint(cairo_t *cr, const Path *path, double width, Colour colour, double opacity)
{
    cairo_surface_t *surface = cairo_get_target(cr);
    cairo_matrix_t matrix;
    cairo_get_matrix(cr, &matrix);
    if (width * matrix.xx > WIDEST || cairo_surface_get_type(surface) != CAIRO_SURFACE_TYPE_IMAGE)
        return false;
    cairo_surface_flush(surface);
    Image level = {.pixels = (guint32 *)cairo_image_surface_get_data(surface),
                   .length = cairo_image_surface_get_width(surface),
                   .breadth = cairo_image_surface_get_height(surface),
                   .x_stride = 1,
                   .y_stride = cairo_image_surface_get_stride(surface) / 4};
    Image steep = {.pixels = level.pixels,
                   .length = level.breadth,
                   .breadth = level.length,
                   .x_stride = level.y_stride,
                   .y_stride = 1};
    Ink ink = {.half_width = width * matrix.xx / 2,
               .opacity = CLAMP(opacity, 0, 1),
               .colour = channel(1, 24) | channel(colour.red, 16) | channel(colour.green, 8) |
                         channel(colour.blue, 0)};
    Point a = NOWHERE;
    for (int i = 0; i < (int)path->len; i++) {
        Point b = point_step((Point){matrix.x0, matrix.y0}, matrix.xx, path_point(path, i));
        bool is_segment = point_is_finite(a) && point_is_finite(b);
        if (is_segment && fabs(b.y - a.y) > fabs(b.x - a.x))
            paint_segment(&steep, &ink, (Point){a.y, a.x}, (Point){b.y, b.x});
        else if (is_segment && b.x != a.x)
            paint_segment(&level, &ink, a, b);
        a = b;
    }
    cairo_surface_mark_dirty(surface);
    return true;
}

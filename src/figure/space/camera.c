#include "figure/space/camera.h"

#include "math/linalg.h"

/* A line of sight this near a side, and this parallel to it, runs along it. */
static const double GRAZING = 1e-7;
/* A shorter way through the body only touches an edge. */
static const double LEAST_DEPTH = 1e-5;

static const double MAX_UNEVEN = 5;

void box_include(Box *box, const double *x)
{
    for (int j = 0; j < 3 && vector_is_finite(x, 3); j++) {
        box->low[j] = fmin(box->low[j], x[j]);
        box->high[j] = fmax(box->high[j], x[j]);
    }
}

double box_size(Box box)
{
    return fmax(box.high[0] - box.low[0], fmax(box.high[1] - box.low[1], box.high[2] - box.low[2]));
}

Camera camera_for(Box box, CameraAngles angles, bool may_stretch, Bounds *bounds)
{
    double around = angles.around * G_PI / 180, above = angles.above * G_PI / 180,
           size = box_size(box) > 0 ? box_size(box) : 1, half[3];
    Camera camera = {.right = {-sin(around), cos(around), 0},
                     .up = {-sin(above) * cos(around), -sin(above) * sin(around), cos(above)},
                     .towards = {cos(above) * cos(around), cos(above) * sin(around), sin(above)}};
    bool stretches = false;
    for (int j = 0; j < 3; j++)
        stretches = stretches || (may_stretch && box.high[j] > box.low[j] &&
                                  MAX_UNEVEN * (box.high[j] - box.low[j]) < size);
    for (int j = 0; j < 3; j++) {
        camera.centre[j] = (box.low[j] + box.high[j]) / 2;
        camera.unit[j] = stretches && box.high[j] > box.low[j] ? box.high[j] - box.low[j] : size;
        half[j] = (box.high[j] - box.low[j]) / camera.unit[j] / 2;
    }
    double width = fmax(0.2, hypot(half[0], half[1]));
    *bounds = bounds_around((Point){0, 0}, 2 * width,
                            2 * fmax(0.2, width * fabs(sin(above)) + half[2] * fabs(cos(above))));
    return camera;
}

Point camera_project(const Camera *camera, const double *x)
{
    double seen[3];
    for (int j = 0; j < 3; j++)
        seen[j] = (x[j] - camera->centre[j]) / camera->unit[j];
    return (Point){vector_dot(seen, camera->right, 3), vector_dot(seen, camera->up, 3)};
}

static double normal_in_view(const Camera *camera, const HalfSpace *side, double *normal)
{
    for (int j = 0; j < 3; j++)
        normal[j] = side->normal[j] * camera->unit[j];
    return vector_norm(normal, 3);
}

double camera_facing(const Camera *camera, const HalfSpace *side, const double *direction)
{
    double normal[3], length = normal_in_view(camera, side, normal);
    return vector_dot(normal, direction, 3) / length;
}

/* The line of sight is inside the body from `enters` to `leaves`; it hides x if it leaves through a closed
 * side. */
bool camera_hides(const Camera *camera, const double *x)
{

    double enters = 0, leaves = INFINITY;
    bool through_closed = false;
    for (int i = 0; i < camera->side_count; i++) {
        const HalfSpace *side = &camera->body[i];
        double normal[3], length = normal_in_view(camera, side, normal);
        double excess = (vector_dot(side->normal, x, 3) + side->offset) / length,
               rate = vector_dot(normal, camera->towards, 3) / length;
        if (fabs(rate) < GRAZING && excess > -GRAZING)
            return false;
        if (rate < 0)
            enters = fmax(enters, -excess / rate);
        if (rate > 0 && -excess / rate < leaves) {
            leaves = -excess / rate;
            through_closed = i < camera->side_count - camera->open_count;
        }
    }
    return through_closed && leaves - enters > LEAST_DEPTH;
}
